using System.Diagnostics.CodeAnalysis;
using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>
/// Gathers the inputs in a day's blocks into a <see cref="Community"/> and a design that clear as the operator's did.
/// It undoes what <see cref="IntervalEntries"/> does, and puts back the usual value of each field that was left out.
/// </summary>
/// <remarks>
/// Terms change only between days. So whatever is there in one of a day's intervals, such as a member's own bid, is
/// there in all. If it is not, the entries that are written again differ, and the replay fails as it should.
/// </remarks>
internal sealed class RecordedInputs
{
    private readonly RulesInForce rules;
    private readonly Timeline timeline;

    private readonly MarketEntry[] markets;
    private readonly MemberInputs[] members;
    private readonly RecordedMeters meters;
    private readonly IntervalRows forecasts;
    private readonly List<Gap> gaps = [];
    private readonly Dictionary<int, List<PlacedOrder>> orders = [];

    /// <param name="day">Interval blocks of one local day, which follow each other.</param>
    /// <param name="rules">Those in force for all of them.</param>
    public RecordedInputs(Block[] day, RulesInForce rules)
    {
        this.rules = rules;
        timeline = rules.TimelineOf(day);

        markets = Array.ConvertAll(day, block => MarketEntry.Read(block.Entries[EntryIndex.Market]));
        members = Array.ConvertAll(rules.MemberIds, id => new MemberInputs(id, timeline.Count));
        meters = new RecordedMeters(rules.MemberIds, timeline.Count);
        forecasts = new IntervalRows(members.Length, timeline.Count);

        foreach (var (interval, block) in day.Index())
            ReadInterval(interval, block);
    }

    public Design ToDesign() => rules.DesignWith(key => OfMarket(market => market.DesignPrices[key]));

    public Community ToCommunity()
    {
        var recorded = rules.Recorded;
        var community = new Community
        {
            Timeline = timeline,
            Edition = rules.Edition,
            Netting = recorded.Netting ?? true,
            BuyPrice = OfMarket(market => market.BuyPrice),
            SellPrice = OfMarket(market => market.SellPrice),
            LocalFee = recorded.LocalFee,
            SurplusCap = recorded.SurplusCap is null ? null : new SurplusCap(CapPrice()),
            Members = [.. recorded.Members.Zip(members, BuildMember)],
            Consumption = Readings.None,
            Forecasts = new Readings(rules.MemberIds, forecasts),
            Gaps = gaps,
            Orders = orders,
            Links = recorded.Links?.ConvertAll(BuildLink),
        };

        // A fee that varies is recorded as zero in the rules.
        if (recorded.LocalFee == 0 && Array.Exists(markets, market => market.LocalFee is not null))
            community = community with { LocalFees = OfMarket(LocalFeeIn) };

        return meters.AddTo(community);
    }

    private Tariff OfMarket(Func<MarketEntry, Price> price) => new([.. markets.Select(price)]);

    private Price LocalFeeIn(MarketEntry market) => market.LocalFee ?? Price.Of(rules.Recorded.LocalFee);

    private Tariff? CapPrice() =>
        markets[0].SurplusCapPrice is null ? null : OfMarket(market => market.SurplusCapPrice ?? Price.Zero);

    private void ReadInterval(int interval, Block block)
    {
        var market = markets[interval];
        var localFee = LocalFeeIn(market);
        var book = new List<RecordedOrder>();
        for (var member = 0; member < members.Length; member++)
        {
            using var json = JsonDocument.Parse(block.Entries[EntryIndex.OfMember(member)]);
            var entry = new MemberEntry(json.RootElement);

            meters.Read(interval, member, entry);
            forecasts[interval][member] = (entry.Forecast ?? Readings.Unknown).Micro;
            members[member].ReadPrices(interval, entry, market, localFee);
            book.AddRange(entry.Orders(members[member].Id));
            ReadStatus(interval, members[member], entry);
        }

        if (market.HasRecordedOrders)
            orders[interval] = [.. book.OrderBy(recorded => recorded.Arrival).Select(recorded => recorded.Order)];
    }

    private void ReadStatus(int interval, MemberInputs member, MemberEntry entry)
    {
        if (!entry.CannotTrade)
            return;

        member.IsAway |= entry.IsAway;
        gaps.Add(new Gap(member.Id, new Period(interval, interval + 1)));
    }

    private Member BuildMember(MemberRules recorded, MemberInputs inputs) =>
        new()
        {
            Id = inputs.Id,
            Share = recorded.Share,
            Priority = recorded.Priority,
            Battery = recorded.Battery,
            Access = Keyword.Parse<Access>(recorded.Access)!.Value,
            InvitedBy = NameOf(recorded.InvitedBy),
            Class = NameOf(recorded.Class),
            BuyPrice = new Tariff(inputs.BuyPrices),
            SellPrice = new Tariff(inputs.SellPrices),
            BidPrice = inputs.HasOwnBid ? new Tariff(inputs.Bids) : null,
            AskPrice = new Tariff(inputs.Asks),
            LocalTariff = inputs.Id,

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

        public bool HasOwnBid { get; private set; }

        public bool IsAway { get; set; }

        public void ReadPrices(int interval, MemberEntry entry, MarketEntry market, Price localFee)
        {
            var bid = entry.Bid;
            HasOwnBid |= bid is not null;

            BuyPrices[interval] = entry.BuyPrice ?? market.BuyPrice;
            SellPrices[interval] = entry.SellPrice ?? market.SellPrice;
            Bids[interval] = bid ?? (BuyPrices[interval] - localFee);
            Asks[interval] = entry.Ask ?? SellPrices[interval];
        }
    }
}
