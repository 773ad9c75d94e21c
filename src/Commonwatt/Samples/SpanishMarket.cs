namespace Commonwatt;

internal enum Architecture
{
    PeerToPeer,
    Community,
    Suppliers,
}

/// <summary>A month of Spanish consumers and producers, drawn from the negotiation thesis's Tables 4.8 to 4.11.</summary>
internal static class SpanishMarket
{
    private const double FirstDecileIncome = 523,
        ProducerFee = 0.006,
        ProsumerFee = 0.002,
        NegotiationFee = 0.03,
        SupplierMargin = 0.05;
    private const int Suppliers = 3;

    // What a class pays the grid and the state per kWh, from a producer and from a neighbour.
    private static readonly (string Class, double Far, double Near)[] Buyers =
    [
        ("low-income", 0.12, 0.06),
        ("household", 0.12, 0.06),
        ("solar-household", 0.12, 0.06),
        ("store", 0.10, 0.05),
        ("solar-store", 0.10, 0.05),
        ("mall", 0.10, 0.05),
        ("factory", 0.08, 0.04),
    ];

    private static readonly string[] Prosumers = ["solar-household", "solar-store"];

    /// <summary>One seed gives the same agents, whatever their numbers.</summary>
    public static List<Agent> Agents(int seed, int lowIncome, int households, double renewableShare)
    {
        var random = new Random(seed);
        IEnumerable<Agent> Draw(int count, Func<Random, int, Agent> agent) =>
            random.Fork() is var own ? [.. Enumerable.Range(0, count).Select(i => agent(own, i))] : [];
        List<Agent> agents =
        [
            .. Draw(lowIncome, LowIncomeHome),
            .. Draw(households, (own, i) =>
                Consumer(
                    own,
                    "household",
                    i,
                    [110, 330, 340, 400, 0.17, 0.19, 0.20, 0.23],
                    i < Math.Max(18, households / 10) ? own.Between(0.3, 1.2) : 0
                )
            ),
            .. Draw(11, (own, i) =>
                Consumer(
                    own,
                    "store",
                    i,
                    [2050, 2190, 2450, 2630, 0.15, 0.17, 0.18, 0.21],
                    i == 0 ? own.Between(0.3, 0.8) : 0
                )
            ),
            .. Draw(1, (own, i) => Consumer(own, "mall", i, [12500, 13400, 14900, 15850, 0.14, 0.16, 0.17, 0.20], 0)),
            .. Draw(1, (own, i) =>
                Consumer(own, "factory", i, [30000, 32500, 36000, 38300, 0.12, 0.14, 0.15, 0.18], 0)
            ),
        ];
        var demand = agents.Sum(agent => agent.MaxKwh);
        agents.Add(
            new Agent("renewables", Role.Producer, "producer") { MaxKwh = renewableShare * demand, Lcoe = 0.03 }
        );
        agents.Add(
            new Agent("plant", Role.Producer, "producer")
            {
                MaxKwh = (1 - renewableShare) * demand,
                MinPrice = random.Between(0.03, 0.04),
                MaxPrice = random.Between(0.05, 0.07),
            }
        );
        return agents;
    }

    public static Network In(Architecture architecture, List<Agent> agents)
    {
        var present = agents.Select(agent => agent.Class).ToHashSet();
        var buyers = Array.FindAll(Buyers, buyer => present.Contains(buyer.Class));
        string[] hubs = architecture switch
        {
            Architecture.PeerToPeer => [],
            Architecture.Community => ["manager"],
            _ => ["operator", .. Enumerable.Range(1, Suppliers).Select(i => $"supplier{i}")],
        };
        return Network.Of(
            [.. agents, .. hubs.Select(hub => new Agent(hub, Role.Hub))],
            architecture switch
            {
                Architecture.PeerToPeer =>
                [
                    .. buyers.Select(buyer => new Link(
                        "producer",
                        buyer.Class,
                        ProducerFee,
                        buyer.Far + NegotiationFee
                    )),
                    .. buyers.SelectMany(buyer =>
                        Prosumers.Select(seller => new Link(
                            seller,
                            buyer.Class,
                            ProsumerFee,
                            buyer.Near + NegotiationFee
                        ))
                    ),
                ],
                Architecture.Community =>
                [
                    new Link("producer", hubs[0], ProducerFee),
                    .. Prosumers.Select(seller => new Link(seller, hubs[0], ProsumerFee)),
                    .. buyers.Select(buyer => new Link(hubs[0], buyer.Class, 0, buyer.Far + NegotiationFee)),
                ],
                _ =>
                [
                    new Link("producer", hubs[0], ProducerFee),
                    .. hubs.Skip(1).Select(supplier => new Link(hubs[0], supplier)),
                    .. agents
                        .Where(agent => agent.Role == Role.Consumer)
                        .SelectMany(
                            (agent, i) =>
                                new[]
                                {
                                    new Link(
                                        hubs[1 + i % Suppliers],
                                        agent.Id,
                                        0,
                                        buyers.First(buyer => buyer.Class == agent.Class).Far + SupplierMargin
                                    ),
                                    new Link(agent.Id, hubs[1 + i % Suppliers], ProsumerFee),
                                }.Take(agent.SolarKwh > 0 ? 2 : 1)
                        ),
                ],
            }
        );
    }

    /// <param name="random">The class's own.</param>
    /// <param name="kind">Its class, without solar.</param>
    /// <param name="index">Its number in the class.</param>
    /// <param name="ranges">From and to, for each of the least kWh, the most, the lowest price and the highest.</param>
    /// <param name="solar">As a share of the most kWh.</param>
    private static Agent Consumer(Random random, string kind, int index, double[] ranges, double solar)
    {
        double[] drawn = [.. ranges.Chunk(2).Select(range => random.Between(range[0], range[1]))];
        return new Agent($"{kind}{index + 1}", Role.Consumer, solar > 0 ? $"solar-{kind}" : kind)
        {
            MinKwh = drawn[0],
            MaxKwh = drawn[1],
            MinPrice = drawn[2],
            MaxPrice = drawn[3],
            SolarKwh = solar * drawn[1],
        };
    }

    // The thesis scales the first decile's income by household size and adds "some random variability": here a fifth either way.
    private static Agent LowIncomeHome(Random random, int index)
    {
        var people = random.NextDouble() switch
        {
            < 0.15 => 1,
            < 0.5 => 2,
            < 0.7 => 3,
            < 0.9 => 4,
            _ => 5,
        };
        var income =
            (decimal)(FirstDecileIncome * random.Between(0.8, 1.2)) * SupportRules.Default.PeopleFactors[people - 1];
        var home = new LowIncome(
            income,
            people,
            random.Next(3) == 0,
            random.Next(20) == 0,
            (decimal)random.Between(1, 1.2)
        );
        return new Agent($"low{index + 1}", Role.Consumer, "low-income").AsLowIncome(home, SupportRules.Default);
    }
}
