using Commonwatt.Files;
using Commonwatt.Reference;

namespace Commonwatt.Bench;

/// <summary>Both solvers beside HiGHS. Each time runs from the agents and links in memory to quantities, prices and trades.</summary>
internal static class Negotiations
{
    public static void Run()
    {
        var (agents, links) = Read("examples/spain-month", "links.csv");
        Measure.Call("baseline: spain-month by HiGHS", () => $"welfare {PairProgram.Welfare(agents, links):F3}");
        Measure.Call("spain-month by exact", () => Describe(Network.Of(agents, links), ExactSolver.Solve));
        Measure.Call("spain-month by admm to 1e-6", () =>
            Describe(Network.Of(agents, links), network => new AdmmSolver(network).Solve(1e-6, 20_000, null, default)!)
        );

        var many = SpanishMarket.Agents(1, 6_000, 193_985, 0.277);
        Measure.Call($"{many.Count:N0} agents by exact", () =>
            Describe(SpanishMarket.In(Architecture.PeerToPeer, many), ExactSolver.Solve)
        );
        Measure.Process(
            "study energy-poverty, whole process",
            5,
            Measure.Tool,
            "study",
            "energy-poverty",
            "--out",
            $"{Measure.Scratch}/study"
        );

        foreach (var (file, published) in ((string, int)[])[("links.csv", 37), ("links-fee.csv", 80)])
        {
            (agents, links) = Read($"{Measure.Shared}/cases/prosumer-market", file);
            var (optimum, admm) = (
                PairProgram.Welfare(agents, links)!.Value,
                new AdmmSolver(Network.Of(agents, links))
            );
            admm.Solve(1e-6, 20_000, null, default);
            var rounds =
                1
                + admm.Rounds.FindIndex(round =>
                    Math.Abs(round.Welfare - optimum) <= 1e-4 * optimum && round.WorstDisagreement <= 0.01
                );
            Console.WriteLine(
                $"  prosumer-market, {file}: {rounds} rounds to 1e-4 and 0.01 kWh, against {published} published"
            );
        }
    }

    private static string Describe(Network network, Func<Network, Allocation> solve)
    {
        var solved = solve(network);
        return $"welfare {network.Welfare(solved.Injections, solved.Flows):F3}, {solved.Iterations} rounds";
    }

    private static (List<Agent> Agents, List<Link> Links) Read(string folder, string links) =>
        MarketFolder.Read(folder, links, SupportRules.Default, new DataOptions(), new Findings())
            is (var agents, { } read)
            ? (agents, read)
            : default;
}
