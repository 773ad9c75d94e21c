namespace Commonwatt;

/// <summary>A row of the two-tier study's tables: what it is called, and how it is read from the settlements.</summary>
internal sealed record TwoTierMeasure(string Name, Func<TwoTierRuns, decimal> ValueIn)
{
    /// <summary>
    /// All the rows, with the figures of the paper's Tables 3, 7, 11, 15, 19, 23 and 28. It prints no savings of the
    /// whole community.
    /// </summary>
    public static readonly TwoTierMeasure[] All =
    [
        Kwh(Tier.Primary).Printed(meritOrder: 154.10m, firstCome: 156.40m),
        Value(Tier.Primary, Pricing.ClearingPrice).Printed(meritOrder: 80.36m, firstCome: 71.11m),
        Value(Tier.Primary, Pricing.Bid).Printed(meritOrder: 84.20m, firstCome: 83.54m),
        Value(Tier.Primary, Pricing.Ask).Printed(meritOrder: 69.28m, firstCome: 71.11m),
        Kwh(Tier.Vulnerable).Printed(meritOrder: 1.79m, firstCome: 0.72m),
        Value(Tier.Vulnerable, Pricing.Ask).Printed(meritOrder: 0.75m, firstCome: 0.72m),
        Kwh(Tier.Fee).Printed(meritOrder: 21.28m, firstCome: 7.67m),
        Value(Tier.Fee, Pricing.ClearingPrice).Printed(meritOrder: 10.77m, firstCome: 3.61m),
        Value(Tier.Fee, Pricing.Bid).Printed(meritOrder: 8.39m, firstCome: 2.99m),
        Value(Tier.Fee, Pricing.Ask).Printed(meritOrder: 10.23m, firstCome: 3.61m),
        InvitedKwh().Printed(meritOrder: 4.37m, firstCome: null),
        new("Savings at clearing-price", runs => runs.AtClearingPrice.Savings),
        new("Members worse off at clearing-price", runs => runs.AtClearingPrice.MembersWorseOff) { IsCount = true },
    ];

    public decimal? PrintedForMeritOrder { get; private init; }

    public decimal? PrintedForFirstCome { get; private init; }

    /// <summary>Whether it is a whole number.</summary>
    public bool IsCount { get; private init; }

    private static TwoTierMeasure Kwh(Tier tier) =>
        new($"{NameOf(tier)}, kWh", runs => runs.AtClearingPrice.Auction![tier].Energy.Kwh);

    private static TwoTierMeasure Value(Tier tier, Pricing pricing)
    {
        var name = $"{NameOf(tier)}, value at {Keyword.Of(pricing)}";
        return new TwoTierMeasure(name, runs => runs.ByPricing[pricing].Auction![tier].Value.Amount);
    }

    private static TwoTierMeasure InvitedKwh()
    {
        const string Name = "Invited tier in place of the fee tier, kWh";
        return new TwoTierMeasure(Name, runs => runs.WithInvitedTier.Auction![Tier.Invited].Energy.Kwh);
    }

    private static string NameOf(Tier tier) => tier == Tier.Primary ? "Primary market" : $"{tier} tier";

    private TwoTierMeasure Printed(decimal meritOrder, decimal? firstCome) =>
        this with
        {
            PrintedForMeritOrder = meritOrder,
            PrintedForFirstCome = firstCome,
        };
}
