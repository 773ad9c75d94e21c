namespace Commonwatt.Reports;

internal static class NegotiationReport
{
    private const int MostAgentsDrawn = 24,
        MostRoundsDrawn = 2000;

    public static Report Of(Negotiation negotiation, string name)
    {
        var final = negotiation.Final;
        var trading = final.Trades.SelectMany(trade => (int[])[trade.Flow.Seller, trade.Flow.Buyer]).ToHashSet();
        AgentOutcome[] shown =
        [
            .. final.Agents.Where((agent, i) => agent.Agent.Role != Role.Hub || trading.Contains(i)),
        ];
        var groups = Groups(shown).ToList();
        var active = groups.FindAll(group => group.Any(agent => agent.Agent.Role != Role.Hub));
        var before = negotiation.Free.Agents.ToDictionary(agent => agent.Agent.Id, agent => agent.Welfare);
        return new Report(
            name,
            Subtitle(negotiation),
            [
                Headline(negotiation),
                new Warnings(final.Warnings),
                Trades(final, shown.Length <= MostAgentsDrawn ? [.. shown.GroupBy(agent => agent.Agent.Id)] : groups),
                new Chart(
                    "Marginal price by class",
                    "per kWh",
                    groups.Select(group => group.Key),
                    new Plot(
                        "Mean",
                        Mark.Bars,
                        groups.Select(group => (double?)group.Average(agent => agent.MarginalPrice))
                    )
                )
                {
                    Half = true,
                    Note = "The mean of its agents, fees included.",
                },
                new Chart(
                    "Welfare by class",
                    "",
                    active.Select(group => group.Key),
                    [
                        .. final == negotiation.Free
                            ? (Plot[])[]
                            :
                            [
                                new Plot(
                                    "Free market",
                                    Mark.Bars,
                                    active.Select(group => (double?)group.Sum(agent => before[agent.Agent.Id])),
                                    Colour.Grey
                                ),
                            ],
                        new Plot(
                            "With support",
                            Mark.Bars,
                            active.Select(group => (double?)group.Sum(agent => agent.Welfare)),
                            Colour.Blue
                        ),
                    ]
                )
                {
                    Half = true,
                    Note = "Utility less what is paid. For producers, their earnings.",
                },
                .. final == negotiation.Free ? (Block[])[] : [Funders(negotiation, active, before)],
                .. negotiation.Rounds.Count == 0 ? (Block[])[] : [Convergence(negotiation)],
                new Grid(
                    "Classes",
                    [
                        "Class",
                        "Agents",
                        "Consumed kWh",
                        "Produced kWh",
                        "Paid",
                        "Received",
                        "Fees",
                        "Support",
                        "Welfare",
                    ],
                    [
                        .. groups.Select(group =>
                            (string[])
                                [
                                    group.Key,
                                    Words.Number((decimal)group.Count(), 0),
                                    .. (
                                        (Func<AgentOutcome, double>[])
                                            [
                                                a => a.Consumed,
                                                a => a.Produced,
                                                a => a.Paid,
                                                a => a.Received,
                                                a => a.Fees,
                                                a => a.Support,
                                                a => a.Welfare,
                                            ]
                                    ).Select(value => Words.Number(group.Sum(value), 2)),
                                ]
                        ),
                    ]
                )
                {
                    Note = "Each agent is in outcome.csv.",
                },
            ]
        );
    }

    public static string Subtitle(Negotiation negotiation) =>
        $"{Words.Count(negotiation.Final.Agents.Length, "agent")}, solved by {Keyword.Of(negotiation.Solver)}, "
        + (
            negotiation.Scheme == SupportScheme.None
                ? "without support"
                : $"with the support {Keyword.Of(negotiation.Scheme)}"
        );

    public static Figures Headline(Negotiation negotiation) =>
        new(
            new(
                "Welfare",
                Words.Number(negotiation.Final.Welfare, negotiation.Final.Welfare is > -100 and < 100 ? 4 : 2),
                "utility less costs and fees"
            ),
            new(
                "Traded",
                Words.Kwh((decimal)negotiation.Final.TradedKwh),
                $"in {Words.Count(negotiation.Final.Trades.Count(trade => trade.Flow.Kwh >= MarketOutcome.Tiny), "trade")}"
            ),
            new(
                "Low-income deficit",
                Words.Number(negotiation.Free.Deficit, 2),
                $"of which support makes good {Words.Number(negotiation.Final.Funding.Paid, 2)}"
            ),
            new(
                "Duality gap",
                FormattableString.Invariant($"{negotiation.Gap:0.0e0}"),
                $"after {Words.Count(negotiation.Iterations, "round")}"
            )
        );

