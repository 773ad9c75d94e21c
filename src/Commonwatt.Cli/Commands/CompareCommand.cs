using System.CommandLine;
using Commonwatt.Files;
using Commonwatt.Reports;

namespace Commonwatt.Cli;

/// <summary><c>commonwatt compare</c> settles a case under several designs.</summary>
internal sealed class CompareCommand(Terminal terminal)
{
    private const string Name = "compare";

    private readonly Argument<string> caseFolder = Options.Case();
    private readonly Option<string[]> designNames = new("--design")
    {
        Description = "A design to compare. May be repeated. By default, all.",
        HelpName = "name",
    };
    private readonly Option<string[]> set = Options.Set();
    private readonly PeriodOptions period = new();
    private readonly OutputOptions output = new(Name, defaultFolder: "comparison");
    private readonly Option<bool> json = Options.Json();

    public Command Define()
    {
        var command = new Command(Name, "Settle a community under several designs, and say which suits whom.")
        {
            caseFolder,
            designNames,
            set,
            period.From,
            period.To,
            output.Folder,
            output.Format,
            json,
        };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var names = ReadDesignNames(parsed);
        var options = period.Read(parsed, terminal.Cancellation);
        var overrides = parsed.GetValue(set)!;
        var loaded = terminal.ReadCase(parsed.GetValue(caseFolder)!, overrides, options.From, options.To);

        using var results = output.Open(parsed);
        var compared = Compare(loaded, names, options);
        var report = ComparisonReport.Of(compared, overrides);
        Write(compared, report, results);
        terminal.Commit(results);

        if (parsed.GetValue(json))
        {
            terminal.ShowJson(AnalysisFiles.Json(compared));
            return;
        }

        terminal.ShowResults(results, report.Title, report.Subtitle, ComparisonReport.Summary(compared, overrides));
    }

    private string[] ReadDesignNames(ParseResult parsed)
    {
        var names = parsed.GetValue(designNames)!.Select(name => DesignList.Check(name, designNames.Name));
        return [.. names.Distinct()];
    }

    private IReadOnlyList<Comparison> Compare(CaseFolder loaded, string[] names, SettlementOptions options)
    {
        var designs = new DesignChoice(loaded.Community, loaded.Design).ToCompare(names, warn: warning =>
            terminal.Warn(warning)
        );
        var compared = terminal.Track("Comparing", progress =>
            Comparison.Of(loaded.Community, designs, options with { Progress = progress })
        );

        var warnings = compared.SelectMany(comparison => comparison.Settlement.OwnWarnings);
        terminal.Warn([.. warnings.Distinct()]);
        return compared;
    }

    /// <summary>Each design gets a subfolder with the results of its own run.</summary>
    private static void Write(IReadOnlyList<Comparison> compared, Report report, OutputFolder results)
    {
        List<Action> jobs = [() => results.WriteReport(report)];
        foreach (var comparison in compared)
            jobs.Add(() => results.WriteRun(comparison.Settlement, subfolder: $"{comparison.Design}/"));

        Work.Do([.. jobs]);
        AnalysisFiles.Write(compared, results);
    }
}
