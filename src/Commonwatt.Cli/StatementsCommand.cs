using System.CommandLine;
using System.Globalization;
using Commonwatt.Files;
using Commonwatt.Reports;

namespace Commonwatt.Cli;

internal static class StatementsCommand
{
    public static Command Create(Terminal terminal)
    {
        var (folder, design, set, output, format) = (
            Options.Case(),
            Options.Design(),
            Options.Set(),
            Options.Out("statements"),
            Options.Format()
        );
        var month = Options.Parsed<DateOnly>(
            "--month",
            "The month to bill. By default, every month of the readings.",
            "yyyy-mm",
            "a month such as 2025-06",
            recursive: false,
            text =>
                DateOnly.TryParseExact(text, "yyyy-M", CultureInfo.InvariantCulture, DateTimeStyles.None, out var first)
                && first.Year < 9999
                    ? first
                    : null
        );
        var previous = new Option<string>("--previous")
        {
            Description = "The folder of earlier statements, to bill only the difference.",
            HelpName = "dir",
        };
        var command = new Command("statements", "Write each member's statement for a month as a PDF.")
        {
            folder,
            month,
            previous,
            design,
            set,
            output,
            format,
        };
        command.SetAction(parsed =>
        {
            var before = parsed.GetValue(previous) is { } earlier ? StatementsFile.ReadTotals(earlier) : null;
            if (before is not null && Path.GetRelativePath(parsed.GetValue(previous)!, parsed.GetValue(output)!) == ".")
            {
                throw new InputException(
                    "The corrections would replace the statements that they correct. Give them another folder, such as --out corrections."
                );
            }

            var wanted = parsed.GetValue(month);
            var loaded = terminal.Load(
                parsed.GetValue(folder)!,
                parsed.Overrides(set, design),
                (wanted, wanted?.AddMonths(1).AddDays(-1))
            );
            var community = loaded.Community;
            DateOnly[] months = wanted is { } one ? [one] : [.. MonthlyBilling.Months(community.Timeline)];
            var closed = terminal.Track("Settling", _ =>
                Work.Map(months, first => MonthlyBilling.Close(community, loaded.Design, first, terminal.Cancellation))
            );
            terminal.Warn([
                .. closed.SelectMany(result => result.Settlement.Warnings).Except(community.Warnings),
                .. community
                    .Members.Select(Words.Name)
                    .Prepend(community.Name)
                    .Where(name => !StatementPdf.CanShow(name))
                    .Select(name =>
                        $"The statements' font lacks some letters of {UserText.Quote(name)}. Give a name in Latin, Greek or Cyrillic letters."
                    ),
                .. months
                    .Where(first => before?.ContainsKey(first) == false)
                    .Select(first =>
                        $"--previous has no statements for {Words.Month(first)}, so that month is billed in full."
                    ),
            ]);

            var statements = months
                .Zip(closed)
                .SelectMany(result =>
                    MonthlyBilling.Correct(
                        result.Second.Statements,
                        result.First,
                        before?.GetValueOrDefault(result.First) ?? []
                    )
                )
                .ToList();
            using var results = new OutputFolder(parsed.GetValue(output)!, command.Name)
            {
                Format = parsed.GetValue(format) ?? default,
            };
            using (var progress = new ProgressLine("Writing", terminal.Error, terminal.Animated))
            {
                foreach (var (i, statement) in statements.Index())
                {
                    terminal.Cancellation.ThrowIfCancellationRequested();
                    progress.Report((double)i / statements.Count);
                    using var pdf = results.Create(StatementsFile.PdfName(statement.Member.Id, statement.Month));
                    StatementPdf.Write(statement, community.Name, community.Currency, community.Billing.Language, pdf);
                }
            }

            StatementsFile.Write(statements, months, results);
            terminal.Finish(
                results,
                null,
                new Report(community.Name, Words.Count(statements.Count, "statement"), []),
                new Grid(
                    "",
                    ["Month", "Members pay", "Members get", "VAT included", ""],
                    [
                        .. statements
                            .GroupBy(statement => statement.Month)
                            .Select(all =>
                                (string[])
                                    [
                                        Words.Month(all.Key),
                                        Words.Number(all.Sum(s => Math.Max(0, s.Payable.Due)), 2),
                                        Words.Number(-all.Sum(s => Math.Min(0, s.Payable.Due)), 2),
                                        Words.Number(all.Sum(s => s.Payable.Vat), 2),
                                        $"{(all.First().Before is null ? "" : "correction ")}{(all.Any(s => s.IsProvisional) ? "provisional" : "")}",
                                    ]
                            ),
                    ]
                )
            );
        });
        return command;
    }
}
