namespace Commonwatt;

/// <summary>One of the negotiation thesis's five populations, from which agents are drawn.</summary>
/// <param name="Name">What the report calls it.</param>
/// <param name="LowIncome">The number of low-income households.</param>
/// <param name="Households">The number of other households.</param>
/// <param name="RenewableShare">The share of the greatest demand that the renewables can supply.</param>
internal sealed record PovertySample(string Name, int LowIncome, int Households, double RenewableShare)
{
    public static readonly PovertySample Base = new("base", LowIncome: 6, Households: 182, RenewableShare: 0.277);

    public static readonly PovertySample MoreLowIncome = Base with
    {
        Name = "9% low income",
        LowIncome = 17,
        Households = 153,
    };

    public static readonly PovertySample MostLowIncome = Base with
    {
        Name = "18% low income",
        LowIncome = 34,
        Households = 136,
    };

    public static readonly PovertySample[] All =
    [
        Base,
        MoreLowIncome,
        MostLowIncome,
        Base with
        {
            Name = "7% renewable",
            RenewableShare = 0.077,
        },
        Base with
        {
            Name = "67% renewable",
            RenewableShare = 0.677,
        },
    ];

    public List<Agent> DrawAgents(int seed) => SpanishMarket.Agents(seed, LowIncome, Households, RenewableShare);
}
