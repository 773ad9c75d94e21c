using System.CommandLine;
using Commonwatt.Files;
using Commonwatt.Reports;

namespace Commonwatt.Cli;

/// <summary><c>commonwatt negotiate</c> clears a peer-to-peer market for one period.</summary>
internal sealed class NegotiateCommand(Terminal terminal)
{
    private const string Name = "negotiate";

    private readonly Argument<string> marketFolder = new("market") { Description = "The folder with agents.csv." };
    private readonly Option<string> linksFile = new("--links")
    {
        Description = "A table to read in place of links.csv, looked for in the market's folder.",
        HelpName = "file",
    };
    private readonly Option<Solver?> solver = CheckedOption.Choice<Solver>("--solver", "[default: exact]");
    private readonly Option<SupportScheme?> support = CheckedOption.Choice<SupportScheme>(
        "--support",
        "For low-income households. [default: none]"
    );
    private readonly Option<string[]> set = Options.Set();
    private readonly OutputOptions output = new(Name, defaultFolder: "negotiation");
    private readonly Option<bool> json = Options.Json();

    public Command Define()
    {
        var command = new Command(Name, "Clear a negotiated market for one period.")
        {
            marketFolder,
            linksFile,
            solver,
            support,
            set,
            output.Folder,
            output.Format,
            json,
        };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var input = ReadInput(parsed);

        using var results = output.Open(parsed);
        var negotiation = Negotiate(input);
        var report = NegotiationReport.Of(negotiation, new DirectoryInfo(parsed.GetValue(marketFolder)!).Name);

        // The files' warnings go before the solver's, both in the report and in the result.
        report = report with { Blocks = [new Warnings(input.Warnings), .. report.Blocks] };
        negotiation = WithWarningsFirst(negotiation, input.Warnings);
        terminal.Warn(negotiation.Final.Warnings);

        Work.Do(() => results.WriteReport(report), () => NegotiationFiles.Write(negotiation, results));
        terminal.Commit(results);

        if (parsed.GetValue(json))
        {
            terminal.ShowJson(NegotiationFiles.Summary(negotiation));
            return;
        }

        terminal.ShowResults(results, report.Title, report.Subtitle, NegotiationReport.Headline(negotiation).AsGrid());
    }

    /// <summary>Reads the settings and the market's files, and reports the problems of both at once.</summary>
    private Input ReadInput(ParseResult parsed)
    {
        var findings = new Findings();
        var settings = SettingsFile.Override(parsed.GetValue(set)!, new Settings(findings));
        var rules = SupportRules.From(settings);
        var solverOptions = SolverOptions.From(settings, parsed.GetValue(solver) ?? Solver.Exact);
        var dataOptions = DataOptions.From(settings);
        settings.RejectUnknown();

        var folder = parsed.GetValue(marketFolder)!;
        var market = terminal.Track("Reading", _ =>
            MarketFolder.Read(folder, parsed.GetValue(linksFile), rules, dataOptions, findings)
        );

        var scheme = parsed.GetValue(support) ?? rules.Scheme;
        return new Input(market, rules with { Scheme = scheme }, solverOptions, findings.Warnings);
    }

    private Negotiation Negotiate(Input input)
    {
        using var progress = terminal.StartProgress("Negotiating");

        var network = Network.Of(input.Market.Agents, input.Market.Links);
        var options = input.Solver with { Progress = progress, Cancellation = terminal.Cancellation };
        return Negotiation.Run(network, input.Support, options);
    }

    private static Negotiation WithWarningsFirst(Negotiation negotiation, IReadOnlyList<string> warnings)
    {
        var final = negotiation.Final with { Warnings = [.. warnings, .. negotiation.Final.Warnings] };
        return negotiation with { Final = final };
    }

    /// <summary>A market, how to clear it, and what looked odd in its files.</summary>
    private sealed record Input(
        MarketFolder Market,
        SupportRules Support,
        SolverOptions Solver,
        IReadOnlyList<string> Warnings
    );
}
