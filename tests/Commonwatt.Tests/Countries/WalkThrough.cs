using System.Globalization;
using System.Text.Json.Nodes;

namespace Commonwatt.Tests;

/// <summary>Follows a page of docs/countries in a folder, as its reader would, and checks what it shows.</summary>
/// <param name="scratch">The folder, which has the files that the reader has downloaded.</param>
internal sealed class WalkThrough(Scratch scratch)
{
    public static string Page(string name) => File.ReadAllText(Path.Combine(Paths.Root, "docs/countries", name));

    public void Follow(string pageName)
    {
        foreach (var step in PageStep.AllIn(Page(pageName)))
            Take(step);
    }

    /// <summary>The numbers in a column of a result. Its rows are in the order of the members' ids.</summary>
    public List<decimal> Column(string file, string column) => Rows(file).ConvertAll(row => row[column]);

    /// <summary>A figure of the community's own account, from the page's main run.</summary>
    public decimal CommunityFigure(string key)
    {
        var summary = JsonNode.Parse(File.ReadAllText(scratch["results/summary.json"]));
        return (decimal)summary["community"][key];
    }

    private void Take(PageStep step)
    {
        switch (step.Kind)
        {
            case PageStep.StepKind.Commands:
                Run(step.Lines);
                break;
            case PageStep.StepKind.Write:
                scratch.WithLines(step.File, step.Lines);
                break;
            case PageStep.StepKind.Edit:
                scratch.WithLines(step.File, SettingsEdit.Apply(File.ReadAllLines(scratch[step.File]), step.Lines));
                break;
            case PageStep.StepKind.Excerpt:
                Assert.Empty(step.Lines.Except(File.ReadAllLines(scratch[step.File])));
                break;
            case PageStep.StepKind.Result:
                AssertResult(step);
                break;
        }
    }

    /// <summary>The commands go to a real shell as they stand. None may fail or warn.</summary>
    private void Run(string[] commands)
    {
        string[] script = ["cd \"$1\"", "tool=$2", "commonwatt() { \"$tool\" \"$@\" 2>&1; }", .. commands];

        var output = Programs.Run("sh", "-ec", string.Join('\n', script), "sh", scratch.Root, Paths.Tool);

        Assert.False(output.Contains("warning:"), output);
    }

    private void AssertResult(PageStep table)
    {
        var columns = CellsOf(table.Lines[0]);

        // The table's second line only aligns its columns.
        var quoted = table.Lines.Skip(2).Select(line => Describe(CellsOf(line)));
        var found = Rows(table.File).Select(row => Describe(columns.Select(column => row.Cells[column])));
        Assert.Equal(quoted, found);
    }

    private static string[] CellsOf(string line) => line.Trim('|').Split('|', StringSplitOptions.TrimEntries);

    /// <summary>A row as one text, in which 90 and 90.000 are the same.</summary>
    private static string Describe(IEnumerable<string> cells) => string.Join(' ', cells.Select(WithoutTrailingZeros));

    private static string WithoutTrailingZeros(string cell) =>
        decimal.TryParse(cell, CultureInfo.InvariantCulture, out var number) ? $"{number:0.######}" : cell;

    private List<Row> Rows(string file)
    {
        var lines = File.ReadAllLines(scratch[file]).Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(cells => new Row(lines[0].Zip(cells).ToDictionary()))];
    }
}
