using System.CommandLine;
using Commonwatt.Files;
using Commonwatt.Reports;

namespace Commonwatt.Cli;

/// <summary>Repeats a paper's experiment. Each table that it prints is also written as CSV.</summary>
internal static class StudyCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Option<string>("--case")
        {
            Description = "Run it on this case, in place of the paper's community.",
            HelpName = "dir",
        };
        var (seed, output, format) = (
            Options.Whole("--seed", "Draws the sample. [default: 1]", 0, int.MaxValue),
            Options.Out("study"),
            Options.Format()
        );
        var repeat = Options.Whole("--repeat", "Draw this many samples, and give ranges. [default: 1]", 1, 1000);
        var options = new SettlementOptions { CancellationToken = terminal.Cancellation };
        CaseFolder? Case(ParseResult parsed) => parsed.GetValue(folder) is { } path ? terminal.Load(path, []) : null;

        Command Study(
            string name,
            string description,
            Func<ParseResult, (Report Report, (string Name, Grid Grid)[] Tables)> run,
            params Option[] more
        )
        {
            var command = new Command(name, description) { seed, output, format };
            Array.ForEach(more, command.Add);
            command.SetAction(parsed =>
            {
                using var results = new OutputFolder(parsed.GetValue(output)!, "study")
                {
                    Format = parsed.GetValue(format) ?? default,
                };
                var (report, tables) = terminal.Track("Running the study", _ => run(parsed));
                results.Write(report);
                Array.ForEach(tables, table => results.Write(table.Name, table.Grid));
                terminal.Finish(results, null, report, tables.Select(table => table.Grid));
            });
            return command;
        }

        return new Command("study", "Repeat the experiment of one of the published works.")
        {
            Study(
                "sharing",
                "Three ways to share the savings, under equal and unequal prices.",
                parsed =>
                {
                    var study = SharingStudy.Run(
                        Case(parsed)?.Community ?? SharingStudy.Sample(parsed.GetValue(seed) ?? 1),
                        options
                    );
                    return (
                        SharingStudyReport.Of(study),
                        [
                            ("savings", SharingStudyReport.Table(study)),
                            ("findings", StudyParts.Findings("", study.Findings())),
                        ]
                    );
                },
                folder
            ),
            Study(
                "pool",
                "The household pool in four scenarios, with and without a cartel.",
                parsed =>
                {
                    var study = Case(parsed) is { } own
                        ? PoolStudy.On(own.Community, new Pool(own.Settings), options)
                        : PoolStudy.OnSample(parsed.GetValue(seed) ?? 1, options);
                    return (
                        PoolStudyReport.Of(study),
                        [
                            ("scenarios", PoolStudyReport.Scenarios(study)),
                            ("findings", StudyParts.Findings("", study.Findings())),
                        ]
                    );
                },
                folder
            ),
            Study(
                "two-tier",
                "The two-tier auction under the published and the sound rules.",
                parsed =>
                {
                    var loaded = Case(parsed) ?? BuiltIn("microgrid-day");
                    var settings = parsed.GetValue(seed) is { } number
                        ? loaded.Settings.With(("auction.seed", (decimal)number))
                        : loaded.Settings;
                    var study = TwoTierStudy.Run(
                        loaded.Community,
                        settings,
                        isPapers: parsed.GetValue(folder) is null,
                        options
                    );
                    return (
                        TwoTierStudyReport.Of(study),
                        [.. TwoTierStudyReport.Tables(study).Select(grid => (grid.Header[0], grid))]
                    );
                },
                folder
            ),
            Study(
                "energy-poverty",
                "Two support schemes in three architectures and five samples of a Spanish month.",
                parsed =>
                {
                    if (parsed.GetValue(folder) is { } market)
                        return SchemesOn(market, terminal);
                    var study = PovertyStudy.Run(
                        parsed.GetValue(seed) ?? 1,
                        parsed.GetValue(repeat) ?? 1,
                        terminal.Cancellation
                    );
                    return (
                        PovertyStudyReport.Of(study),
                        [("cases", PovertyStudyReport.Cases(study)), ("thesis", PovertyStudyReport.Comparison(study))]
                    );
                },
                folder,
                repeat
            ),
        };
    }

    /// <summary>Each table of links in a market's folder is an architecture.</summary>
    private static (Report, (string, Grid)[]) SchemesOn(string folder, Terminal terminal)
    {
        var (findings, solver) = (new Findings(), new SolverOptions { Cancellation = terminal.Cancellation });
        var tables = (Directory.Exists(folder) ? Directory.GetFiles(folder, "links*") : [])
            .Select(Path.GetFileName)
            .Order(StringComparer.Ordinal)
            .DefaultIfEmpty();
        var report = PovertyStudyReport.OnMarket(
            new DirectoryInfo(folder).Name,
            [
                .. from links in tables
                let market = MarketFolder.Read(folder, links, SupportRules.Default, new DataOptions(), findings)
                from scheme in Enum.GetValues<SupportScheme>()
                select (
                    links ?? "all to all",
                    scheme,
                    Negotiation.Run(
                        Network.Of(market.Agents, market.Links),
                        SupportRules.Default with
                        {
                            Scheme = scheme,
                        },
                        solver
                    )
                ),
            ]
        );
        terminal.Warn([.. findings.Warnings.Distinct()]);
        return (report, [("cases", report.Blocks.OfType<Grid>().Single())]);
    }

    /// <summary>An example that the tool carries with it.</summary>
    private static CaseFolder BuiltIn(string name) =>
        CaseFolder.Load(Path.Combine(AppContext.BaseDirectory, "examples", name));
}
