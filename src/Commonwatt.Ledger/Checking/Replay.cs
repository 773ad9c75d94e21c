using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>Clears every interval again from its recorded inputs, a local day at a time, since the pool needs the day's peak.</summary>
internal sealed class Replay
{
    private readonly List<Block> day = [];
    private CarriedState state = new();
    private Rules? rules;
    private Design? design;
    private Timeline? clock;
    private Dictionary<string, string> ids = [];
    private long next;

    public static IEnumerable<(int Arrival, PlacedOrder Order)> Orders(JsonElement entry, string id) =>
        !entry.TryGetProperty("orders"u8, out var orders)
            ? []
            : orders
                .EnumerateArray()
                .Select(order =>
                    (
                        order[0].GetInt32(),
                        new PlacedOrder(
                            order[1].ValueEquals("buy"u8) ? Side.Buy : Side.Sell,
                            id,
                            Kwh(order[2].GetInt64()),
                            PerKwh(order[3].GetInt64()),
                            order[4].GetString()
                        )
                    )
                );

    public void Add(Block block) => Guarded(block, () =>
        {
            if (rules is not null && block.Header.Start != next)
            {
                throw Verifier.Fault(
                    block.Header.Number,
                    block.Header.Start,
                    "does not start where the interval before it ends."
                );
            }

            if (block.Header.Type == Header.Rules)
            {
                Flush();
                Adopt(Rules.Read(block.Entries.Single()), block.Header.Start);
                return;
            }

            if (day.Count > 0 && Day(day[0].Header.Start) != Day(block.Header.Start))
                Flush();
            if (block.Entries.Count != ids.Count + 1)
            {
                throw Verifier.Fault(
                    block.Header.Number,
                    block.Header.Start,
                    "does not have an entry for every member."
                );
            }

            day.Add(block);
            next += clock!.StepSeconds;
        });

    public void Flush()
    {
        Block[] blocks = [.. day];
        day.Clear();
        if (blocks.Length == 0)
            return;
        var community = Guarded(blocks[0], () => CommunityOf(blocks));
        Guarded(blocks[0], () => ClearAgain(community, blocks));
    }

    private void ClearAgain(Community community, Block[] blocks)
    {
        var entries = new IntervalEntries(community, rules!.Members.ConvertAll(member => member.Member));
        var loop = IntervalLoop.Resume(community, design!, state);
        var accounts = new MemberAccounts(community);
        foreach (var interval in loop.Clear(new Period(0, blocks.Length)))
        {
            // A replay makes no bills, but posting checks that the trades balance.
            accounts.Post(interval);
            CheckEntries(blocks[interval.Index], entries.Of(interval));
        }

        state = loop.Carried();
    }

    private static void CheckEntries(Block block, List<byte[]> expected)
    {
        foreach (var (index, entry) in expected.Index())
        {
            if (entry.AsSpan().SequenceEqual(block.Entries[index]))
                continue;

            var shown = System.Text.Encoding.UTF8.GetString(entry.AsSpan(0, Math.Min(400, entry.Length)));
            throw Verifier.Fault(
                block.Header.Number,
                block.Header.Start,
                $"is signed, but is not what the rules give for its inputs. Entry {index} should be {shown}"
            );
        }
    }

    /// <summary>Part of a day can be replayed too, except in the pool.</summary>
    public void FlushBeforeFault()
    {
        if (design is not Pool)
            Flush();
    }

    private static Energy Kwh(long micro) => new((long)Limits.Within(micro, 0, 1e15m, "energy"));

    private static Price PerKwh(long nano) => new((long)Limits.Within(nano, -1e18m, 1e18m, "price"));

    private static void Guarded(Block block, Action step) => Guarded(block, () =>
        {
            step();
            return true;
        });