    /// <summary>By class, with low-income households apart and few producers each alone. Too many classes go by role.</summary>
    private static IEnumerable<IGrouping<string, AgentOutcome>> Groups(AgentOutcome[] agents)
    {
        var fewProducers = agents.Count(agent => agent.Agent.Role == Role.Producer) <= 4;
        var groups = agents
            .GroupBy(agent =>
                agent.Agent.IsLowIncome ? "low income"
                : fewProducers && agent.Agent.Role == Role.Producer ? agent.Agent.Id
                : agent.Agent.Class ?? agent.Agent.Id
            )
            .ToList();
        return groups.Count <= MostAgentsDrawn
            ? groups
            : agents.GroupBy(agent => agent.Agent.IsLowIncome ? "low income" : $"{Keyword.Of(agent.Agent.Role)}s");
    }

    private static Graph Trades(MarketOutcome outcome, List<IGrouping<string, AgentOutcome>> groups)
    {
        var node = groups
            .Index()
            .SelectMany(group => group.Item.Select(agent => (agent.Agent.Id, group.Index)))
            .ToDictionary();
        return new Graph(
            "Who sells to whom",
            "kWh",
            [
                .. groups.Select(group =>
                    (
                        group.Count() > 1 ? $"{group.Key} ({group.Count()})" : group.Key,
                        group.First().Agent.Role switch
                        {
                            Role.Producer => Colour.Orange,
                            Role.Hub => Colour.Grey,
                            _ => Colour.Blue,
                        }
                    )
                ),
            ],
            [
                .. outcome
                    .Trades.GroupBy(
                        trade =>
                            (
                                From: node[outcome.Agents[trade.Flow.Seller].Agent.Id],
                                To: node[outcome.Agents[trade.Flow.Buyer].Agent.Id]
                            ),
                        trade => trade.Flow.Kwh
                    )
                    .Where(edge => edge.Key.From != edge.Key.To && edge.Sum() >= MarketOutcome.Tiny)
                    .Select(edge => (edge.Key.From, edge.Key.To, edge.Sum())),
            ]
        )
        {
            Note =
                "Producers are orange, consumers blue and hubs grey. A wider arrow carries more energy. Trades within a class are not drawn.",
        };
    }

    private static Chart Funders(
        Negotiation negotiation,
        List<IGrouping<string, AgentOutcome>> groups,
        Dictionary<string, double> before
    )
    {
        var funders = groups
            .Select(group =>
                (
                    group.Key,
                    Amount: group.Sum(agent =>
                        negotiation.Scheme == SupportScheme.Tariff ? -agent.Support
                        : agent.Agent.Role == Role.Producer ? before[agent.Agent.Id] - agent.Welfare
                        : 0
                    )
                )
            )
            .Append((Key: "public money", Amount: negotiation.Final.Funding.Public))
            .Where(funder => funder.Amount > MarketOutcome.Tiny)
            .OrderByDescending(funder => funder.Amount)
            .ToList();
        return new Chart(
            "Who funds the support",
            "",
            funders.Select(funder => funder.Key),
            new Plot("Given", Mark.Bars, funders.Select(funder => (double?)funder.Amount), Colour.Green)
        )
        {
            Half = true,
            Note =
                negotiation.Scheme == SupportScheme.Tariff
                    ? "Contributions to the tariff."
                    : "Earnings lost against the free market.",
        };
    }

    private static Chart Convergence(Negotiation negotiation)
    {
        var rounds = negotiation
            .Rounds.Index()
            .Where(round => round.Index % (1 + negotiation.Rounds.Count / MostRoundsDrawn) == 0)
            .ToList();
        Plot Line(string name, Func<Round, double> value) =>
            new(name, Mark.Line, rounds.Select(round => (double?)Math.Clamp(value(round.Item), 1e-10, 1)));
        return new Chart(
            "How the negotiation converged",
            "",
            rounds.Select(round => $"{round.Index + 1}"),
            Line("Disagreement over volume", round => round.Disagreement / Math.Max(round.Volume, 1e-3)),
            Line("Welfare's distance from the result", round => Network.Gap(round.Welfare, negotiation.Free.Welfare))
        )
        {
            Half = true,
            Across = "round",
            Logarithmic = true,
            Note = "Both relative.",
        };
    }
}
