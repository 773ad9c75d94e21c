namespace Commonwatt;

/// <summary>
/// The price intervention of the negotiation thesis, equations 4.18 and 4.19. Each household in deficit buys its minimum
/// from the producers, pro rata to their earnings, at the price that it can afford. The rest of the market clears again.
/// </summary>
internal sealed class PriceIntervention(Network network, MarketOutcome free)
{
    private readonly Arc[] arcs = [.. network.Arcs];
    private readonly double[] injections = new double[network.Agents.Count];
    private readonly List<(Flow Flow, double Price)> trades = [];
    private readonly Dictionary<int, int[]> routes = [];

    public MarketOutcome Apply(Func<Network, Allocation> solve)
    {
        int[] producers =
        [
            .. Enumerable.Range(0, injections.Length).Where(i => network.Agents[i].Role == Role.Producer),
        ];
        var warnings = new List<string>();
        var (funded, shortfall) = (0d, 0d);
        foreach (var (i, household) in free.Agents.Index().Where(agent => agent.Item.Deficit > 0))
        {
            var needed = household.Agent.MinKwh - household.Agent.SolarKwh;
            var missing = Supply(i, needed, producers) is > MarketOutcome.Tiny and var kwh ? kwh : 0;
            (funded, shortfall) = (
                funded + household.Deficit * (1 - missing / needed),
                shortfall + household.Deficit * missing / needed
            );
            if (missing > 0)
            {
                warnings.Add(
                    FormattableString.Invariant(
                        $"No producer can supply {missing:0.###} kWh of the minimum of {UserText.Quote(household.Agent.Id)}, which it buys at the market's price."
                    )
                );
            }
        }

        try
        {
            var rest = solve(
                new Network(
                    [.. network.Agents.Select((agent, i) => Remainder(agent, injections[i]))],
                    network.Nodes,
                    arcs
                )
            );
            return MarketOutcome
                .Of(
                    network.Agents,
                    rest with
                    {
                        Injections = [.. rest.Injections.Zip(injections, (a, b) => a + b)],
                    },
                    trades
                )
                .After(free, new Funding(Producers: funded, Shortfall: shortfall), warnings);
        }
        catch (InputException)
        {
            var paid = PovertyTariff.Apply(
                network,
                free,
                SupportRules.Default with
                {
                    Financing = Financing.Producers,
                }
            );
            return paid with
            {
                Warnings =
                [
                    "The fixed trades would take energy or capacity that others' minimums need. The free market's trades stand, and the producers make good the deficit in money.",
                    .. paid.Warnings,
                ],
            };
        }
    }

    /// <summary>What is left of an agent's curve beyond its fixed trades.</summary>
    private static Agent Remainder(Agent agent, double injection)
    {
        var (taken, size) = (Math.Abs(injection), agent.MaxKwh - agent.MinKwh);
        var rise =
            agent.Role == Role.Producer && taken > agent.MinKwh && size > 0
                ? (agent.MaxPrice - agent.MinPrice) * Math.Min(1, (taken - agent.MinKwh) / size)
                : 0;
        var least = agent.MinKwh - taken > 1e-9 ? agent.MinKwh - taken : 0;
        return agent with
        {
            MinKwh = least,
            MaxKwh = Math.Max(least, agent.MaxKwh - taken),
            MinPrice = Math.Min(agent.MaxPrice, agent.MinPrice + rise),
        };
    }

    /// <summary>Shares a need among the producers who can still reach the household, again and again, and returns what none can supply.</summary>
    private double Supply(int household, double needed, int[] producers)
    {
        while (
            needed > 1e-10
            && Array.FindAll(producers, producer => Spare(producer) > 1e-10 && Route(producer, household) is not null)
                is [_, ..] able
        )
        {
            var weights = Array.ConvertAll(able, producer => free.Agents[producer].Margin);
            weights = weights.Sum() > 0 ? weights : Array.ConvertAll(able, Spare);
            var perWeight = needed / weights.Sum();
            foreach (var (producer, weight) in able.Zip(weights))
                needed -= Sell(producer, household, Math.Min(weight * perWeight, Spare(producer)));
        }

        return needed;
    }

    private double Spare(int producer) => network.Agents[producer].MaxKwh - injections[producer];

    /// <summary>Sells as much of an amount as the cheapest route has room for. The route's fees come out of the producer's price.</summary>
    private double Sell(int producer, int household, double kwh)
    {
        if (kwh <= 0 || Route(producer, household) is not { } route)
            return 0;
        kwh = Math.Min(kwh, route.Min(arc => arcs[arc].Capacity));
        foreach (var arc in route)
            arcs[arc] = arcs[arc] with { Capacity = arcs[arc].Capacity - kwh };
        if (route.Any(arc => arcs[arc].Capacity == 0))
            routes.Clear();

        var flow = new Flow(
            producer,
            household,
            kwh,
            route.Sum(arc => arcs[arc].SellerFee),
            route.Sum(arc => arcs[arc].BuyerFee)
        );
        trades.Add((flow, network.Agents[household].MaxPrice - flow.BuyerFee));
        (injections[producer], injections[household]) = (injections[producer] + kwh, injections[household] - kwh);
        return kwh;
    }

    /// <summary>The arcs of the cheapest route that has room, or null.</summary>
    private List<int>? Route(int producer, int household)
    {
        if (!routes.TryGetValue(producer, out var via))
        {
            var fees = new double[network.Nodes];
            Array.Fill(fees, double.PositiveInfinity);
            fees[producer] = 0;
            via = routes[producer] = network.Graph.Relax(
                fees,
                [
                    .. arcs.SelectMany(arc =>
                        (double[])[arc.Capacity > 0 ? arc.Fee : double.PositiveInfinity, double.PositiveInfinity]
                    ),
                ]
            );
        }

        var route = new List<int>();
        for (var node = household; via[node] >= 0; node = network.Graph.NodeOf[via[node]])
            route.Add(via[node] / 2);
        return route.Count > 0 ? route : null;
    }
}
