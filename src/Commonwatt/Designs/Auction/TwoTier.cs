namespace Commonwatt;

/// <summary>Whether the two-tier auction mends the two faults of its paper.</summary>
internal enum AuctionRules
{
    /// <summary>Limits hold, and only energy that was really bought is resold.</summary>
    Sound,

    /// <summary>
    /// As in the two-tier paper's tables: bids meet higher asks, and the unfilled part of a bid is resold.
    /// </summary>
    Published,
}

/// <summary>Whose orders the primary market serves first.</summary>
internal enum Priority
{
    /// <summary>The highest bids and the lowest asks.</summary>
    MeritOrder,

    /// <summary>The orders that arrived first.</summary>
    FirstCome,
}

/// <summary>
/// An auction with a primary market, whose leftovers are sold in secondary tiers. From Neagu, Ivanov, Grigoras,
/// Gavrilas and Istrate (2020), section 3. Its settings are those under <c>[auction]</c>.
/// </summary>
internal sealed class TwoTier(Settings settings, Priority priority) : Design
{
    public const string SettlementKey = "auction.settlement";

    private const string TiersKey = "auction.tiers";

    private static readonly Tier[] AllSecondaryTiers = [Tier.Vulnerable, Tier.Fee, Tier.Invited];

    public override string Name => priority == Priority.FirstCome ? "first-come" : "merit-order";

    public Priority Priority => priority;

    public AuctionRules Rules { get; } = settings.Choice<AuctionRules>("auction.rules") ?? AuctionRules.Sound;

    public Pricing Pricing { get; } = settings.Choice<Pricing>(SettlementKey) ?? Pricing.Midpoint;

    public Ties Ties { get; } = settings.Choice<Ties>("auction.ties") ?? Ties.ProRata;

    /// <summary>Under merit order, a bid is rounded to a whole number of these. Zero means no rounding.</summary>
    public Energy Lot { get; } = Energy.FromKwh(settings.Number("auction.lot_kwh", 0, Limits.Kwh) ?? 0);

    /// <summary>Under first-come, it decides the order of arrival.</summary>
    public long Seed { get; } = settings.Whole("auction.seed", 0, long.MaxValue) ?? 1;

    /// <summary>The secondary tiers, in the order in which they run.</summary>
    public IReadOnlyList<Tier> Tiers { get; } = ReadTiers(settings);

    /// <summary>What a buyer in the fee tier pays the operator, as a share of the price.</summary>
    public Factor AccessFee { get; } = Factor.Of(settings.Number("auction.access_fee", 0, 10) ?? 0.10m);

    public TierPrice VulnerablePrice { get; } =
        TierPrice.Read(settings, "auction.vulnerable_price", PriceBasis.Primary);

    public TierPrice InvitedPrice { get; } = TierPrice.Read(settings, "auction.invited_price", PriceBasis.Bid);

    internal override bool IsMemoryless => false;

    internal override IEnumerable<Tariff?> Prices => [VulnerablePrice.Fixed, InvitedPrice.Fixed];

    internal override IEnumerable<string> Warnings
    {
        get
        {
            if (Rules == AuctionRules.Sound)
                yield break;

            yield return "auction.rules is \"published\": as in the paper, bids meet asks above them, "
                + "and the secondary tiers resell energy that nobody bought. "
                + "Use it to reproduce the paper, not to bill.";
        }
    }

    internal override UnsuitableSetting? Unsuitable
    {
        get
        {
            if (priority != Priority.FirstCome || Pricing != Pricing.Equilibrium)
                return null;

            return new UnsuitableSetting(
                SettlementKey,
                "Under first-come no one price suits every pair. Use midpoint, bid or ask, or the design merit-order."
            );
        }
    }

    /// <summary>An empty book under this auction's rules.</summary>
    public OrderBook NewBook() => new(Ties, Rules);

    public void ClearPrimary(OrderBook book, Trades trades)
    {
        if (priority == Priority.FirstCome)
            book.ClearByArrival(new Terms(Pricing), trades);
        else
            book.ClearByMerit(new Terms(Pricing), trades);
    }

    internal override Market Open(Community community) => new TwoTierMarket(this, community);

    private static List<Tier> ReadTiers(Settings settings)
    {
        if (settings.Texts(TiersKey) is not { } words)
            return [.. AllSecondaryTiers];

        var tiers = new List<Tier>();
        foreach (var word in words)
        {
            if (Keyword.Parse<Tier>(word) is not { } tier || tier == Tier.Primary)
            {
                var choices = Keyword.Choices(word, [.. AllSecondaryTiers.Select(Keyword.Of)]);
                settings.Reject(TiersKey, $"{UserText.Quote(word)} is no secondary tier. {choices}");
                return [];
            }

            tiers.Add(tier);
        }

        if (tiers.Distinct().Count() < tiers.Count)
            settings.Reject(TiersKey, "Name each tier once.");

        return tiers;
    }
}
