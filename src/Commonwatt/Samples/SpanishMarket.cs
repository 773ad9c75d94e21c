namespace Commonwatt;

/// <summary>
/// A month of Spanish consumers and producers, drawn from the negotiation thesis's Tables 4.8 to 4.11.
/// </summary>
internal static class SpanishMarket
{
    public const string ProducerClass = "producer";

    private const double RenewablesLcoe = 0.03;

    /// <summary>Homes, stores, a mall and a factory, and two producers who can meet all their demand.</summary>
    /// <param name="seed">One seed gives the same agents, whatever their numbers.</param>
    /// <param name="lowIncome">The number of low-income households.</param>
    /// <param name="households">The number of other households.</param>
    /// <param name="renewableShare">The share of all demand that the renewable producer can meet.</param>
    public static List<Agent> Agents(int seed, int lowIncome, int households, double renewableShare)
    {
        var random = new Random(seed);
        List<Agent> consumers =
        [
            .. SpanishConsumers.LowIncomeHomes(lowIncome, random.Fork()),
            .. SpanishConsumers.Households(households, random.Fork()),
            .. SpanishConsumers.Stores(random.Fork()),
            SpanishConsumers.Mall(random.Fork()),
            SpanishConsumers.Factory(random.Fork()),
        ];

        var demand = consumers.Sum(consumer => consumer.MaxKwh);
        var renewables = new Agent("renewables", Role.Producer, ProducerClass)
        {
            MaxKwh = renewableShare * demand,
            Lcoe = RenewablesLcoe,
        };
        var plant = new Agent("plant", Role.Producer, ProducerClass)
        {
            MaxKwh = (1 - renewableShare) * demand,
            MinPrice = random.Between(0.03, 0.04),
            MaxPrice = random.Between(0.05, 0.07),
        };

        return [.. consumers, renewables, plant];
    }

    /// <summary>The agents with the hubs and links of an architecture.</summary>
    public static Network In(Architecture architecture, List<Agent> agents) =>
        architecture switch
        {
            Architecture.PeerToPeer => SpanishNetworks.PeerToPeer(agents),
            Architecture.Community => SpanishNetworks.ThroughManager(agents),
            _ => SpanishNetworks.ThroughSuppliers(agents),
        };
}
