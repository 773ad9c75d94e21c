using System.CommandLine;
using Commonwatt.Files;
using Commonwatt.Reports;

namespace Commonwatt.Cli;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal)
    {
        var (folder, set, from, to, output, format, json) = (
            Options.Case(),
            Options.Set(),
            Options.From(),
            Options.To(),
            Options.Out("comparison"),
            Options.Format(),
            Options.Json()
        );
        var design = new Option<string[]>("--design")
        {
            Description = "A design to compare. May be repeated. By default, all.",
            HelpName = "name",
        };
        var command = new Command("compare", "Settle a community under several designs, and say which suits whom.")
        {
            folder,
            design,
            set,
            from,
            to,
            output,
            format,
            json,
        };
        command.SetAction(parsed =>
        {
            string[] names =
            [
                .. parsed.GetValue(design)!.Select(name => DesignList.Check(name, design.Name)).Distinct(),
            ];
            var loaded = terminal.Load(
                parsed.GetValue(folder)!,
                parsed.GetValue(set)!,
                (parsed.GetValue(from), parsed.GetValue(to))
            );
            using var results = new OutputFolder(parsed.GetValue(output)!, command.Name)
            {
                Format = parsed.GetValue(format) ?? default,
            };
            var designs = DesignList.ToCompare(loaded.Settings, names, warning => terminal.Warn([warning]));
            var compared = terminal.Track("Comparing", progress => Comparison.Of(
                    loaded.Community,
                    designs,
                    new SettlementOptions
                    {
                        From = parsed.GetValue(from),
                        To = parsed.GetValue(to),
                        Progress = progress,
                        CancellationToken = terminal.Cancellation,
                    }
                ));
            terminal.Warn([.. compared.SelectMany(one => one.Settlement.Warnings).Except(loaded.Community.Warnings)]);

            var report = ComparisonReport.Of(compared);
            Work.Do([
                () => results.Write(report),
                .. compared.Select(one => (Action)(() => results.Write(one.Settlement, $"{one.Design}/"))),
            ]);
            AnalysisFiles.Write(compared, results);
            terminal.Finish(
                results,
                parsed.GetValue(json) ? AnalysisFiles.Json(compared) : null,
                report,
                ComparisonReport.Overview(compared),
                new Grid("", [""], [.. ComparisonReport.Advice(compared).Select(line => (string[])[line])])
            );
        });
        return command;
    }
}
