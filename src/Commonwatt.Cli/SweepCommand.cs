using System.CommandLine;
using Commonwatt.Files;
using Commonwatt.Reports;

namespace Commonwatt.Cli;

internal static class SweepCommand
{
    private const int RunsShown = 40;

    public static Command Create(Terminal terminal)
    {
        var (folder, set, from, to, output, format) = (
            Options.Case(),
            Options.Set(),
            Options.From(),
            Options.To(),
            Options.Out("sweep"),
            Options.Format()
        );
        var vary = new Option<string[]>("--vary")
        {
            Description = $"A setting and its values. May be repeated, for up to {Sweep.MaxRuns} runs.",
            HelpName = "key=v1,v2",
            Required = true,
        };
        var design = Options.Design();
        var command = new Command("sweep", "Settle a community under every combination of some settings.")
        {
            folder,
            vary,
            design,
            set,
            from,
            to,
            output,
            format,
        };
        command.SetAction(parsed =>
        {
            using var results = new OutputFolder(parsed.GetValue(output)!, command.Name)
            {
                Format = parsed.GetValue(format) ?? default,
            };
            var sweep = terminal.Track("Sweeping", progress => Sweep.Run(
                    parsed.GetValue(folder)!,
                    parsed.Overrides(set, design),
                    parsed.GetValue(vary)!,
                    new SettlementOptions
                    {
                        From = parsed.GetValue(from),
                        To = parsed.GetValue(to),
                        Progress = progress,
                        CancellationToken = terminal.Cancellation,
                    }
                ));
            terminal.Warn(sweep.Warnings);
            var report = SweepReport.Of(sweep);
            results.Write(report);
            AnalysisFiles.Write(sweep, results);
            terminal.Finish(
                results,
                null,
                report,
                sweep.Runs.Length <= RunsShown ? [SweepReport.Runs(sweep, RunsShown)] : []
            );
        });
        return command;
    }
}
