using System.CommandLine;
using Commonwatt.Files;
using Commonwatt.Reports;

namespace Commonwatt.Cli;

internal static class NegotiateCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("market") { Description = "The folder with agents.csv." };
        var links = new Option<string>("--links")
        {
            Description = "A table to read in place of links.csv, looked for in the market's folder.",
            HelpName = "file",
        };
        var (solver, support) = (
            Options.Choice<Solver>("--solver", "[default: exact]"),
            Options.Choice<SupportScheme>("--support", "For low-income households. [default: none]")
        );
        var (set, output, json) = (Options.Set(), Options.Out("negotiation"), Options.Json());
        var format = Options.Format();
        var command = new Command("negotiate", "Clear a negotiated market for one period.")
        {
            folder,
            links,
            solver,
            support,
            set,
            output,
            format,
            json,
        };
        command.SetAction(parsed =>
        {
            var (findings, path) = (new Findings(), parsed.GetValue(folder)!);
            var settings = SettingsFile.Override(parsed.GetValue(set)!, new Settings(findings));
            var (rules, options, data) = (
                SupportRules.From(settings),
                SolverOptions.From(settings, parsed.GetValue(solver) ?? default),
                DataOptions.From(settings)
            );
            settings.RejectUnknown();
            var market = terminal.Track("Reading", _ =>
                MarketFolder.Read(path, parsed.GetValue(links), rules, data, findings)
            );

            using var results = new OutputFolder(parsed.GetValue(output)!, command.Name)
            {
                Format = parsed.GetValue(format) ?? default,
            };
            var result = terminal.Track("Negotiating", progress =>
                Negotiation.Run(
                    Network.Of(market.Agents, market.Links),
                    rules with
                    {
                        Scheme = parsed.GetValue(support) ?? rules.Scheme,
                    },
                    options with
                    {
                        Progress = progress,
                        Cancellation = terminal.Cancellation,
                    }
                )
            );
            var name = new DirectoryInfo(path).Name;
            var page = NegotiationReport.Of(result, name);
            result = result with
            {
                Final = result.Final with { Warnings = [.. findings.Warnings, .. result.Final.Warnings] },
            };
            terminal.Warn(result.Final.Warnings);
            Work.Do(
                () => results.Write(page with { Blocks = [new Warnings(findings.Warnings), .. page.Blocks] }),
                () => NegotiationFiles.Write(result, results)
            );
            terminal.Finish(
                results,
                parsed.GetValue(json) ? NegotiationFiles.Summary(result) : null,
                page,
                NegotiationReport.Headline(result).AsGrid()
            );
        });
        return command;
    }
}
