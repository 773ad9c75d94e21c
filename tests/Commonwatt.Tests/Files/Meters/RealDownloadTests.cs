using System.Text.Json.Nodes;

namespace Commonwatt.Tests;

/// <summary>
/// Real downloads give the figures that are recorded for them. They are other people's data, which lies in
/// <c>../shared/meters</c>, and the tests are skipped without it.
/// </summary>
public class RealDownloadTests
{
    private const string AustrianReport = "meters/at-eda/eda_2023-08.xlsx";

    public static IEnumerable<TheoryDataRow<string>> MeterFiles()
    {
        if (!Directory.Exists(Paths.SharedRoot))
            return [new("") { Skip = "Needs the reference data in ../shared." }];

        return ExpectedFigures().Select(figures => new TheoryDataRow<string>((string)figures["file"]));
    }

    [Theory]
    [MemberData(nameof(MeterFiles))]
    public void A_real_download_gives_its_totals(string name)
    {
        var expected = ExpectedFigures().Single(figures => (string)figures["file"] == name);

        var found = Downloads.Inspect(Paths.Shared($"meters/{name}"), "--time-zone", (string)expected["time_zone"]);

        // The key is compared too, so that a failure names it.
        string[] exactKeys = ["meters", "interval_minutes", "intervals", "first_start_utc", "last_end_utc"];
        Assert.All(exactKeys, key => Assert.Equal($"{key} {expected[key]}", $"{key} {found[key]}"));
        AssertSameKwh((decimal?)expected["import_kwh"], (decimal?)found["import_kwh"]);
        AssertSameKwh((decimal?)expected["export_kwh"], (decimal?)found["export_kwh"]);
    }

    [Theory]
    [InlineData("prices/entsoe_FR_2020.csv", 8784, "mean_price", 0.03220, 0.000005)]
    [InlineData("prices/esios_1001_pvpc_2023.csv", 8760, "mean_price", 0.14680, 0.000005)]
    [InlineData("prices/esios_1739_surplus_2023.csv", 8761, "mean_price", 0.08568, 0.000005)] // An hour is in 2024.
    [InlineData("prices/octopus_agile_import_export_2023.csv", 17518, "missing_intervals", 2, 0)]
    [InlineData("pvgis/glasgow_4kWp_2023.csv", 8760, "export_kwh", 3387.0, 0.05)]
    public void Real_prices_and_yields_give_their_figures(
        string name,
        int intervals,
        string key,
        decimal value,
        decimal tolerance
    )
    {
        var found = Downloads.Inspect(Paths.Shared($"meters/{name}"));

        Assert.Equal(intervals, (int)found["intervals"]);
        Near(value, (decimal)found[key], tolerance);
    }

    /// <summary>Beside the readings, the operator's report says what each meter got from the community.</summary>
    [Fact]
    public void The_dynamic_key_gives_the_Austrian_operators_allocation_in_every_quarter_hour()
    {
        var community = AustrianCommunity();
        using var report = OpenAustrianReport();
        var allocations = AllocationColumns(report, community);

        var intervals = community.Watch("dynamic-key");

        foreach (var (_, trades) in intervals)
        {
            Assert.True(report.NextRow());
            foreach (var (column, member) in allocations)
            {
                var allocated = report.Number(column, min: 0, max: 99) ?? 0;
                var bought = trades.Where(trade => trade.Buyer == member).Sum(trade => trade.Energy.Kwh);
                Near(allocated, bought, 0.000002m);
            }
        }

        Near(162.191m, community.Settle("dynamic-key").TradedKwh, 0.0005m);
    }

    private static JsonArray ExpectedFigures()
    {
        var json = File.ReadAllText(Path.Combine(Paths.SharedRoot, "meters/expected.json"));
        return JsonNode.Parse(json).AsArray();
    }

    /// <summary>Null stands for a direction that the file does not have. The recorded totals are rounded.</summary>
    private static void AssertSameKwh(decimal? expected, decimal? found)
    {
        Assert.Equal(expected is null, found is null);
        Near(expected ?? 0, found ?? 0, 0.0006m);
    }

    private static Community AustrianCommunity()
    {
        var report = File.ReadAllBytes(Paths.Shared(AustrianReport));
        using var scratch = new Scratch();
        scratch.With("community.toml", Scratch.Settings.Replace("Madrid", "Vienna"));
        scratch.With("meters/eda.xlsx", report);

        return CaseFolder.Load(scratch.Root).Community;
    }

    /// <summary>The row of sums is the last before the readings, and so serves as the header.</summary>
    private static Table OpenAustrianReport()
    {
        var file = new InputFile(Paths.Shared(AustrianReport), Name: "", new DataOptions(), new Findings());
        return Table.Find(file, cells => cells is ["Spaltensumme / minimale Qualität", ..], ExtraCells.Allowed);
    }

    /// <summary>For each column of energy that the community covered, the index of the member that it is for.</summary>
    private static Dictionary<int, int> AllocationColumns(Table report, Community community)
    {
        var meterIds = report.RowsAboveHeader[1];
        var descriptions = report.RowsAboveHeader[^1];

        var membersByColumn = new Dictionary<int, int>();
        foreach (var (column, description) in descriptions.Index())
        {
            if (description.StartsWith("Eigendeckung", StringComparison.Ordinal) && meterIds[column] != "TOTAL")
                membersByColumn[column] = community.MemberIndex()[meterIds[column]];
        }

        return membersByColumn;
    }
}
