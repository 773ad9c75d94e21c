namespace Commonwatt;

/// <summary>
/// The sales that a <see cref="PriceIntervention"/> makes producers give to households, and what they leave of the
/// market.
/// </summary>
internal sealed class FixedTrades
{
    // What rounding may leave, in kWh: of a need or a producer's spare output, and of an agent's minimum.
    private const double NegligibleKwh = 1e-10;
    private const double NegligibleMinimum = 1e-9;

    private readonly Network network;
    private readonly MarketOutcome free;
    private readonly int[] producers;
    private readonly CheapestRoutes routes;

    private readonly List<PricedFlow> trades = [];
    private readonly double[] injections;

    /// <param name="network">The agents and their links.</param>
    /// <param name="free">The market without support, which gives the producers' earnings.</param>
    public FixedTrades(Network network, MarketOutcome free)
    {
        this.network = network;
        this.free = free;

        var agents = network.Agents;
        producers = [.. Enumerable.Range(0, agents.Count).Where(i => agents[i].Role == Role.Producer)];
        routes = new CheapestRoutes(network);
        injections = new double[agents.Count];
    }

    public IReadOnlyList<PricedFlow> All => trades;

    /// <summary>The kWh that an agent sells in these trades, which are negative for a household.</summary>
    public double InjectionOf(int agent) => injections[agent];

    /// <summary>Shares a household's need among the producers, pro rata to their earnings.</summary>
    /// <remarks>
    /// A producer may run out of output, or its route out of room, before it has given its share. What is then missing
    /// is shared again among those who can still deliver.
    /// </remarks>
    /// <returns>The kWh that no producer can supply.</returns>
    public double SellTo(int household, double needed)
    {
        while (needed > NegligibleKwh)
        {
            var sellers = Array.FindAll(producers, producer => CanDeliver(producer, household));
            if (sellers.Length == 0)
                break;

            var weights = WeightsOf(sellers);
            var kwhPerWeight = needed / weights.Sum();
            foreach (var (seller, weight) in sellers.Zip(weights))
            {
                var share = Math.Min(weight * kwhPerWeight, SpareOutput(seller));
                needed -= Sell(seller, household, share);
            }
        }

        return needed;
    }

    /// <summary>The market of what these trades leave of each agent's curve and each link's capacity.</summary>
    public Network RestOfMarket()
    {
        Agent[] agents = [.. network.Agents.Select((agent, i) => RestOf(agent, Math.Abs(injections[i])))];
        return new Network(agents, network.Nodes, routes.ArcsWithRoomLeft);
    }

    private bool CanDeliver(int producer, int household) =>
        SpareOutput(producer) > NegligibleKwh && routes.Find(producer, household) is not null;

    private double SpareOutput(int producer) => network.Agents[producer].MaxKwh - injections[producer];

    /// <summary>Their earnings in the free market or, if none has any, their spare output.</summary>
    private double[] WeightsOf(int[] sellers)
    {
        var earnings = Array.ConvertAll(sellers, seller => free.Agents[seller].Margin);
        return earnings.Sum() > 0 ? earnings : Array.ConvertAll(sellers, SpareOutput);
    }

    /// <summary>Sells as much of an amount as the cheapest route has room for, and says how much that was.</summary>
    private double Sell(int producer, int household, double mostKwh)
    {
        if (mostKwh <= 0 || routes.Send(producer, household, mostKwh) is not { } flow)
            return 0;

        // The household pays its highest price all in, so the route's fees come out of the producer's price.
        trades.Add(new PricedFlow(flow, network.Agents[household].MaxPrice - flow.BuyerFee));
        injections[producer] += flow.Kwh;
        injections[household] -= flow.Kwh;
        return flow.Kwh;
    }

    /// <summary>An agent whose curve starts after the kWh that it has already bought or sold.</summary>
    private static Agent RestOf(Agent agent, double tradedKwh)
    {
        var minimumLeft = agent.MinKwh - tradedKwh;
        var minKwh = minimumLeft > NegligibleMinimum ? minimumLeft : 0;

        return agent with
        {
            MinKwh = minKwh,
            MaxKwh = Math.Max(minKwh, agent.MaxKwh - tradedKwh),
            MinPrice = Math.Min(agent.MaxPrice, agent.MinPrice + RiseInCost(agent, tradedKwh)),
        };
    }

    /// <summary>How far a producer's marginal cost has climbed once it has sold so many kWh.</summary>
    private static double RiseInCost(Agent agent, double soldKwh)
    {
        var curveKwh = agent.MaxKwh - agent.MinKwh;
        var hasClimbed = agent.Role == Role.Producer && soldKwh > agent.MinKwh && curveKwh > 0;
        if (!hasClimbed)
            return 0;

        var shareOfCurve = Math.Min(1, (soldKwh - agent.MinKwh) / curveKwh);
        return (agent.MaxPrice - agent.MinPrice) * shareOfCurve;
    }
}
