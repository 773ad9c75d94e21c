namespace Commonwatt;

/// <summary>The ways to solve a negotiated market.</summary>
internal enum Solver
{
    /// <summary>Find the optimum from all the agents' curves: <see cref="ExactSolver"/>.</summary>
    Exact,

    /// <summary>Let the agents negotiate, each knowing only its own curve: <see cref="AdmmSolver"/>.</summary>
    Admm,
}

/// <summary>Which solver to use, and when a negotiation stops.</summary>
/// <param name="Solver">Which one.</param>
/// <param name="Tolerance">The relative disagreement and duality gap within which the agents have agreed.</param>
/// <param name="MaxRounds">The rounds after which they give up.</param>
internal sealed record SolverOptions(
    Solver Solver = Solver.Exact,
    double Tolerance = SolverOptions.DefaultTolerance,
    int MaxRounds = SolverOptions.DefaultMaxRounds
)
{
    private const double DefaultTolerance = 1e-6;
    private const int DefaultMaxRounds = 20_000;

    /// <summary>Is told how near a negotiation is to its end, from 0 to 1.</summary>
    public IProgress<double>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }

    public static SolverOptions From(Settings settings, Solver solver)
    {
        var tolerance = (double?)settings.Number("admm.tolerance", 1e-10m, 0.1m) ?? DefaultTolerance;
        var maxRounds = (int?)settings.Whole("admm.max_iterations", 1, 10_000_000) ?? DefaultMaxRounds;
        return new SolverOptions(solver, tolerance, maxRounds);
    }
}
