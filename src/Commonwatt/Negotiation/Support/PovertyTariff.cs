namespace Commonwatt;

/// <summary>The energy-poverty tariff of the negotiation thesis, equations 4.8 to 4.17. Prices stay those of the free market.</summary>
internal static class PovertyTariff
{
    // A fall in price too small to open another link, within which producers make their whole cut.
    private const double Nudge = 1e-5;

    public static MarketOutcome Apply(Network network, MarketOutcome free, SupportRules rules)
    {
        var (margins, earnings) = (Margins(Role.Consumer), Margins(Role.Producer));
        var split = rules.Split((decimal)free.Deficit, 0, (decimal)margins, (decimal)earnings);
        var unfunded = earnings > 0 ? 0 : (double)split.Producers;
        var funding = new Funding(
            (double)split.Consumers,
            (double)split.Producers - unfunded,
            (double)split.Public + unfunded
        );
        var support = Array.ConvertAll(free.Agents, agent =>
            agent.Margin == 0
                ? agent.Deficit
                : -agent.Margin
                    * (agent.Agent.Role == Role.Producer ? funding.Producers / earnings : funding.Consumers / margins)
        );

        var final = funding.Consumers == 0 ? free : WithLowerDemand(network, free, support);
        final = final with
        {
            Agents =
            [
                .. final.Agents.Select(
                    (agent, i) =>
                        agent with
                        {
                            Support = support[i],
                            SupportPerKwh = (
                                agent.Agent.IsLowIncome
                                    ? agent.Agent.MinKwh - agent.Agent.SolarKwh
                                    : Math.Abs(agent.Injection)
                            )
                                is > MarketOutcome.Tiny
                                    and var kwh
                                ? support[i] / kwh
                                : 0,
                        }
                ),
            ],
        };
        return final.After(
            free,
            funding,
            unfunded > 0
                ?
                [
                    FormattableString.Invariant(
                        $"No producer has earnings, so their part of the support, {unfunded:0.00}, is public money."
                    ),
                ]
                : []
        );

        double Margins(Role role) => free.Agents.Where(agent => agent.Agent.Role == role).Sum(agent => agent.Margin);
    }

    /// <summary>What a consumer buys once it pays the smallest levy per kWh that raises its contribution.</summary>
    private static double DemandWithLevy(AgentOutcome consumer, double contribution)
    {
        double Demand(double levy) =>
            Math.Min(-consumer.Injection, -consumer.Agent.Supply.At(consumer.MarginalPrice + levy));

        // What a levy raises is concave up to the consumer's highest price, where it is the whole margin.
        var (low, high) = (0d, consumer.Agent.MaxPrice - consumer.MarginalPrice);
        for (var step = 0; step < 60; step++)
        {
            (low, high) =
                (low + high) / 2 is var levy && levy * Demand(levy) < contribution ? (levy, high) : (low, levy);
        }

        return Demand(low);
    }

    /// <summary>
    /// Producers without an lcoe all cut output by one percentage. Where the links do not let that match the lower demand,
    /// those with an lcoe follow, and prosumers last.
    /// </summary>
    private static MarketOutcome WithLowerDemand(Network network, MarketOutcome free, double[] support)
    {
        var allocation = ExactSolver.Solve(
            network,
            [
                .. free.Agents.Select(
                    (agent, i) =>
                        (agent.Agent.Role, agent.Injection, agent.MarginalPrice) switch
                        {
                            (Role.Consumer, < 0, _) => new Supply(
                                support[i] < 0 ? -DemandWithLevy(agent, -support[i]) : agent.Injection
                            ),
                            (Role.Producer, var output, var price) when agent.Agent.Lcoe is null => new Supply(
                                0,
                                output,
                                price - Nudge,
                                price
                            ),
                            (var role, var output, var price) => new Supply(
                                0,
                                output,
                                price - (role == Role.Producer ? 2 : 3) * Nudge,
                                price - (role == Role.Producer ? 2 : 3) * Nudge
                            ),
                        }
                ),
            ],
            lenient: true
        );
        var cut = MarketOutcome.Of(
            network.Agents,
            allocation with
            {
                Prices = [.. free.Agents.Select(agent => agent.MarginalPrice)],
            }
        );

        // A must-run producer may end below its minimum.
        return cut with
        {
            Agents =
            [
                .. cut.Agents.Select(
                    (agent, i) =>
                        agent.Agent.Role == Role.Producer ? agent with { Produced = allocation.Injections[i] } : agent
                ),
            ],
        };
    }
}
