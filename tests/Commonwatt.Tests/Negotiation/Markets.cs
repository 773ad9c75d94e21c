namespace Commonwatt.Tests;

/// <summary>Negotiated markets for tests: agents to write small ones with, and random ones, solved once.</summary>
internal static class Markets
{
    public const int Seeds = 1500;

    /// <summary>Needs 2 kWh, and would take 6. A further kWh is worth 0.30 at first, and 0.05 less with each.</summary>
    public static readonly Agent Home = new("home", Role.Consumer)
    {
        MinKwh = 2,
        MaxKwh = 6,
        MinPrice = 0.1,
        MaxPrice = 0.3,
    };

    /// <summary>Makes up to 10 kWh at 0.10 each.</summary>
    public static readonly Agent PowerPlant = new("plant", Role.Producer)
    {
        MaxKwh = 10,
        MinPrice = 0.1,
        MaxPrice = 0.1,
    };

    private static readonly Lazy<SolvedMarket>[] SolvedBySeed =
    [
        .. Enumerable.Range(0, Seeds).Select(seed => new Lazy<SolvedMarket>(() => SolveIfPossible(seed))),
    ];

    /// <summary>Solves a market without support. With no links, every seller is linked to every buyer.</summary>
    public static Negotiation Solve(List<Agent> agents, List<Link> links = null, Solver solver = Solver.Exact) =>
        Negotiation.Run(Network.Of(agents, links), SupportRules.Default, new SolverOptions(solver));

    /// <summary>Checks a property of each random market that has a solution, among those of the first seeds.</summary>
    public static void ForSolvedMarkets(int seeds, Action<SolvedMarket> check)
    {
        ForSeeds(seeds, seed =>
        {
            var market = SolvedBySeed[seed].Value;
            if (market is not null)
                check(market);
        });
    }

    private static SolvedMarket SolveIfPossible(int seed)
    {
        var (agents, links) = RandomMarket.Draw(seed);
        try
        {
            return new SolvedMarket(seed, agents, links, Solve(agents, links));
        }
        catch (InputException)
        {
            return null;
        }
    }
}

/// <summary>A random market with the exact solver's answer. Tests share it, and must not change it.</summary>
internal sealed record SolvedMarket(int Seed, List<Agent> Agents, List<Link> Links, Negotiation Exact)
{
    public IEnumerable<Flow> Flows => Exact.Final.Trades.Select(trade => trade.Flow);
}
