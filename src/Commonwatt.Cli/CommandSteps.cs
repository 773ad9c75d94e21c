using System.Text.Json.Nodes;
using Commonwatt.Files;
using Commonwatt.Reports;

namespace Commonwatt.Cli;

/// <summary>The steps that several commands take.</summary>
internal static class CommandSteps
{
    public static CaseFolder Load(
        this Terminal terminal,
        string folder,
        IEnumerable<string> overrides,
        (DateOnly? From, DateOnly? To) billed = default
    )
    {
        var loaded = terminal.Track("Reading", _ =>
            new CaseReader(folder, overrides, terminal.Cancellation, billed: billed).Read()
        );
        terminal.Warn(loaded.Community.Warnings);
        return loaded;
    }

    /// <summary>Moves the results in, and prints them: as JSON if there is any, else as a heading and tables.</summary>
    public static void Finish(
        this Terminal terminal,
        OutputFolder results,
        JsonNode? json,
        Report report,
        params IEnumerable<Grid> tables
    )
    {
        terminal.Cancellation.ThrowIfCancellationRequested();
        results.Commit();
        if (json is not null)
        {
            terminal.Out.Write(Json.Text(json));
            return;
        }

        terminal.Say($"{report.Title}: {report.Subtitle}");
        terminal.Say();
        foreach (var table in tables)
            terminal.Show(table);
        terminal.Say(
            $"Results are in {results.Location}: {string.Join(", ", results.Names.Select(name => name.Split('/') is [var top, _, ..] ? top + "/" : name.EndsWith(".pdf", StringComparison.Ordinal) ? "the PDFs" : name).Distinct())}"
        );
    }

    public static void Write(this OutputFolder results, Settlement settlement, string prefix = "") =>
        Work.Do(
            () => results.Write(RunReport.Of(settlement), prefix),
            () => RunFiles.Write(settlement, results, prefix)
        );

    public static void Write(this OutputFolder results, Report report, string prefix = "")
    {
        using var page = results.CreateText(prefix + "report.html");
        report.Write(page);
    }

    /// <summary>Writes a table that was made for people, with its numbers as numbers.</summary>
    public static void Write(this OutputFolder results, string name, Grid grid)
    {
        var numeric = grid
            .Header.Select(
                (_, column) => grid.Rows.All(row => row[column] == Words.None || NumberText.Parse(row[column]).IsNumber)
            )
            .ToList();
        using var table = results.CreateTable(name, grid.Header);
        foreach (var row in grid.Rows)
        {
            foreach (var (column, cell) in row.Index())
                _ = numeric[column] ? table.Number(NumberText.Parse(cell).WithPoint) : table.Text(cell);
            table.EndRow();
        }
    }
}
