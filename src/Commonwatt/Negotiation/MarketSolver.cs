namespace Commonwatt;

/// <summary>Solves markets with the solver that the options choose, and measures how good each answer is.</summary>
internal sealed class MarketSolver(SolverOptions options)
{
    /// <summary>The largest relative duality gap of the answers so far.</summary>
    public double WorstGap { get; private set; }

    /// <exception cref="InputException">The agents' minimums cannot all be met.</exception>
    /// <exception cref="CheckFailedException">A negotiation did not converge.</exception>
    public Allocation Solve(Network network)
    {
        var allocation = options.Solver == Solver.Exact ? ExactSolver.Solve(network) : Negotiate(network);
        WorstGap = Math.Max(WorstGap, network.DualityGap(allocation));
        return allocation;
    }

    private Allocation Negotiate(Network network)
    {
        // A negotiation cannot tell a market without a solution from a slow one.
        ExactSolver.CheckMinimums(network);
        return AdmmSolver.Solve(network, options);
    }
}
