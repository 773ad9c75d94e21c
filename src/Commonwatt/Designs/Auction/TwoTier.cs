namespace Commonwatt;

internal enum AuctionRules
{
    /// <summary>Limits hold, and only energy really bought is resold.</summary>
    Sound,

    /// <summary>As the paper's tables were computed: bids meet higher asks, and the unfilled part of a bid is resold.</summary>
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

/// <summary>The primary market and secondary tiers of Neagu, Ivanov, Grigoras, Gavrilas and Istrate (2020), section 3.</summary>
internal sealed class TwoTier(Settings settings, Priority priority) : Design
{
    public const string SettlementKey = "auction.settlement";

    public override string Name => FirstCome ? "first-come" : "merit-order";

    public bool FirstCome => priority == Priority.FirstCome;

    public AuctionRules Rules { get; } = settings.Choice<AuctionRules>("auction.rules") ?? default;

    public Pricing Pricing { get; } = settings.Choice<Pricing>(SettlementKey) ?? default;

    public Ties Ties { get; } = settings.Choice<Ties>("auction.ties") ?? default;

    public Energy Lot { get; } = Energy.FromKwh(settings.Number("auction.lot_kwh", 0, Limits.Kwh) ?? 0);

    public long Seed { get; } = settings.Whole("auction.seed", 0, long.MaxValue) ?? 1;

    public IReadOnlyList<Tier> Tiers { get; } = ReadTiers(settings);

    public Factor AccessFee { get; } = Factor.Of(settings.Number("auction.access_fee", 0, 10) ?? 0.10m);

    /// <summary>A set price, or whether to take the primary market's. With neither it is the seller's ask.</summary>
    public (Price? Price, bool Primary) VulnerablePrice { get; } =
        PriceOr(settings, "auction.vulnerable_price", "primary");

    /// <summary>A set price, or whether to take the guest's bid. With neither it is the seller's ask.</summary>
    public (Price? Price, bool Bid) InvitedPrice { get; } = PriceOr(settings, "auction.invited_price", "bid");

    public IEnumerable<string> Warnings =>
        Rules == AuctionRules.Sound
            ? []
            :
            [
                "auction.rules is \"published\": as in the paper, bids meet asks above them, and the secondary tiers resell energy that nobody bought. "
                    + "Use it to reproduce the paper, not to bill.",
            ];

    internal override (string Key, string WayOut)? Objection =>
        FirstCome && Pricing == Pricing.Equilibrium
            ? (
                SettlementKey,
                "Under first-come no one price suits every pair. Use midpoint, bid or ask, or the design merit-order."
            )
            : null;

    public OrderBook NewBook() => new(Ties, limitsHold: Rules == AuctionRules.Sound);

    public void ClearPrimary(OrderBook book, Trades trades)
    {
        if (FirstCome)
            book.ClearByArrival(new Terms(Pricing), trades);
        else
            book.ClearByMerit(new Terms(Pricing), trades);
    }

    internal override Market Open(Community community) => new TwoTierMarket(this, community);

    private static Tier[] ReadTiers(Settings settings)
    {
        const string Key = "auction.tiers";
        Tier[] all = [Tier.Vulnerable, Tier.Fee, Tier.Invited];
        var words = settings.Texts(Key);
        var tiers = words?.Select(word => Keyword.Parse<Tier>(word) ?? Tier.Primary).ToArray() ?? all;
        if (Array.IndexOf(tiers, Tier.Primary) is >= 0 and var unknown)
        {
            settings.Reject(
                Key,
                $"{UserText.Quote(words![unknown])} is no secondary tier. {Keyword.Choices(words[unknown], [.. all.Select(Keyword.Of)])}"
            );
        }
        else if (tiers.Distinct().Count() < tiers.Length)
        {
            settings.Reject(Key, "Name each tier once.");
        }

        return tiers;
    }

    private static (Price?, bool) PriceOr(Settings settings, string key, string word)
    {
        if (settings.Value(key) is not string text || Settings.ParseNumber(text) is not null)
            return (Price.Of(settings.Price(key)), false);
        if (!Keyword.Matches(text, word) && !Keyword.Matches(text, "ask"))
            settings.Reject(key, $"Give it a number, \"ask\" or \"{word}\".");
        return (null, Keyword.Matches(text, word));
    }
}
