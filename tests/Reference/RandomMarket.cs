namespace Commonwatt.Reference;

/// <summary>The agents and links of a market, as agents.csv and links.csv would give them.</summary>
internal sealed record DrawnMarket(List<Agent> Agents, List<Link> Links);

/// <summary>
/// Draws small markets with hubs, capacities, flat curves, fixed quantities, solar, cycles, islands and overriding
/// links. Some of them have no solution.
/// </summary>
/// <remarks>
/// Most values come from short lists, which makes ties and zeros common. A value that is listed twice is twice as
/// likely. Any change to the order of the draws gives each seed another market.
/// </remarks>
internal sealed class RandomMarket
{
    private const int LeastAgents = 2;
    private const int MostAgents = 23;
    private const int ClassesPerRole = 2;

    // Consumers' prices lie this much above producers', so that most markets have something to trade.
    private const double ConsumerPremium = 0.05;

    private const double Unlimited = double.PositiveInfinity;

    private readonly Random random;
    private readonly List<Agent> agents = [];
    private readonly List<Link> links = [];

    private RandomMarket(int seed) => random = new Random(seed);

    public static DrawnMarket Draw(int seed)
    {
        var market = new RandomMarket(seed);
        market.AddAgents();
        market.AddLinks();
        return new DrawnMarket(market.agents, market.links);
    }

    private void AddAgents()
    {
        var count = random.Next(LeastAgents, MostAgents + 1);
        for (var index = 0; index < count; index++)
            agents.Add(DrawAgent($"a{index:000}"));
    }

    private Agent DrawAgent(string id)
    {
        var role = Pick(Role.Consumer, Role.Consumer, Role.Consumer, Role.Producer, Role.Producer, Role.Hub);
        var minKwh = Pick(0, 0, UpTo(4));
        var basePrice = Pick(-0.02, 0, 0.1, 0.1, 0.15, ThousandthsUpTo(200));
        var agent = new Agent(id, role, Class: $"{Keyword.Of(role)}{random.Next(ClassesPerRole)}");

        return role switch
        {
            Role.Consumer => AsConsumer(agent, minKwh, basePrice + ConsumerPremium),
            Role.Producer => AsProducer(agent, minKwh, basePrice),
            _ => agent,
        };
    }

    private Agent AsConsumer(Agent agent, double minKwh, double minPrice)
    {
        var consumer = WithCurve(agent, minKwh, minPrice, longestCurveKwh: 30);
        return consumer with { SolarKwh = Pick(0, 0, UpTo(12)) };
    }

    /// <summary>Most producers have no minimum, or too many markets would have no solution.</summary>
    private Agent AsProducer(Agent agent, double minKwh, double minPrice)
    {
        var mustRun = random.OneIn(4);
        return WithCurve(agent, mustRun ? minKwh : 0, minPrice, longestCurveKwh: 200);
    }

    private Agent WithCurve(Agent agent, double minKwh, double minPrice, int longestCurveKwh) =>
        agent with
        {
            MinKwh = minKwh,
            MaxKwh = minKwh + Pick(0, UpTo(10), UpTo(10), UpTo(longestCurveKwh)),
            MinPrice = minPrice,
            MaxPrice = minPrice + Pick(0, 0.05, ThousandthsUpTo(100)),
        };

    /// <summary>One market in three has only a third as many links, which leaves islands.</summary>
    private void AddLinks()
    {
        var plenty = random.Next(agents.Count, 3 * agents.Count);
        var count = plenty / Pick(1, 1, 3) + 1;
        for (var index = 0; index < count; index++)
            links.Add(DrawLink());
    }

    private Link DrawLink() =>
        new(
            Seller: DrawName(likelyRole: Role.Producer),
            Buyer: DrawName(likelyRole: Role.Consumer),
            SellerFee: Pick(0, 0, 0.005),
            BuyerFee: Pick(0, 0, 0.01, ThousandthsUpTo(40)),
            Capacity: Pick(Unlimited, Unlimited, Unlimited, UpTo(8))
        );

    /// <summary>The id or the class of an agent, which is most often a hub or one with the likely role.</summary>
    private string DrawName(Role likelyRole)
    {
        var candidates = agents.FindAll(agent => agent.Role == likelyRole || agent.Role == Role.Hub || random.OneIn(4));
        if (candidates.Count == 0)
            candidates.Add(agents[0]);

        var chosen = Pick(candidates.ToArray());
        return random.OneIn(2) ? chosen.Id : chosen.Class!;
    }

    /// <summary>A number that is either whole or has three decimals.</summary>
    private double UpTo(int most)
    {
        var value = most * random.NextDouble();
        return Math.Round(value, digits: Pick(0, 3));
    }

    private double ThousandthsUpTo(int most) => UpTo(most) / 1000;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
