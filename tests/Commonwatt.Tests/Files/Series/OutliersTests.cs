namespace Commonwatt.Tests;

/// <summary>A reading that is far beyond what is usual is pointed out before it is billed.</summary>
public class OutliersTests
{
    [Fact]
    public void A_wild_reading_is_named()
    {
        using var scratch = BareCase.WithConsumption(
            "start,a",
            "2025-06-01T10:00,0.2",
            "2025-06-01T10:15,24000",
            "2025-06-01T10:30,0.1"
        );

        var outcome = scratch.Run().Succeeds();

        Assert.Contains("line 3: \"a\" has 24000 kWh in the 15 minutes from 2025-06-01T10:15+02:00", outcome.Error);
    }

    [Fact]
    public void An_odd_reading_is_found_beyond_the_year_that_sets_the_usual()
    {
        // A year has 35,040 quarter-hours.
        var lines = new List<string> { "start,a" };
        for (var row = 0; row < 40_000; row++)
        {
            var start = new DateTime(2025, 1, 1).AddMinutes(15 * row);
            var kwh = row is 36_000 or 39_000 ? "300" : "0.2";
            lines.Add($"{start:s}Z,{kwh}");
        }

        using var scratch = BareCase.WithConsumption(lines);

        var warning = Assert.Single(scratch.Settle().Warnings);

        Assert.Contains(
            "line 36002: \"a\" has 300 kWh in the 15 minutes from 2026-01-11T01:00+01:00, "
                + "where 0.2 is usual, and 1 more",
            warning
        );
    }
}
