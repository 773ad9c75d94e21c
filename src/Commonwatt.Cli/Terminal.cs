using Spectre.Console;
using Grid = Commonwatt.Reports.Grid;

namespace Commonwatt.Cli;

/// <summary>Where a command prints: results to <c>Out</c>, and progress, warnings and errors to <c>Error</c>.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool Animated, CancellationToken Cancellation)
{
    private const int WarningsShown = 10;

    public void Say(string line = "") => Out.WriteLine(Plain(line));

    public void Show(Grid grid)
    {
        var table = new Spectre.Console.Table
        {
            Border = TableBorder.None,
            ShowHeaders = grid.Header.Any(name => name != ""),
        };
        foreach (var (column, name) in grid.Header.Index())
        {
            table.AddColumn(
                new TableColumn(new Text(name))
                {
                    Alignment = grid.IsNumeric(column) ? Justify.Right : Justify.Left,
                    Padding = new Padding(0, 0, 2, 0),
                }
            );
        }

        foreach (var row in grid.Rows)
            table.AddRow(row.Select(cell => new Text(Plain(cell))));

        using var text = new StringWriter();
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(text),
                Ansi = AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = 160;
        console.Write(table);
        foreach (var line in text.ToString().TrimEnd().AsSpan().EnumerateLines())
            Out.WriteLine(line.TrimEnd());
        Say();
    }

    public void Warn(IReadOnlyList<string> warnings)
    {
        foreach (var warning in warnings.Take(WarningsShown))
            Error.WriteLine($"warning: {Plain(warning)}");
        if (warnings.Count > WarningsShown)
            Error.WriteLine($"warning: and {warnings.Count - WarningsShown} more, which --json and the results list.");
    }

    public void Fail(IReadOnlyList<string> problems)
    {
        foreach (var problem in problems)
            Error.WriteLine($"error: {Plain(problem)}");
        if (problems.Count == Findings.MaxErrors)
            Error.WriteLine($"These are the first {Findings.MaxErrors} errors. There may be more.");
    }

    /// <summary>Does some work, and shows its progress if it takes a while.</summary>
    public T Track<T>(string activity, Func<IProgress<double>, T> work)
    {
        using var progress = new ProgressLine(activity, Error, Animated);
        return work(progress);
    }

    // Users' text must not move the cursor or change colours.
    private static string Plain(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
