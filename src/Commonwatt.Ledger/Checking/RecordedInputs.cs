using System.Diagnostics.CodeAnalysis;
using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>
/// Gathers the inputs in a day's blocks into a <see cref="Community"/> that clears as the operator's did. It undoes
/// what <see cref="IntervalEntries"/> does, and puts back the usual value of each field that was left out.
/// </summary>
internal sealed class RecordedInputs
{
    private readonly RulesInForce rules;
    private readonly Timeline timeline;
    private readonly Price localFee;

    private readonly Price[] buyPrices;
    private readonly Price[] sellPrices;
    private readonly MemberInputs[] members;
    private readonly IntervalRows consumption;
    private readonly IntervalRows generation;
    private readonly IntervalRows forecasts;
    private readonly List<Gap> gaps = [];
    private readonly Dictionary<int, List<PlacedOrder>> orders = [];

    private RecordedInputs(RulesInForce rules, Timeline timeline)
    {
        this.rules = rules;
        this.timeline = timeline;
        localFee = Price.Of(rules.Recorded.LocalFee);

        buyPrices = new Price[timeline.Count];
        sellPrices = new Price[timeline.Count];
        members = Array.ConvertAll(rules.MemberIds, id => new MemberInputs(id, timeline.Count));
        consumption = new IntervalRows(members.Length, timeline.Count);
        generation = new IntervalRows(members.Length, timeline.Count);
        forecasts = new IntervalRows(members.Length, timeline.Count);
    }

    /// <param name="day">Interval blocks of one local day, which follow each other.</param>
    /// <param name="rules">Those in force for all of them.</param>
    public static Community ToCommunity(Block[] day, RulesInForce rules)
    {
        var inputs = new RecordedInputs(rules, rules.TimelineOf(day));
        foreach (var (interval, block) in day.Index())
            inputs.ReadInterval(interval, block);

        return inputs.Build();
    }

    private void ReadInterval(int interval, Block block)
    {
        var market = MarketEntry.Read(block.Entries[EntryIndex.Market]);
        buyPrices[interval] = market.BuyPrice;
        sellPrices[interval] = market.SellPrice;

        var book = new List<RecordedOrder>();
        for (var member = 0; member < members.Length; member++)
        {
            using var json = JsonDocument.Parse(block.Entries[EntryIndex.OfMember(member)]);
            var entry = new MemberEntry(json.RootElement);
            ReadReadings(interval, member, entry);
            ReadPrices(interval, members[member], entry, market);
            book.AddRange(entry.Orders(members[member].Id));
            ReadStatus(interval, members[member], entry);
        }

        if (market.HasRecordedOrders)
            orders[interval] = [.. book.OrderBy(recorded => recorded.Arrival).Select(recorded => recorded.Order)];
    }

    private void ReadReadings(int interval, int member, MemberEntry entry)
    {
        consumption[interval][member] = (entry.Consumed ?? Energy.Zero).Micro;
        generation[interval][member] = (entry.Generated ?? Energy.Zero).Micro;
        forecasts[interval][member] = (entry.Forecast ?? Readings.Unknown).Micro;
    }

    private void ReadPrices(int interval, MemberInputs member, MemberEntry entry, MarketEntry market)
    {
        var buyPrice = entry.BuyPrice ?? market.BuyPrice;
        var sellPrice = entry.SellPrice ?? market.SellPrice;

        member.BuyPrices[interval] = buyPrice;
        member.SellPrices[interval] = sellPrice;
        member.Bids[interval] = entry.Bid ?? (buyPrice - localFee);
        member.Asks[interval] = entry.Ask ?? sellPrice;
    }

    private void ReadStatus(int interval, MemberInputs member, MemberEntry entry)
    {
        if (!entry.CannotTrade)
            return;

        member.IsAway |= entry.IsAway;
        gaps.Add(new Gap(member.Id, new Period(interval, interval + 1)));
    }

    private Community Build() =>
        new()
        {
            Timeline = timeline,
            BuyPrice = new Tariff(buyPrices),
            SellPrice = new Tariff(sellPrices),
            LocalFee = rules.Recorded.LocalFee,
            Members = [.. rules.Recorded.Members.Zip(members, BuildMember)],
            Consumption = new Readings(rules.MemberIds, consumption),
            Generation = new Readings(rules.MemberIds, generation),
            Forecasts = new Readings(rules.MemberIds, forecasts),
            Gaps = gaps,
            Orders = orders,
            Links = rules.Recorded.Links?.ConvertAll(BuildLink),
        };

    private Member BuildMember(MemberRules recorded, MemberInputs inputs) =>
        new()
        {
            Id = inputs.Id,
            Share = recorded.Share,
            Battery = recorded.Battery,
            Access = Keyword.Parse<Access>(recorded.Access)!.Value,
            InvitedBy = NameOf(recorded.InvitedBy),
            Class = NameOf(recorded.Class),
            BuyPrice = new Tariff(inputs.BuyPrices),
            SellPrice = new Tariff(inputs.SellPrices),
            BidPrice = new Tariff(inputs.Bids),
            AskPrice = new Tariff(inputs.Asks),

            // Members join and leave by whole days, so one who is away at all is away until tomorrow.
            Joins = inputs.IsAway ? timeline.LastDay.AddDays(1) : null,
        };

    private Link BuildLink(LinkRules link) =>
        new(
            NameOf(link.Seller),
            NameOf(link.Buyer),
            link.SellerFee,
            link.BuyerFee,
            link.CapacityKwh ?? double.PositiveInfinity
        );

    /// <summary>A member's id in place of its pseudonym. A class or a hub keeps its alias as its name.</summary>
    [return: NotNullIfNotNull(nameof(alias))]
    private string? NameOf(string? alias) => alias is null ? null : rules.FindId(alias) ?? alias;

    /// <summary>One member's prices through the day, and whether it is away.</summary>
    private sealed class MemberInputs(string id, int intervals)
    {
        public string Id => id;

        public Price[] BuyPrices { get; } = new Price[intervals];

        public Price[] SellPrices { get; } = new Price[intervals];

        public Price[] Bids { get; } = new Price[intervals];

        public Price[] Asks { get; } = new Price[intervals];

        public bool IsAway { get; set; }
    }
}
