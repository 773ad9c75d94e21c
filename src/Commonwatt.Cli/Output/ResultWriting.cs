using Commonwatt.Files;
using Commonwatt.Reports;

namespace Commonwatt.Cli;

/// <summary>Writes reports into a results folder, which itself knows only files and tables.</summary>
internal static class ResultWriting
{
    /// <summary>Writes a run's report and its files.</summary>
    /// <param name="results">Where to.</param>
    /// <param name="settlement">The run's result.</param>
    /// <param name="subfolder">Ends in a slash, unless it is empty.</param>
    public static void WriteRun(this OutputFolder results, Settlement settlement, string subfolder = "") =>
        Work.Do(
            () => results.WriteReport(RunReport.Of(settlement), subfolder),
            () => RunFiles.Write(settlement, results, subfolder)
        );

    public static void WriteReport(this OutputFolder results, Report report, string subfolder = "")
    {
        using var page = results.CreateText(subfolder + "report.html");
        report.Write(page);
    }

    /// <summary>Writes a table that was made for people, with its numbers as numbers.</summary>
    public static void WriteGrid(this OutputFolder results, string name, Grid grid)
    {
        var isNumeric = grid.Header.Select((_, column) => HoldsOnlyNumbers(grid, column)).ToList();

        using var table = results.CreateTable(name, grid.Header);
        foreach (var row in grid.Rows)
        {
            foreach (var (column, cell) in row.Index())
            {
                if (isNumeric[column])
                    table.Number(NumberText.Parse(cell).WithPoint);
                else
                    table.Text(cell);
            }

            table.EndRow();
        }
    }

    private static bool HoldsOnlyNumbers(Grid grid, int column) =>
        grid.Rows.All(row => row[column] == Words.None || NumberText.Parse(row[column]).IsNumber);
}
