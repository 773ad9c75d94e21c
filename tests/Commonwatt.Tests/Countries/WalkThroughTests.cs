using System.Data;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Commonwatt.Tests;

/// <summary>
/// The pages of docs/countries work as they are written. Following a page checks its tables against the results, and
/// each test then checks those results against sums on paper, over June's 30 days and in the order of the members' ids.
/// </summary>
public sealed partial class WalkThroughTests : IDisposable
{
    private const string Bills = "results/bills.csv";
    private const string Statements = "statements/statements.csv";

    private readonly Scratch scratch = new();

    public static TheoryData<string> Pages => new(Countries.All.Select(PageOf));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Austria_bills_the_operators_allocation_by_a_tariff_across_a_change_of_tenant()
    {
        const string Prefix = "AT003000000000000000000000000000";
        var workbook = JuneFiles.Eda(
            new(Prefix + 1, NoonKwh: 6, EveningKwh: 2) { LocalKwh = 3 },
            new(Prefix + 2, NoonKwh: 2, EveningKwh: 1) { LocalKwh = 1 },
            new(Prefix + 3, NoonKwh: 0, EveningKwh: 3),
            new(Prefix + 4, NoonKwh: 4) { LocalKwh = 4, Exports = true }
        );
        scratch.With("downloads/report.xlsx", workbook);

        var walk = Follow("austria.md");

        decimal[] due = [90 * 0.12m + 3, 3 - 120 * 0.09m, 20 * 0.12m + 2, 10 * 0.12m + 1];
        Assert.Equal(due, walk.Column(Statements, "due"));
        Assert.Equal(120 * (0.12m - 0.09m), walk.CommunityFigure("margin"));
        Assert.Equal([30 * 3, 0, 20, 10], walk.Column("check/bills.csv", "bought_local_kwh"));
    }

    [Fact]
    public void Czechia_bills_the_operators_allocation_across_a_change_of_price()
    {
        var file = JuneFiles.Edc(
            new("859182400000000001", NoonKwh: 4) { LocalKwh = 4 * 0.99m, Exports = true },
            new("859182400000000002", NoonKwh: 4, EveningKwh: 1) { LocalKwh = 4 * 0.79m },
            new("859182400000000003", NoonKwh: 0.8m, EveningKwh: 2) { LocalKwh = 4 * 0.2m }
        );
        scratch.WithLines("downloads/edc.csv", file);

        var walk = Follow("czechia.md");

        // Half of the month has 60 quarter-hours with sun.
        const decimal ForEachKwh = 60 * 3.0m + 60 * 3.5m;
        Assert.Equal([0.79m * ForEachKwh, 0.2m * ForEachKwh, -0.99m * ForEachKwh], walk.Column(Statements, "due"));
    }

    [Fact]
    public void Spain_shares_a_plant_by_coefficients_and_caps_the_surplus()
    {
        WriteEach(
            JuneFiles.Datadis,
            new("ES0021000000000001AA", NoonKwh: 6, EveningKwh: 1),
            new("ES0021000000000002BB", NoonKwh: 1, EveningKwh: 2),
            new("ES0021000000000003CC", NoonKwh: 0, EveningKwh: 0.5m),
            new("ES0021000000000009XX", NoonKwh: 10) { Exports = true }
        );

        var walk = Follow("spain.md");

        // The attic, the flat and the shop have 3, 2 and 5 kWh of the plant each day.
        Assert.Equal([15 * 0.22m, 60 * 0.22m, 60 * 0.22m], walk.Column(Bills, "grid_paid"));
        Assert.Equal([15 * 0.22m, 30 * 0.06m, 0], walk.Column(Bills, "grid_received"));
        Assert.Equal([15 * 0.22m, 90 * 0.22m, 210 * 0.22m], walk.Column(Bills, "cost_grid_only"));
        Assert.Equal([90 * 0.02m, 60 * 0.02m, 150 * 0.02m], walk.Column(Statements, "due"));
    }

    [Fact]
    public void France_shares_by_the_default_key_by_priority_and_by_fixed_coefficients()
    {
        WriteEach(
            JuneFiles.Enedis,
            new("10000000000001", NoonKwh: 4),
            new("10000000000002", NoonKwh: 1, EveningKwh: 2),
            new("10000000000003", NoonKwh: 3, EveningKwh: 1),
            new("10000000000009", NoonKwh: 6) { Exports = true }
        );

        var walk = Follow("france.md");

        const decimal WithVat = 180 * 0.12m * 1.2m;
        Assert.Equal([WithVat / 8, WithVat * 3 / 8, WithVat * 4 / 8, -180 * 0.12m], walk.Column(Statements, "due"));
        Assert.Equal([30 * 0.5m, 30 * 1.5m, 30 * 4, 0], walk.Column("priority/bills.csv", "bought_local_kwh"));
        Assert.Equal([30 * 1, 30 * 1.5m, 30 * 3, 0], walk.Column("fixed/bills.csv", "bought_local_kwh"));
    }

