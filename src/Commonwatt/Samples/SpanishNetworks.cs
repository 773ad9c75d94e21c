namespace Commonwatt;

/// <summary>Links the agents of a <see cref="SpanishMarket"/> in each <see cref="Architecture"/>.</summary>
internal static class SpanishNetworks
{
    // What a seller pays per kWh. A prosumer is a consumer who sells what its solar panels give.
    private const double ProducerFee = 0.006;
    private const double ProsumerFee = 0.002;

    // What a buyer pays per kWh besides its charges: the one where it negotiates, the other where it has a supplier.
    private const double NegotiationFee = 0.03;
    private const double SupplierMargin = 0.05;

    private const string Manager = "manager";
    private const string Operator = "operator";

    private static readonly string[] Suppliers = ["supplier1", "supplier2", "supplier3"];
    private static readonly string[] ProsumerClasses = [SpanishClass.SolarHousehold, SpanishClass.SolarStore];

    private static readonly Charges[] ChargesOfClasses =
    [
        new(SpanishClass.LowIncome, FromProducer: 0.12, FromNeighbour: 0.06),
        new(SpanishClass.Household, FromProducer: 0.12, FromNeighbour: 0.06),
        new(SpanishClass.SolarHousehold, FromProducer: 0.12, FromNeighbour: 0.06),
        new(SpanishClass.Store, FromProducer: 0.10, FromNeighbour: 0.05),
        new(SpanishClass.SolarStore, FromProducer: 0.10, FromNeighbour: 0.05),
        new(SpanishClass.Mall, FromProducer: 0.10, FromNeighbour: 0.05),
        new(SpanishClass.Factory, FromProducer: 0.08, FromNeighbour: 0.04),
    ];

    public static Network PeerToPeer(List<Agent> agents)
    {
        var buyers = ChargesOfClassesAmong(agents);

        var links = new List<Link>();
        foreach (var buyer in buyers)
        {
            var buyerFee = buyer.FromProducer + NegotiationFee;
            links.Add(new Link(SpanishMarket.ProducerClass, buyer.Class, ProducerFee, buyerFee));
        }

        foreach (var buyer in buyers)
        {
            var buyerFee = buyer.FromNeighbour + NegotiationFee;
            foreach (var prosumers in ProsumerClasses)
                links.Add(new Link(prosumers, buyer.Class, ProsumerFee, buyerFee));
        }

        return NetworkOf(agents, hubs: [], links);
    }

    /// <summary>Whatever a consumer buys from the manager is charged as if it came from a producer.</summary>
    public static Network ThroughManager(List<Agent> agents)
    {
        List<Link> links = [new Link(SpanishMarket.ProducerClass, Manager, ProducerFee)];
        foreach (var prosumers in ProsumerClasses)
            links.Add(new Link(prosumers, Manager, ProsumerFee));
        foreach (var buyer in ChargesOfClassesAmong(agents))
            links.Add(new Link(Manager, buyer.Class, BuyerFee: buyer.FromProducer + NegotiationFee));

        return NetworkOf(agents, hubs: [Manager], links);
    }

    /// <summary>Consumers are dealt out to the suppliers in turn. A prosumer sells to its own supplier.</summary>
    public static Network ThroughSuppliers(List<Agent> agents)
    {
        List<Link> links = [new Link(SpanishMarket.ProducerClass, Operator, ProducerFee)];
        foreach (var supplier in Suppliers)
            links.Add(new Link(Operator, supplier));

        var consumers = agents.Where(agent => agent.Role == Role.Consumer);
        foreach (var (index, consumer) in consumers.Index())
        {
            var supplier = Suppliers[index % Suppliers.Length];
            var charges = ChargesOfClasses.First(charges => charges.Class == consumer.Class);

            links.Add(new Link(supplier, consumer.Id, BuyerFee: charges.FromProducer + SupplierMargin));
            if (consumer.SolarKwh > 0)
                links.Add(new Link(consumer.Id, supplier, ProsumerFee));
        }

        return NetworkOf(agents, hubs: [Operator, .. Suppliers], links);
    }

    /// <summary>A link may only name a class that has agents.</summary>
    private static Charges[] ChargesOfClassesAmong(List<Agent> agents)
    {
        var classes = agents.Select(agent => agent.Class).ToHashSet();
        return Array.FindAll(ChargesOfClasses, charges => classes.Contains(charges.Class));
    }

    private static Network NetworkOf(List<Agent> agents, string[] hubs, List<Link> links)
    {
        var hubAgents = hubs.Select(hub => new Agent(hub, Role.Hub));
        return Network.Of([.. agents, .. hubAgents], links);
    }

    /// <summary>What a class of consumers pays the grid and the state per kWh, by where it comes from.</summary>
    private sealed record Charges(string Class, double FromProducer, double FromNeighbour);
}
