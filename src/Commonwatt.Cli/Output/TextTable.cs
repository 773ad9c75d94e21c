using Spectre.Console;
using Grid = Commonwatt.Reports.Grid;

namespace Commonwatt.Cli;

/// <summary>Lays a table out as plain text, which is the same on every screen and in a log.</summary>
internal static class TextTable
{
    /// <summary>In characters. Cells of a wider table wrap.</summary>
    private const int MaxWidth = 160;

    private const int SpacesBetweenColumns = 2;

    public static void Write(Grid grid, TextWriter writer)
    {
        var text = Render(ToTable(grid));
        foreach (var line in text.AsSpan().TrimEnd().EnumerateLines())
            writer.WriteLine(line.TrimEnd());
    }

    /// <summary>Every cell is a <see cref="Text"/>, since Spectre would read a bare string as markup.</summary>
    private static Table ToTable(Grid grid)
    {
        var table = new Table { Border = TableBorder.None, ShowHeaders = grid.Header.Any(name => name != "") };
        foreach (var (index, name) in grid.Header.Index())
        {
            var column = new TableColumn(new Text(name))
            {
                Alignment = grid.IsNumeric(index) ? Justify.Right : Justify.Left,
                Padding = new Padding(left: 0, top: 0, right: SpacesBetweenColumns, bottom: 0),
            };
            table.AddColumn(column);
        }

        foreach (var row in grid.Rows)
            table.AddRow(row.Select(cell => new Text(Terminal.Printable(cell))));

        return table;
    }

    private static string Render(Table table)
    {
        using var text = new StringWriter();
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        };

        var console = AnsiConsole.Create(settings);
        console.Profile.Width = MaxWidth;
        console.Write(table);
        return text.ToString();
    }
}
