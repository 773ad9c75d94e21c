namespace Commonwatt;

/// <summary>How one agent fares in a negotiated market. <c>Support</c> is negative for a contributor.</summary>
internal sealed record AgentOutcome(
    Agent Agent,
    double Consumed,
    double Produced,
    double MarginalPrice,
    double Paid,
    double Received,
    double Fees
)
{
    /// <summary>What the free market asks of a low-income household beyond its means.</summary>
    public double Deficit { get; init; }

    /// <summary>What another net consumer could spare in the free market, or what a producer earns in it.</summary>
    public double Margin { get; init; }

    public double Support { get; init; }

    public double SupportPerKwh { get; init; }

    public double Injection => Produced - Consumed;

    public double Utility => Agent.Utility(Consumed, Produced);

    public double NetCost => Paid - Received + Fees - Support;

    /// <summary>For a producer, its earnings.</summary>
    public double Welfare => (-Agent.Lcoe * Produced ?? Utility) - NetCost;
}

/// <summary>Who paid what a support scheme gave.</summary>
internal sealed record Funding(double Consumers = 0, double Producers = 0, double Public = 0, double Shortfall = 0)
{
    public double Paid => Consumers + Producers + Public;
}

/// <summary>A cleared market: its agents in their order, and their trades at the agreed prices.</summary>
internal sealed record MarketOutcome(AgentOutcome[] Agents, List<(Flow Flow, double Price)> Trades)
{
    /// <summary>Half the last place that results print.</summary>
    public const double Tiny = 5e-7;

    public Funding Funding { get; init; } = new();

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public double Welfare => Agents.Sum(agent => agent.Utility - agent.Fees);

    /// <summary>What left the agents who put energy in, however many links it then took.</summary>
    public double TradedKwh => Agents.Sum(agent => Math.Max(0, agent.Injection));

    public double Deficit => Agents.Sum(agent => agent.Deficit);

    public static MarketOutcome Of(
        IReadOnlyList<Agent> agents,
        Allocation allocation,
        IEnumerable<(Flow Flow, double Price)>? fixedTrades = null
    )
    {
        List<(Flow Flow, double Price)> trades =
        [
            .. allocation.Flows.Select(flow => (flow, flow.Price(allocation.Prices))),
            .. fixedTrades ?? [],
        ];
        var (paid, received, fees) = (new double[agents.Count], new double[agents.Count], new double[agents.Count]);
        foreach (var (flow, price) in trades)
        {
            paid[flow.Buyer] += flow.Kwh * price;
            received[flow.Seller] += flow.Kwh * price;
            fees[flow.Buyer] += flow.Kwh * flow.BuyerFee;
            fees[flow.Seller] += flow.Kwh * flow.SellerFee;
        }

        return new MarketOutcome(
            [
                .. agents.Select(
                    (agent, i) =>
                    {
                        var (consumed, produced) = agent.Activity(allocation.Injections[i]);
                        return new AgentOutcome(
                            agent,
                            consumed,
                            produced,
                            allocation.Prices[i],
                            paid[i],
                            received[i],
                            fees[i]
                        );
                    }
                ),
            ],
            trades
        );
    }

    /// <summary>Takes this as the free market, and works out its deficits and margins (equations 4.8, 4.11 and 4.12).</summary>
    public MarketOutcome Assessed() => this with { Agents = Array.ConvertAll(Agents, outcome =>
            {
                var (agent, bought) = (outcome.Agent, -outcome.Injection);
                var essential = Math.Max(0, agent.MinKwh - agent.SolarKwh);
                return agent.Role == Role.Producer ? outcome with { Margin = Math.Max(0, outcome.Welfare) }
                    : bought < Tiny ? outcome
                    : agent.IsLowIncome
                        ? outcome with
                        {
                            Deficit = Math.Max(0, outcome.NetCost / bought - agent.MaxPrice) * essential,
                        }
                    : outcome with { Margin = Math.Max(0, agent.MaxPrice - outcome.MarginalPrice) * essential };
            }) };

    /// <summary>Gives this outcome of a support scheme the free market's deficits and margins, and warns of the losses that it brings.</summary>
    public MarketOutcome After(MarketOutcome free, Funding funding, IEnumerable<string> warnings) =>
        this with
        {
            Agents =
            [
                .. Agents.Zip(free.Agents, (now, before) =>
                    now with
                    {
                        Deficit = before.Deficit,
                        Margin = before.Margin,
                    }
                ),
            ],
            Funding = funding,
            Warnings =
            [
                .. warnings,
                .. Agents
                    .Zip(free.Agents)
                    .Where(agent =>
                        agent.First.Agent.Role == Role.Producer
                        && agent.First.Welfare < Math.Min(0, agent.Second.Welfare) - Tiny
                    )
                    .Select(agent =>
                        FormattableString.Invariant(
                            $"The support pushes {UserText.Quote(agent.First.Agent.Id)} into a loss of {-agent.First.Welfare:0.00}. In the free market it earns {agent.Second.Welfare:0.00}."
                        )
                    ),
            ],
        };
}
