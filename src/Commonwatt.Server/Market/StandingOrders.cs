namespace Commonwatt.Server;

/// <summary>
/// A member who placed no order of its own orders its forecast: its position at the same time of the latest day that is
/// settled.
/// </summary>
internal static class StandingOrders
{
    public static async Task<List<StoredOrder>> At(
        Db db,
        Site site,
        Community community,
        long start,
        HashSet<string> ordered
    )
    {
        if (site.NextBlock is not { } next)
            return [];
        var like = start - (1 + (start - next) / Stamp.SecondsPerDay) * Stamp.SecondsPerDay;
        like = await db.Blocks.AnyAsync(block => block.SiteId == site.Id && block.Interval == like)
            ? like
            : next - site.Step;
        var nets = await db
            .Outcomes.Where(outcome => outcome.SiteId == site.Id && outcome.Start == like)
            .Select(outcome => new { outcome.MemberId, outcome.Net })
            .ToDictionaryAsync(one => one.MemberId, one => one.Net);
        var limits = await db
            .Seats.AsNoTracking()
            .Where(seat => seat.SiteId == site.Id && (seat.StandingBid != null || seat.StandingAsk != null))
            .ToDictionaryAsync(seat => seat.MemberId);
        var (interval, day) = ((int)((start - community.Timeline.FirstSecond) / site.Step), site.DayOf(start));

        // Their nonces are random, and so give them a fair order of arrival.
        return
        [
            .. from member in community.Members
            let net = nets.GetValueOrDefault(member.Id)
            where net != 0 && !ordered.Contains(member.Id) && OrderDesk.MayOrder(member, net > 0, day)
            let own = limits.GetValueOrDefault(member.Id)
            let price = net > 0
                ? own?.StandingBid
                    ?? (
                        member.BidPrice?[interval]
                        ?? (member.BuyPrice ?? community.BuyPrice)[interval] * Factor.Of(member.BuyFactor)
                            - community.LocalFees[interval]
                    ).Nano
                : own?.StandingAsk
                    ?? (
                        member.AskPrice?[interval]
                        ?? (member.SellPrice ?? community.SellPrice)[interval] * Factor.Of(member.SellFactor)
                    ).Nano
            select new StoredOrder(
                0,
                site.Id,
                start,
                member.Id,
                $"standing {start}",
                net > 0,
                Math.Abs(net),
                price,
                Secrets.New()
            ) into order
            orderby order.Nonce
            select order,
        ];
    }
}
