using static System.FormattableString;

namespace Commonwatt;

/// <summary>
/// Lets the agents negotiate until they agree. <see cref="Bargaining"/> holds the rounds, in which nobody sees more
/// than its own links. This class decides when to stop, which is the only step that looks at the whole market.
/// </summary>
/// <remarks>
/// That partners agree does not show that their trades are the best ones, since they may be drifting along together.
/// So the duality gap must be within the tolerance as well.
/// </remarks>
internal sealed class AdmmSolver
{
    // Finding the gap costs more than a round. So after a check that fails, the next waits for one round in every 32
    // that have been held so far. That bounds both the number of checks and the rounds that are held in vain.
    private const int RoundsPerWait = 32;

    private readonly Network network;
    private readonly SolverOptions options;
    private readonly Bargaining bargaining;
    private double leastDisagreement = 1;

    private AdmmSolver(Network network, SolverOptions options)
    {
        this.network = network;
        this.options = options;
        bargaining = new Bargaining(network.Agents, network.Pairs());
    }

    /// <summary>Negotiates a market that is known to have a solution.</summary>
    /// <exception cref="InputException">The market has too many pairs of partners.</exception>
    /// <exception cref="CheckFailedException">The agents did not agree within the rounds allowed.</exception>
    public static Allocation Solve(Network network, SolverOptions options) =>
        new AdmmSolver(network, options).Negotiate();

    private Allocation Negotiate()
    {
        var nextCheck = 0;
        for (var roundsHeld = 1; roundsHeld <= options.MaxRounds; roundsHeld++)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            var round = bargaining.HoldRound();
            ReportProgress(round);

            if (round.RelativeDisagreement > options.Tolerance || roundsHeld < nextCheck)
                continue;
            if (AgreementIfOptimal(round) is { } agreement)
                return agreement;

            nextCheck = roundsHeld + 1 + roundsHeld / RoundsPerWait;
        }

        throw DidNotConverge(bargaining.Rounds[^1]);
    }

    /// <summary>Disagreement shrinks by about the same factor each round, so progress is its logarithm.</summary>
    private void ReportProgress(Round round)
    {
        var disagreement = Math.Max(round.RelativeDisagreement, options.Tolerance);
        leastDisagreement = Math.Min(leastDisagreement, disagreement);
        options.Progress?.Report(Math.Log(leastDisagreement) / Math.Log(options.Tolerance));
    }

    /// <summary>What the agents have agreed on, or null if its duality gap is not yet within the tolerance.</summary>
    private Allocation? AgreementIfOptimal(Round round)
    {
        var prices = bargaining.MarginalPrices();
        var bound = WelfareBound.At(prices, network);

        // Routing the trades is dear and changes the welfare a little, so the plans must first pass a stricter test.
        var plansAreOptimal = Network.Gap(bound, round.Welfare) <= options.Tolerance / 2;
        if (!plansAreOptimal)
            return null;

        var agreement = new Allocation(bargaining.Injections(), prices, RouteAgreedTotals(), bargaining.Rounds.Count)
        {
            Rounds = bargaining.Rounds,
        };
        return Network.Gap(bound, network.Welfare(agreement)) <= options.Tolerance ? agreement : null;
    }

    /// <summary>
    /// A negotiation spreads energy over every link that costs the same. So each agent's agreed total is sent again,
    /// over the fewest links. The exact solver does that, and sees only the totals.
    /// </summary>
    private List<Flow> RouteAgreedTotals()
    {
        var totals = Array.ConvertAll(bargaining.AgreedTotals(), Supply.Fixed);
        return ExactSolver.SolveLeniently(network, totals).Flows;
    }

    private CheckFailedException DidNotConverge(Round last) =>
        new(
            Invariant($"The negotiation did not converge in {options.MaxRounds} rounds: ")
                + Invariant($"partners still differ by {last.Disagreement:G3} of {last.Volume:G6} kWh. ")
                + "Raise admm.max_iterations or admm.tolerance, or use --solver exact."
        );
}