    private static T Guarded<T>(Block block, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception exception) when (Verifier.IsMalformed(exception))
        {
            throw Verifier.Fault(
                block.Header.Number,
                block.Header.Start,
                $"is signed, but it or another of its day cannot be cleared: {UserText.Quote(exception.Message)}"
            );
        }
    }

    private DateTime Day(long second) => Timeline.Local(second, clock!.Zone).Date;

    /// <summary>Members are numbered, so that ties go as they did. Batteries keep their charge across a change of rules.</summary>
    private void Adopt(Rules changed, long start)
    {
        if (rules is not null && (changed.Key, changed.Ledger) != (rules.Key, rules.Ledger))
            throw new FormatException("The key or the ledger's id changes.");
        var carried = rules is null ? changed.Opening ?? state : state.Renamed(id => id[7..]);
        ids = changed.Members.Select((member, i) => (member.Member, $"{i:D7}{member.Member}")).ToDictionary();
        (rules, next, state, design) = (
            changed,
            start,
            carried.Renamed(ids.GetValueOrDefault),
            changed.Design(pseudonym => ids[pseudonym])
        );
        clock = new Timeline(
            DateTimeOffset.FromUnixTimeSeconds(start),
            TimeSpan.FromMinutes(changed.Minutes),
            1,
            changed.TimeZone
        );
    }

    private Community CommunityOf(Block[] blocks)
    {
        string[] names = [.. ids.Values];
        var timeline = new Timeline(blocks[0].Header.Start, clock!.StepSeconds, blocks.Length, clock.Zone);
        var (consumed, generated, forecasts) = (
            new IntervalRows(names.Length, blocks.Length),
            new IntervalRows(names.Length, blocks.Length),
            new IntervalRows(names.Length, blocks.Length)
        );
        var (grid, prices) = (Prices(2), Array.ConvertAll(names, _ => Prices(4)));
        var (gaps, away, books) = (new List<Gap>(), new bool[names.Length], new Dictionary<int, List<PlacedOrder>>());
        foreach (var (interval, block) in blocks.Index())
        {
            var market = JsonElement.Parse(block.Entries[0]);
            var (buy, sell, orders) = (
                market.GetProperty("buy_price").GetInt64(),
                market.GetProperty("sell_price").GetInt64(),
                new List<(int Arrival, PlacedOrder Order)>()
            );
            (grid[0][interval], grid[1][interval]) = (PerKwh(buy), PerKwh(sell));
            for (var member = 0; member < names.Length; member++)
            {
                using var json = JsonDocument.Parse(block.Entries[member + 1]);
                var (entry, own) = (json.RootElement, prices[member]);
                (consumed[interval][member], generated[interval][member]) = (
                    Kwh(entry.Number("consumed"u8) ?? 0).Micro,
                    Kwh(entry.Number("generated"u8) ?? 0).Micro
                );
                forecasts[interval][member] = (
                    entry.Number("forecast"u8) is { } forecast ? Kwh(forecast) : Readings.Unknown
                ).Micro;
                (own[0][interval], own[1][interval]) = (
                    PerKwh(entry.Number("buy_price"u8) ?? buy),
                    PerKwh(entry.Number("sell_price"u8) ?? sell)
                );
                own[2][interval] = entry.Number("bid"u8) is { } bid
                    ? PerKwh(bid)
                    : own[0][interval] - Price.Of(rules!.LocalFee);
                own[3][interval] = entry.Number("ask"u8) is { } ask ? PerKwh(ask) : own[1][interval];
                orders.AddRange(Orders(entry, names[member]));
                if (!entry.TryGetProperty("status"u8, out var status))
                    continue;
                away[member] |= status.ValueEquals("away"u8);
                gaps.Add(new Gap(names[member], new Period(interval, interval + 1)));
            }

            if (market.GetProperty("recorded_orders").GetBoolean())
                books[interval] = [.. orders.OrderBy(order => order.Arrival).Select(order => order.Order)];
        }

        string? Named(string? name) => name is null ? null : ids.GetValueOrDefault(name, name);
        return new Community
        {
            Timeline = timeline,
            BuyPrice = new Tariff(grid[0]),
            SellPrice = new Tariff(grid[1]),
            LocalFee = rules!.LocalFee,
            Members =
            [
                .. rules.Members.Select(
                    (member, i) =>
                        new Member
                        {
                            Id = names[i],
                            Share = member.Share,
                            Battery = member.Battery,
                            Access = Keyword.Parse<Access>(member.Access)!.Value,
                            InvitedBy = Named(member.InvitedBy),
                            Class = Named(member.Class),
                            BuyPrice = new Tariff(prices[i][0]),
                            SellPrice = new Tariff(prices[i][1]),
                            BidPrice = new Tariff(prices[i][2]),
                            AskPrice = new Tariff(prices[i][3]),
                            Joins = away[i] ? timeline.LastDay.AddDays(1) : null,
                        }
                ),
            ],
            Consumption = new Readings(names, consumed),
            Generation = new Readings(names, generated),
            Forecasts = new Readings(names, forecasts),
            Gaps = gaps,
            Orders = books,
            Links = rules.Links?.ConvertAll(link => new Link(
                Named(link.Seller)!,
                Named(link.Buyer)!,
                link.SellerFee,
                link.BuyerFee,
                link.CapacityKwh ?? double.PositiveInfinity
            )),
        };

        Price[][] Prices(int kinds) => [.. Enumerable.Range(0, kinds).Select(_ => new Price[blocks.Length])];
    }
}
