namespace Commonwatt;

/// <summary>Draws the consumers of a <see cref="SpanishMarket"/>. Quantities and incomes are for a month.</summary>
internal static class SpanishConsumers
{
    private const double FirstDecileIncome = 523;
    private const int StoreCount = 11;

    // One household in ten has solar panels, but no fewer than so many.
    private const int HouseholdsPerSolarRoof = 10;
    private const int LeastSolarHouseholds = 18;

    private static readonly Kind HouseholdKind = new(
        SpanishClass.Household,
        MinKwh: new(110, 330),
        MaxKwh: new(340, 400),
        MinPrice: new(0.17, 0.19),
        MaxPrice: new(0.20, 0.23)
    );

    private static readonly Kind StoreKind = new(
        SpanishClass.Store,
        MinKwh: new(2050, 2190),
        MaxKwh: new(2450, 2630),
        MinPrice: new(0.15, 0.17),
        MaxPrice: new(0.18, 0.21)
    );

    private static readonly Kind MallKind = new(
        SpanishClass.Mall,
        MinKwh: new(12_500, 13_400),
        MaxKwh: new(14_900, 15_850),
        MinPrice: new(0.14, 0.16),
        MaxPrice: new(0.17, 0.20)
    );

    private static readonly Kind FactoryKind = new(
        SpanishClass.Factory,
        MinKwh: new(30_000, 32_500),
        MaxKwh: new(36_000, 38_300),
        MinPrice: new(0.12, 0.14),
        MaxPrice: new(0.15, 0.18)
    );

    public static IEnumerable<Agent> LowIncomeHomes(int count, Random random)
    {
        for (var index = 0; index < count; index++)
        {
            var agent = new Agent($"low{index + 1}", Role.Consumer, SpanishClass.LowIncome);
            yield return agent.AsLowIncome(DrawSituation(random), SupportRules.Default);
        }
    }

    public static IEnumerable<Agent> Households(int count, Random random)
    {
        var withSolar = Math.Max(LeastSolarHouseholds, count / HouseholdsPerSolarRoof);
        for (var index = 0; index < count; index++)
        {
            var solarShare = index < withSolar ? random.Between(0.3, 1.2) : 0;
            yield return Draw(HouseholdKind, index, solarShare, random);
        }
    }

    /// <summary>The first of them has solar panels.</summary>
    public static IEnumerable<Agent> Stores(Random random)
    {
        for (var index = 0; index < StoreCount; index++)
        {
            var solarShare = index == 0 ? random.Between(0.3, 0.8) : 0;
            yield return Draw(StoreKind, index, solarShare, random);
        }
    }

    public static Agent Mall(Random random) => Draw(MallKind, index: 0, solarShare: 0, random);

    public static Agent Factory(Random random) => Draw(FactoryKind, index: 0, solarShare: 0, random);

    /// <param name="kind">What sort of consumer it is.</param>
    /// <param name="index">Its place among those of its kind.</param>
    /// <param name="solarShare">What its panels give, as a share of the most that it consumes.</param>
    /// <param name="random">The kind's own generator.</param>
    private static Agent Draw(Kind kind, int index, double solarShare, Random random)
    {
        var minKwh = kind.MinKwh.Draw(random);
        var maxKwh = kind.MaxKwh.Draw(random);
        var minPrice = kind.MinPrice.Draw(random);
        var maxPrice = kind.MaxPrice.Draw(random);

        var agentClass = solarShare > 0 ? SpanishClass.Solar + kind.Name : kind.Name;
        return new Agent($"{kind.Name}{index + 1}", Role.Consumer, agentClass)
        {
            MinKwh = minKwh,
            MaxKwh = maxKwh,
            MinPrice = minPrice,
            MaxPrice = maxPrice,
            SolarKwh = solarShare * maxKwh,
        };
    }

    /// <summary>
    /// The thesis scales the first decile's income by household size and adds "some random variability", which here is
    /// a fifth either way.
    /// </summary>
    private static LowIncome DrawSituation(Random random)
    {
        var people = DrawPeople(random);
        var incomeOfOne = (decimal)(FirstDecileIncome * random.Between(0.8, 1.2));

        return new LowIncome(
            Income: incomeOfOne * SupportRules.Default.PeopleFactors[people - 1],
            People: people,
            ElectricHeating: random.OneIn(3),
            MedicalDevice: random.OneIn(20),
            EfficiencyFactor: (decimal)random.Between(1, 1.2)
        );
    }

    /// <summary>Each bound is the share of homes that have at most so many people.</summary>
    private static int DrawPeople(Random random) =>
        random.NextDouble() switch
        {
            < 0.15 => 1,
            < 0.5 => 2,
            < 0.7 => 3,
            < 0.9 => 4,
            _ => 5,
        };

    /// <summary>A sort of consumer, with the ranges from which the two ends of its curve are drawn.</summary>
    private sealed record Kind(string Name, Bounds MinKwh, Bounds MaxKwh, Bounds MinPrice, Bounds MaxPrice);

    /// <summary>A range in which all values are equally likely.</summary>
    private readonly record struct Bounds(double From, double To)
    {
        public double Draw(Random random) => random.Between(From, To);
    }
}
