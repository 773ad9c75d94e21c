using Commonwatt.Files;
using Commonwatt.Reference;

namespace Commonwatt.Bench;

/// <summary>
/// Times both solvers beside HiGHS, from the agents and links in memory to quantities, prices and trades.
/// </summary>
internal static class Negotiations
{
    private static readonly SolverOptions Admm = new(Solver.Admm, Tolerance: 1e-6, MaxRounds: 20_000);

    public static void Run()
    {
        TimeSpainMonth();
        TimeManyAgents();
        TimeStudy();

        // The authors of prosumer-market report these rounds.
        CountRounds("links.csv", publishedRounds: 37);
        CountRounds("links-fee.csv", publishedRounds: 80);
    }

    private static void TimeSpainMonth()
    {
        var (agents, links) = Read("examples/spain-month", "links.csv");

        Measure.Call("baseline: spain-month by HiGHS", () => $"welfare {PairProgram.Welfare(agents, links):F3}");
        Measure.Call("spain-month by exact", () => SolveExactly(Network.Of(agents, links)));
        Measure.Call("spain-month by admm to 1e-6", () => Negotiate(Network.Of(agents, links)));
    }

    private static void TimeManyAgents()
    {
        // With the sample's shops, factory and producers, these make 200,000 agents.
        var agents = SpanishMarket.Agents(seed: 1, lowIncome: 6_000, households: 193_985, renewableShare: 0.277);

        var label = $"{agents.Count:N0} agents by exact";
        Measure.Call(label, () => SolveExactly(SpanishMarket.In(Architecture.PeerToPeer, agents)));
    }

    private static void TimeStudy()
    {
        string[] command = [Measure.Tool, "study", "energy-poverty", "--out", $"{Measure.Scratch}/study"];
        Measure.Process("study energy-poverty, whole process", runs: 5, command);
    }

    /// <summary>Prints the first round in which a negotiation of prosumer-market is close to HiGHS's optimum.</summary>
    private static void CountRounds(string linksFile, int publishedRounds)
    {
        var (agents, links) = Read($"{Measure.Shared}/cases/prosumer-market", linksFile);
        var optimum = PairProgram.Welfare(agents, links)!.Value;

        var course = AdmmSolver.Solve(Network.Of(agents, links), Admm).Rounds.ToList();
        var rounds = 1 + course.FindIndex(IsClose);

        Console.WriteLine(
            $"  prosumer-market, {linksFile}: {rounds} rounds to 1e-4 and 0.01 kWh, against {publishedRounds} published"
        );

        bool IsClose(Round round) =>
            Math.Abs(round.Welfare - optimum) <= 1e-4 * optimum && round.WorstDisagreement <= 0.01;
    }

    private static string SolveExactly(Network network) => Describe(ExactSolver.Solve(network), network);

    private static string Negotiate(Network network) => Describe(AdmmSolver.Solve(network, Admm), network);

    private static string Describe(Allocation allocation, Network network) =>
        $"welfare {network.Welfare(allocation):F3}, {allocation.Iterations} rounds";

    private static (List<Agent> Agents, List<Link> Links) Read(string folder, string linksFile)
    {
        var market = MarketFolder.Read(folder, linksFile, SupportRules.Default, new DataOptions(), new Findings());
        return (market.Agents, market.Links!);
    }
}