    [Fact]
    public void Italy_divides_an_incentive_that_follows_the_zonal_price()
    {
        WriteEach(
            JuneFiles.EDistribuzione,
            new("home-prelevata", NoonKwh: 1, EveningKwh: 2),
            new("bar-prelevata", NoonKwh: 3, EveningKwh: 1),
            new("school-prelevata", NoonKwh: 0, EveningKwh: 1),
            new("school-immessa", NoonKwh: 6)
        );
        scratch.WithLines("zonal.csv", JuneFiles.ZonalPrices(firstHalf: 110, secondHalf: 160));

        var walk = Follow("italy.md");

        const decimal Incentive = 0.060m * (120 + 10 + 10.57m) + 0.060m * (80 + 20 + 10 + 10.57m);
        decimal[] parts = [Incentive * 0.5m * 3 / 4, Incentive * 0.5m / 4, Incentive * 0.3m];
        Assert.Equal(parts.Select(part => Math.Round(part, 2)), walk.Column(Bills, "incentive"));
        Assert.Equal(Math.Round(Incentive * 0.2m, 2), walk.CommunityFigure("incentive_kept"));
    }

    [Fact]
    public void Switzerland_bills_the_grids_energy_too_at_a_high_and_a_low_tariff()
    {
        var consumption = JuneFiles.Plain(
            new("flat-1", NoonKwh: 1, EveningKwh: 2),
            new("flat-2", NoonKwh: 3, EveningKwh: 1),
            new("owner", NoonKwh: 0, EveningKwh: 1)
        );
        scratch.WithLines("readings/consumption.csv", consumption);
        scratch.WithLines("readings/generation.csv", JuneFiles.Plain(new ExampleMeter("owner", NoonKwh: 2)));

        var walk = Follow("switzerland.md");

        decimal[] due =
        [
            15 * 0.20m + 15 * 0.30m + 60 * 0.24m,
            45 * 0.20m + 45 * 0.30m + 30 * 0.24m,
            30 * 0.24m - 60 * 0.20m,
        ];
        Assert.Equal(due, walk.Column(Statements, "due"));
    }

    [Fact]
    public void Germany_shares_a_roof_in_equal_parts_or_pro_rata()
    {
        var consumption = JuneFiles.Plain(
            new("flat-1", NoonKwh: 1, EveningKwh: 2),
            new("flat-2", NoonKwh: 3, EveningKwh: 1),
            new("roof", NoonKwh: 0)
        );
        scratch.WithLines("readings/consumption.csv", consumption);
        scratch.WithLines("readings/generation.csv", JuneFiles.Plain(new ExampleMeter("roof", NoonKwh: 4)));

        var walk = Follow("germany.md");

        Assert.Equal([30 * 0.20m * 1.19m, 60 * 0.20m * 1.19m, -90 * 0.20m], walk.Column(Statements, "due"));
        Assert.Equal([30 * 1, 30 * 3, 0], walk.Column("dynamic/bills.csv", "bought_local_kwh"));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_sums_in_a_pages_text_are_right_to_the_cent(string page)
    {
        using var calculator = new DataTable();

        var sums = WrittenSum().Matches(WalkThrough.Page(page));

        Assert.NotEmpty(sums);
        foreach (var parts in sums.Select(sum => sum.Groups))
        {
            var terms = parts["terms"].Value.Replace('×', '*').Replace('−', '-');
            var worked = Convert.ToDecimal(calculator.Compute(terms, filter: null), CultureInfo.InvariantCulture);
            Assert.Equal(decimal.Parse(parts["total"].Value, CultureInfo.InvariantCulture), Math.Round(worked, 2));
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void A_page_is_in_the_index_and_says_how_far_it_can_be_trusted(string page)
    {
        var text = WalkThrough.Page(page).Replace('\n', ' ');

        Assert.Contains($"({page})", WalkThrough.Page("README.md"));
        Assert.Contains("How far it is checked", text);
        Assert.Contains("no legal or tax advice", text);
    }

    private static string PageOf(Country country) => $"{country.Name.ToLowerInvariant()}.md";

    private WalkThrough Follow(string page)
    {
        var walk = new WalkThrough(scratch);
        walk.Follow(page);
        return walk;
    }

    /// <summary>Writes a download for each meter, which is named after it.</summary>
    private void WriteEach(Func<ExampleMeter, IEnumerable<string>> format, params ExampleMeter[] meters)
    {
        foreach (var meter in meters)
            scratch.WithLines($"downloads/{meter.Id}.csv", format(meter));
    }

    /// <summary>Such as "30 × (4 − 1) = 90".</summary>
    [GeneratedRegex(@"(?<terms>[\d.]+(\s[×/+−]\s\(?[\d.]+\)?)+)\s=\s(?<total>\d+(\.\d+)?)")]
    private static partial Regex WrittenSum();
}
