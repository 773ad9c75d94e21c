namespace Commonwatt;

/// <summary>A market for one period, solved and then supported.</summary>
/// <remarks>
/// The model and the support schemes are those of the negotiation thesis, <i>Alleviation of precarious access to
/// electricity through decentralised electricity market design</i>. See docs/negotiation.md and docs/support.md.
/// </remarks>
/// <param name="Solver">What solved it.</param>
/// <param name="Scheme">How low-income households are supported.</param>
/// <param name="Free">The market without support.</param>
/// <param name="Final">The market with it.</param>
/// <param name="Gap">The relative duality gap: the larger one, if the scheme solves twice.</param>
/// <param name="Iterations">The rounds that the solver took for the free market.</param>
/// <param name="Rounds">The course of the free market's negotiation, if it had one.</param>
internal sealed record Negotiation(
    Solver Solver,
    SupportScheme Scheme,
    MarketOutcome Free,
    MarketOutcome Final,
    double Gap,
    int Iterations,
    IReadOnlyList<Round> Rounds
)
{
    /// <exception cref="InputException">The agents' minimums cannot all be met.</exception>
    /// <exception cref="CheckFailedException">A negotiation did not converge.</exception>
    public static Negotiation Run(Network network, SupportRules support, SolverOptions options)
    {
        var solver = new MarketSolver(options);
        var allocation = solver.Solve(network);

        var free = MarketOutcome.Of(network.Agents, allocation).WithDeficitsAndMargins();
        var final = Supported(network, free, support, solver);

        return new Negotiation(
            options.Solver,
            support.Scheme,
            free,
            final,
            solver.WorstGap,
            allocation.Iterations,
            allocation.Rounds
        );
    }

    private static MarketOutcome Supported(Network network, MarketOutcome free, SupportRules rules, MarketSolver solver)
    {
        if (free.Deficit == 0)
            return free;

        return rules.Scheme switch
        {
            SupportScheme.Tariff => PovertyTariff.Apply(network, free, rules),
            SupportScheme.PriceIntervention => PriceIntervention.Apply(network, free, solver),
            _ => free,
        };
    }
}
