using static System.FormattableString;

namespace Commonwatt;

/// <summary>A trade in a negotiated market: a flow, and the price per kWh that its buyer pays its seller.</summary>
internal readonly record struct PricedFlow(Flow Flow, double Price);

/// <summary>Who paid what a support scheme gave, and the part of the deficit that it left unmet.</summary>
internal sealed record Funding(double Consumers = 0, double Producers = 0, double Public = 0, double Shortfall = 0)
{
    public double Paid => Consumers + Producers + Public;
}

/// <summary>A cleared market: its agents in their order, and their trades at the agreed prices.</summary>
internal sealed record MarketOutcome(AgentOutcome[] Agents, List<PricedFlow> Trades)
{
    /// <summary>Half the last place that results print. Anything less counts as nothing.</summary>
    public const double Tiny = 5e-7;

    public Funding Funding { get; init; } = new();

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public double Welfare => Agents.Sum(agent => agent.Utility - agent.Fees);

    /// <summary>What left the agents who put energy in, however many links it then took.</summary>
    public double TradedKwh => Agents.Sum(agent => Math.Max(0, agent.Injection));

    public double Deficit => Agents.Sum(agent => agent.Deficit);

    /// <summary>Prices a solver's flows, and adds up what each agent pays and receives.</summary>
    /// <param name="agents">All agents of the market.</param>
    /// <param name="allocation">The solver's answer. Its injections include the fixed trades.</param>
    /// <param name="fixedTrades">Trades that were made outside the solver, at prices of their own.</param>
    public static MarketOutcome Of(
        IReadOnlyList<Agent> agents,
        Allocation allocation,
        IEnumerable<PricedFlow>? fixedTrades = null
    )
    {
        var trades = allocation.Flows.ConvertAll(flow => new PricedFlow(flow, flow.PriceAt(allocation.Prices)));
        trades.AddRange(fixedTrades ?? []);

        var paid = new double[agents.Count];
        var received = new double[agents.Count];
        var fees = new double[agents.Count];
        foreach (var (flow, price) in trades)
        {
            paid[flow.Buyer] += flow.Kwh * price;
            received[flow.Seller] += flow.Kwh * price;
            fees[flow.Buyer] += flow.Kwh * flow.BuyerFee;
            fees[flow.Seller] += flow.Kwh * flow.SellerFee;
        }

        var outcomes = new AgentOutcome[agents.Count];
        for (var i = 0; i < outcomes.Length; i++)
        {
            var (consumed, produced) = agents[i].UseAt(allocation.Injections[i]);
            var price = allocation.Prices[i];
            outcomes[i] = new AgentOutcome(agents[i], consumed, produced, price, paid[i], received[i], fees[i]);
        }

        return new MarketOutcome(outcomes, trades);
    }

    /// <summary>Takes this as the free market, and works out its deficits and margins.</summary>
    public MarketOutcome WithDeficitsAndMargins() => WithEachAgent((agent, _) => agent.WithDeficitOrMargin());

    /// <summary>
    /// Takes this as the result of a support scheme. It keeps the free market's deficits and margins, and warns of
    /// the losses that the scheme brings.
    /// </summary>
    public MarketOutcome AsSupported(MarketOutcome free, Funding funding, IEnumerable<string> warnings)
    {
        var supported = WithEachAgent(KeepDeficitAndMargin);
        return supported with { Funding = funding, Warnings = [.. warnings, .. LossesSince(free)] };

        AgentOutcome KeepDeficitAndMargin(AgentOutcome agent, int i) =>
            agent with
            {
                Deficit = free.Agents[i].Deficit,
                Margin = free.Agents[i].Margin,
            };
    }

    /// <summary>A copy in which each agent's outcome is changed by a function of that outcome and its index.</summary>
    public MarketOutcome WithEachAgent(Func<AgentOutcome, int, AgentOutcome> change)
    {
        AgentOutcome[] changed = [.. Agents.Select(change)];
        return this with { Agents = changed };
    }

    /// <summary>A warning for each producer who makes a loss, and fares worse than in the free market.</summary>
    private IEnumerable<string> LossesSince(MarketOutcome free)
    {
        foreach (var (now, before) in Agents.Zip(free.Agents))
        {
            if (now.Agent.Role == Role.Producer && now.Welfare < Math.Min(0, before.Welfare) - Tiny)
            {
                var producer = UserText.Quote(now.Agent.Id);
                yield return Invariant($"The support pushes {producer} into a loss of {-now.Welfare:0.00}. ")
                    + Invariant($"In the free market it earns {before.Welfare:0.00}.");
            }
        }
    }
}
