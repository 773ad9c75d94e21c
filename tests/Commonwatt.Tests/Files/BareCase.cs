namespace Commonwatt.Tests;

/// <summary>
/// Cases that have only their settings and the files that a test is about. They are in Madrid, and the grid sells at
/// 0.30 and buys at 0.10.
/// </summary>
internal static class BareCase
{
    public static Scratch WithoutReadings() => new Scratch().With("community.toml", Scratch.Settings);

    /// <summary>A case whose <c>consumption.csv</c> has these lines.</summary>
    public static Scratch WithConsumption(params IEnumerable<string> lines) =>
        WithoutReadings().WithLines("consumption.csv", lines);

    /// <summary>Settles the case that has this text as its <c>consumption.csv</c>.</summary>
    public static Settlement SettleConsumption(string table, params string[] settings)
    {
        using var scratch = WithConsumption(table);
        return scratch.Settle(settings);
    }

    /// <summary>Writes a file with a line feed between its lines, and none after the last.</summary>
    public static Scratch WithLines(this Scratch scratch, string name, params IEnumerable<string> lines) =>
        scratch.With(name, string.Join('\n', lines));

    /// <summary>Gives the case one plant, "roof", with any further lines of settings for it.</summary>
    public static Scratch WithRoofPlant(this Scratch scratch, string settings = "") =>
        scratch.With("community.toml", $"{Scratch.Settings}[[plants]]\nid = \"roof\"\n{settings}");
}
