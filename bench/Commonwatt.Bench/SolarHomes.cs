using System.Text.Json.Nodes;

namespace Commonwatt.Bench;

/// <summary>The installed tool on a measured year of 53 homes.</summary>
internal static class SolarHomes
{
    public const string Folder = $"{Measure.Shared}/cases/solar-homes";

    /// <summary>A tenth of the year beside the whole shows whether memory grows with the ledger's length.</summary>
    public static void Ledger()
    {
        foreach (var (period, last) in ((string, string)[])[("36 days", "2012-08-05"), ("a year", "2013-06-30")])
        {
            string[] run = [Measure.Tool, "run", Folder, "--to", last, "--out", $"{Measure.Scratch}/ledger"];
            Measure.Process($"baseline: run without a ledger, {period}", 3, run);
            Measure.Process(
                $"run --ledger, {period}",
                3,
                [.. run, "--ledger", "--signing-key", $"{Measure.Scratch}/operator.key"]
            );
            Measure.Process(
                $"ledger verify, {period}, {new FileInfo($"{Measure.Scratch}/ledger/ledger.jsonl").Length >> 20} MB",
                3,
                Measure.Tool,
                "ledger",
                "verify",
                $"{Measure.Scratch}/ledger/ledger.jsonl"
            );
        }
    }

    public static void Run()
    {
        var plain = Measure.Process(
            "baseline: a plain C# program, total savings only",
            5,
            Environment.ProcessPath!,
            "plain-settlement",
            Folder
        );
        foreach (var design in DesignList.Names)
        {
            var run = Measure.Process(
                $"run --design {design}",
                5,
                Measure.Tool,
                "run",
                Folder,
                "--design",
                design,
                "--json",
                "--out",
                $"{Measure.Scratch}/solar-homes"
            );
            if (design == "price-based")
                Console.WriteLine($"    savings {JsonNode.Parse(run.Output)!["savings"]}, baseline {plain.Output}");
        }

        Measure.Process("compare", 3, Measure.Tool, "compare", Folder, "--out", $"{Measure.Scratch}/comparison");
    }
}
