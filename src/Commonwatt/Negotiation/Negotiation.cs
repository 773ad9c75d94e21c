namespace Commonwatt;

internal enum Solver
{
    Exact,
    Admm,
}

internal sealed record SolverOptions(Solver Solver = Solver.Exact, double Tolerance = 1e-6, int MaxRounds = 20_000)
{
    public IProgress<double>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }

    public static SolverOptions From(Settings settings, Solver solver) =>
        new(
            solver,
            (double)(settings.Number("admm.tolerance", 1e-10m, 0.1m) ?? 1e-6m),
            (int)(settings.Whole("admm.max_iterations", 1, 10_000_000) ?? 20_000)
        );
}

/// <summary>A market for one period, solved and then supported.</summary>
/// <param name="Solver">Which one.</param>
/// <param name="Scheme">The support.</param>
/// <param name="Free">The market without support.</param>
/// <param name="Final">The market with it.</param>
/// <param name="Gap">The relative duality gap: the larger one, if the scheme solves twice.</param>
/// <param name="Iterations">Of the free market.</param>
/// <param name="Rounds">The course of its negotiation, if it had one.</param>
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
    public static Negotiation Run(Network network, SupportRules support, SolverOptions options)
    {
        var (gap, rounds) = (0d, (List<Round>?)null);
        var allocation = Solve(network);
        var free = MarketOutcome.Of(network.Agents, allocation).Assessed();
        var final =
            free.Deficit == 0
                ? free
                : support.Scheme switch
                {
                    SupportScheme.Tariff => PovertyTariff.Apply(network, free, support),
                    SupportScheme.PriceIntervention => new PriceIntervention(network, free).Apply(Solve),
                    _ => free,
                };
        return new Negotiation(options.Solver, support.Scheme, free, final, gap, allocation.Iterations, rounds ?? []);

        Allocation Solve(Network market)
        {
            var solved = options.Solver == Solver.Exact ? ExactSolver.Solve(market) : Negotiate(market);
            gap = Math.Max(
                gap,
                Network.Gap(market.WelfareBound(solved.Prices), market.Welfare(solved.Injections, solved.Flows))
            );
            return solved;
        }

        Allocation Negotiate(Network market)
        {
            // A negotiation cannot tell a market without a solution from a slow one. This check takes the limits, not the prices.
            ExactSolver.Solve(market, [.. market.Agents.Select(agent => agent.Supply with { Low = 0, High = 0 })]);
            var admm = new AdmmSolver(market);
            rounds ??= admm.Rounds;
            return admm.Solve(options.Tolerance, options.MaxRounds, options.Progress, options.Cancellation)
                ?? throw new CheckFailedException(
                    FormattableString.Invariant(
                        $"The negotiation did not converge in {options.MaxRounds} rounds: partners still differ by {admm.Rounds[^1].Disagreement:G3} of {admm.Rounds[^1].Volume:G6} kWh. "
                    ) + "Raise admm.max_iterations or admm.tolerance, or use --solver exact."
                );
        }
    }
}
