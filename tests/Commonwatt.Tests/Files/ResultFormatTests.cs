namespace Commonwatt.Tests;

/// <summary>Results in a format other than CSV, read back as input files.</summary>
public class ResultFormatTests
{
    [Theory]
    [InlineData("xlsx")]
    [InlineData("parquet")]
    public void Ids_that_look_like_a_number_or_a_formula_stay_text(string format)
    {
        using var scratch = RunAsClocksGoBack(format);

        using var bills = Table.Open(ResultFile(scratch, $"bills.{format}"), "member", "cost");
        var costs = new List<(string, decimal?)>();
        while (bills.NextRow())
            costs.Add((bills.Text(bills.Column("member")), bills.Number(bills.Column("cost"), min: 0, max: 9)));

        Assert.Equal([("007", 6 * 0.30m), ("=SUM(A1)", 4.5m * 0.30m)], costs);
    }

    [Theory]
    [InlineData("xlsx")]
    [InlineData("parquet")]
    public void The_hour_that_comes_twice_is_read_back_as_the_right_instant_in_any_zone(string format)
    {
        using var scratch = RunAsClocksGoBack(format);

        var file = ResultFile(scratch, $"intervals.{format}");
        var intervals = Assert.Single(SeriesFile.Read(file, Zones.Find("Asia/Tokyo"), Quantity.Kwh));

        var secondHour = new DateTimeOffset(2025, 10, 26, 1, 0, 0, TimeSpan.Zero);
        Assert.Equal(secondHour.ToUnixTimeSeconds(), intervals.Slots[1].Start);
        Assert.Equal(Energy.FromKwh(3 + 4).Micro, intervals.Values[1][0]);
    }

    private static Scratch RunAsClocksGoBack(string format)
    {
        const string Consumption = """
            start,=SUM(A1),007
            2025-10-26T02:00+02:00,1.5,2
            2025-10-26T02:00+01:00,3,4
            """;
        var scratch = Scratch.SmallCase().Without("members.csv", "generation.csv").With("consumption.csv", Consumption);
        scratch.Run("--format", format, "--trades").Succeeds();
        return scratch;
    }

    private static InputFile ResultFile(Scratch scratch, string name) =>
        new(Path.Combine(scratch.Out, name), name, new DataOptions(), new Findings());
}
