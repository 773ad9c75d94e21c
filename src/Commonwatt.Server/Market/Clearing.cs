using System.Security.Cryptography;
using System.Text.Json;

namespace Commonwatt.Server;

/// <summary>
/// The market's two steps. Each runs in a transaction that holds the community, and says whether it did anything.
/// </summary>
internal sealed class Clearing(OperatorKey key, DayRules rules)
{
    /// <summary>After this long, a reading that has not come is a gap.</summary>
    public const long WaitSeconds = 3 * Stamp.SecondsPerDay;

    public static string LedgerOf(OperatorKey key, string siteId) => key.LedgerId($"live ledger {siteId}");

    /// <summary>
    /// Closes the next gate if its time has come: standing bids and asks become orders, and the primary market clears.
    /// </summary>
    public async Task<bool> CloseGate(Db db, Site site, TimeProvider clock)
    {
        if (site.NextGate is not { } start || start > site.Now(clock))
            return false;
        var loaded = (await rules.For(db, site, start)).Case;
        SingleBook? book = null;
        if (loaded.Design is TwoTier auction)
        {
            var placed = await db
                .Orders.AsNoTracking()
                .Where(order => order.SiteId == site.Id && order.Start == start)
                .OrderBy(order => order.Id)
                .ToListAsync();
            var standing = await StandingOrders.At(
                db,
                site,
                loaded.Community,
                start,
                placed.Select(order => order.MemberId).ToHashSet()
            );
            await OrderDesk.Insert(db, standing);
            book = SingleBook.Clear([.. placed.Concat(standing).Select(order => order.Placed())], auction, null);
        }

        db.Gates.Add(new Gate(site.Id, start, book is not null, book?.Volume.Micro ?? 0, book?.Price?.Nano));
        site.NextGate += site.Step;
        Metrics.GateDelay.Record((site.Now(clock) - start) / site.ClockSpeed);
        return true;
    }

    /// <summary>
    /// Settles, up to a day's end, the intervals that have all their readings or have waited long enough. Those before
    /// <paramref name="forced"/> wait no more.
    /// </summary>
    public async Task<bool> Settle(Db db, Site site, long now, long forced = 0)
    {
        if ((site.NextBlock ?? (await StoredCase.Span(db, site))?.FirstSecond) is not { } start)
            return false;
        var (day, ripe) = (site.DayAround(start), Math.Min(Math.Max(now, forced), site.NextGate ?? forced));
        if (start + site.Step > ripe)
            return false;
        var loaded = (await rules.For(db, site, start)).Case;
        var period = new Period(
            (int)((start - day.FirstSecond) / site.Step),
            (int)Math.Min(day.Count, (ripe - day.FirstSecond) / site.Step)
        );
        if (loaded.Design.NeedsWholeDays && period.End < day.Count)
            return false;

        var community = await StoredCase.WithReadings(db, site, loaded.Community, period);
        var overdue = (int)
            Math.Clamp((Math.Max(forced, now - WaitSeconds) - day.FirstSecond) / site.Step, 0, day.Count);
        var end = community
            .Gaps.Where(gap => gap.Period.End > overdue)
            .Select(gap => Math.Max(gap.Period.First, overdue))
            .Append(period.End)
            .Min();
        if (end <= period.First || (loaded.Design.NeedsWholeDays && end < day.Count))
            return false;
        await Record(db, site, loaded, community, period with { End = end });
        return true;
    }

    private static long Micro(Money money) => FixedPoint.Divide(money.Femto, Money.PerOne / 1_000_000);

    private static async Task StoreOutcomes(
        Db db,
        Site site,
        Community community,
        ClearedInterval interval,
        Account[] accounts
    )
    {
        var start = community.Timeline.SecondOf(interval.Index);
        var rows = accounts.Select(
            (account, member) =>
                (object?[])
                    [
                        site.Id,
                        start,
                        community.Members[member].Id,
                        account.Consumed.Micro,
                        account.Generated.Micro,
                        interval.Positions.Net(member).Micro,
                        account.BoughtLocal.Micro,
                        account.SoldLocal.Micro,
                        Micro(account.LocalPaid + account.Fees),
                        Micro(account.LocalReceived),
                        Micro(account.SavingsBeforeSupport),
                    ]
        );
        await db.Insert(
            "Outcomes",
            "SiteId Start MemberId Consumed Generated Net Bought Sold Paid Received Saved",
            rows
        );
    }

    private async Task Record(Db db, Site site, CaseFolder loaded, Community community, Period period)
    {
        var (ledger, timeline) = (LedgerOf(key, site.Id), community.Timeline);
        var (chain, current) = (
            new HashChain(key, ledger, site.Blocks, site.LastHash),
            Rules.Of(ledger, key, community, loaded.Design)
        );
        var rulesHash = Convert.ToHexStringLower(SHA256.HashData(current.Entry()));
        if (rulesHash != site.RulesHash)
        {
            db.Blocks.Add(
                new StoredBlock(
                    site.Id,
                    chain.Count,
                    null,
                    chain.Append(BlockType.Rules, timeline.SecondOf(period.First), [current.Entry()])
                )
            );
        }

        var entries = new IntervalEntries(community, current.Pseudonyms());
        var carried = JsonSerializer.Deserialize<CarriedState>(site.Carried ?? "{}")!;
        var loop = IntervalLoop.Resume(community, loaded.Design, carried);
        foreach (var interval in loop.Clear(period))
        {
            // Members see each interval on its own, so each gets fresh accounts.
            var accounts = new MemberAccounts(community);
            accounts.Post(interval);

            var start = timeline.SecondOf(interval.Index);
            db.Blocks.Add(
                new StoredBlock(
                    site.Id,
                    chain.Count,
                    start,
                    chain.Append(BlockType.Interval, start, entries.Of(interval))
                )
            );
            await StoreOutcomes(db, site, community, interval, accounts.Close());
        }

        (site.NextBlock, site.Blocks, site.LastHash, site.RulesHash, site.Carried) = (
            timeline.SecondOf(period.End),
            chain.Count,
            chain.LastHash,
            rulesHash,
            JsonSerializer.Serialize(loop.Carried())
        );
        Metrics.Settled.Add(period.Count);
    }
}
