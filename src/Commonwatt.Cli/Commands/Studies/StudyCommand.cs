using System.CommandLine;
using Commonwatt.Reports;

namespace Commonwatt.Cli;

/// <summary><c>commonwatt study</c> repeats a paper's experiment. Each table that it prints is written too.</summary>
internal sealed class StudyCommand(Terminal terminal)
{
    private const string Name = "study";

    private readonly Option<int?> seed = CheckedOption.WholeNumber(
        "--seed",
        $"Draws the sample. [default: {Experiments.DefaultSeed}]",
        min: 0,
        max: int.MaxValue
    );
    private readonly OutputOptions output = new(Name, defaultFolder: "study");
    private readonly Option<string> caseFolder = new("--case")
    {
        Description = "Run it on this case, in place of the paper's community.",
        HelpName = "dir",
    };
    private readonly Option<int?> repeat = CheckedOption.WholeNumber(
        "--repeat",
        "Draw this many samples, and give ranges. [default: 1]",
        min: 1,
        max: 1000
    );

    public Command Define()
    {
        var sharing = Study("sharing", "Three ways to share the savings, under equal and unequal prices.");
        sharing.SetAction(parsed => Run(parsed, experiments => experiments.Sharing()));

        var pool = Study("pool", "The household pool in four scenarios, with and without a cartel.");
        pool.SetAction(parsed => Run(parsed, experiments => experiments.Pool()));

        var twoTier = Study("two-tier", "The two-tier auction under the published and the sound rules.");
        twoTier.SetAction(parsed => Run(parsed, experiments => experiments.TwoTier()));

        var poverty = Study(
            "energy-poverty",
            "Two support schemes in three architectures and five samples of a Spanish month."
        );
        poverty.Add(repeat);
        poverty.SetAction(parsed =>
            Run(parsed, experiments => experiments.EnergyPoverty(parsed.GetValue(repeat) ?? 1))
        );

        return new Command(Name, "Repeat the experiment of one of the published works.")
        {
            sharing,
            pool,
            twoTier,
            poverty,
        };
    }

    private Command Study(string name, string description) =>
        new(name, description) { seed, output.Folder, output.Format, caseFolder };

    private void Run(ParseResult parsed, Func<Experiments, StudyOutput> runOne)
    {
        using var results = output.Open(parsed);

        var experiments = new Experiments(terminal, parsed.GetValue(caseFolder), parsed.GetValue(seed));
        var (report, tables) = terminal.Track("Running the study", _ => runOne(experiments));

        results.WriteReport(report);
        foreach (var table in tables)
            results.WriteGrid(table.Name, table.Grid);

        terminal.Commit(results);
        terminal.ShowResults(results, report.Title, report.Subtitle, tables.Select(table => table.Grid));
    }
}

/// <summary>A study's report, and the tables that are also printed and written as files.</summary>
internal sealed record StudyOutput(Report Report, IReadOnlyList<NamedGrid> Tables);

/// <summary>A table, with the name of its file.</summary>
internal sealed record NamedGrid(string Name, Grid Grid);
