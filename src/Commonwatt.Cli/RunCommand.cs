using System.CommandLine;
using Commonwatt.Files;
using Commonwatt.Ledger;
using Commonwatt.Reports;

namespace Commonwatt.Cli;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var (folder, set, from, to, output, json) = (
            Options.Case(),
            Options.Set(),
            Options.From(),
            Options.To(),
            Options.Out("results"),
            Options.Json()
        );
        var design = Options.Design();
        var trades = new Option<bool>("--trades") { Description = "Also write every trade to trades.csv." };
        var (ledger, signingKey) = (
            new Option<bool>("--ledger") { Description = "Also write a signed ledger that members can check." },
            LedgerCommand.SigningKey()
        );
        var format = Options.Format();
        var command = new Command("run", "Settle a community under one design, and write its bills and a report.")
        {
            folder,
            design,
            set,
            from,
            to,
            output,
            trades,
            ledger,
            signingKey,
            format,
            json,
        };
        command.SetAction(parsed =>
        {
            var loaded = terminal.Load(
                parsed.GetValue(folder)!,
                parsed.Overrides(set, design),
                (parsed.GetValue(from), parsed.GetValue(to))
            );

            using var results = new OutputFolder(parsed.GetValue(output)!, command.Name)
            {
                Format = parsed.GetValue(format) ?? default,
            };
            var options = new SettlementOptions
            {
                From = parsed.GetValue(from),
                To = parsed.GetValue(to),
                CancellationToken = terminal.Cancellation,
            };
            var settlement = terminal.Track("Settling", progress =>
            {
                using var file = parsed.GetValue(trades) ? new TradesFile(loaded.Community, results) : null;
                using var stream = parsed.GetValue(ledger) ? results.Create("ledger.jsonl") : null;
                var blocks = stream is null
                    ? null
                    : new LedgerWriter(
                        stream,
                        KeyOutside(results, parsed.GetValue(signingKey)!),
                        loaded.Community,
                        loaded.Design,
                        loaded.Settings,
                        options
                    );
                var run = new SettlementRun(
                    loaded.Community,
                    loaded.Design,
                    options with
                    {
                        Progress = progress,
                    },
                    SpillFile.ForResults()
                );
                if (file is null && blocks is null)
                    return run.Settle();

                var settled = run.Settle(interval =>
                {
                    file?.Write(interval);
                    blocks?.Write(interval);
                });
                blocks?.Close();
                return settled;
            });
            terminal.Warn([.. settlement.Warnings.Skip(loaded.Community.Warnings.Count)]);
            results.Write(settlement);
            terminal.Finish(
                results,
                parsed.GetValue(json) ? RunFiles.Summary(settlement) : null,
                new Report(settlement.Community.Name, RunReport.Subtitle(settlement), []),
                Overview(settlement)
            );
        });
        return command;
    }

    private static OperatorKey KeyOutside(OutputFolder results, string path) =>
        Path.GetRelativePath(results.Location, path) is var relative
        && (
            relative.StartsWith(".." + Path.DirectorySeparatorChar, StringComparison.Ordinal)
            || Path.IsPathRooted(relative)
        )
            ? OperatorKey.Open(path, create: true)
            : throw new InputException(
                "The signing key would lie among the results, which get passed around. Choose another --signing-key or --out."
            );

    public static Grid Overview(Settlement settlement)
    {
        Figure Member(string label, Bill bill) =>
            new(label, Words.Money(bill.Savings, settlement.Community.Currency), Words.Name(bill.Member));
        return new Figures([
            .. RunReport.Headline(settlement).Items,
            Member("Gained most", settlement.Bills.MaxBy(bill => bill.Savings)!),
            Member("Gained least", settlement.Bills.MinBy(bill => bill.Savings)!),
        ]).AsGrid();
    }
}
