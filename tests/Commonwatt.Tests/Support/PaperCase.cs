namespace Commonwatt.Tests;

/// <summary>
/// Cases that are small enough to settle on paper. They are in UTC, and the grid sells at 0.25 and buys at 0.05, so a
/// key's default price is 0.15.
/// </summary>
internal static class PaperCase
{
    private const string Start = "time_zone = \"UTC\"\n[grid]\nbuy_price = 0.25\nsell_price = 0.05\n";

    /// <summary>A case under a design, with further lines of settings. These start within <c>[market]</c>.</summary>
    public static Scratch Under(string design, params IEnumerable<string> settings) =>
        new Scratch().WithLines("community.toml", [Start, "[market]", $"design = \"{design}\"", .. settings]);

    /// <summary>
    /// Writes a table with a row for each day from 29 June 2025, so that the third is the first of July.
    /// </summary>
    public static Scratch WithDays(this Scratch scratch, string file, string ids, params string[] rows)
    {
        var first = new DateOnly(2025, 6, 29);
        var lines = rows.Select((row, day) => $"{IsoText.Of(first.AddDays(day))}T00:00,{row}");
        return scratch.WithLines(file, [$"start,{ids}", .. lines]);
    }

    /// <summary>Writes a table with a row for each hour from 10:00 on Monday, 2 June 2025.</summary>
    public static Scratch WithHours(this Scratch scratch, string file, string ids, params string[] rows)
    {
        var lines = rows.Select((row, hour) => $"2025-06-02T{10 + hour}:00,{row}");
        return scratch.WithLines(file, [$"start,{ids}", .. lines]);
    }

    /// <summary>Runs the case, which must succeed, and returns its warnings, each on a line.</summary>
    public static string Warnings(this Scratch scratch, params string[] options)
    {
        scratch.Run(options).Succeeds();
        return string.Join('\n', scratch.Summary()["warnings"].AsArray().Select(warning => (string)warning));
    }
}
