using System.CommandLine;
using Commonwatt.Files;
using Commonwatt.Reports;

namespace Commonwatt.Cli;

/// <summary><c>commonwatt sweep</c> settles a case under every combination of some settings.</summary>
internal sealed class SweepCommand(Terminal terminal)
{
    private const string Name = "sweep";

    /// <summary>A sweep with more runs prints no table.</summary>
    private const int MaxRunsShown = 40;

    private readonly Argument<string> caseFolder = Options.Case();
    private readonly Option<string[]> vary = new("--vary")
    {
        Description = $"A setting and its values. May be repeated, for up to {Sweep.MaxRuns} runs.",
        HelpName = "key=v1,v2",
        Required = true,
    };
    private readonly OverrideOptions overrides = new();
    private readonly PeriodOptions period = new();
    private readonly OutputOptions output = new(Name, defaultFolder: "sweep");

    public Command Define()
    {
        var command = new Command(Name, "Settle a community under every combination of some settings.")
        {
            caseFolder,
            vary,
            overrides.Design,
            overrides.Set,
            period.From,
            period.To,
            output.Folder,
            output.Format,
        };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        using var results = output.Open(parsed);
        var sweep = RunSweep(parsed);
        terminal.Warn(sweep.Warnings);

        var report = SweepReport.Of(sweep);
        results.WriteReport(report);
        AnalysisFiles.Write(sweep, results);
        terminal.Commit(results);

        Grid[] tables = sweep.Runs.Length <= MaxRunsShown ? [SweepReport.Runs(sweep, MaxRunsShown)] : [];
        terminal.ShowResults(results, report.Title, report.Subtitle, tables);
    }

    private SweepResult RunSweep(ParseResult parsed)
    {
        using var progress = terminal.StartProgress("Sweeping");

        var options = period.Read(parsed, terminal.Cancellation) with { Progress = progress };
        return Sweep.Run(parsed.GetValue(caseFolder)!, overrides.Read(parsed), parsed.GetValue(vary)!, options);
    }
}
