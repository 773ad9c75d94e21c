using System.Text.Json.Nodes;

namespace Commonwatt.Tests;

/// <summary><c>commonwatt study energy-poverty</c> tries each support scheme on each table of links.</summary>
public class PovertyStudyCommandTests
{
    /// <summary>The rows of cases.csv for twelve draws of the thesis's market.</summary>
    private static readonly Lazy<List<Row>> ThesisCases = new(() => Study("--repeat", "12"));

    /// <summary>The rows of cases.csv for a user's own market, which has three tables of links.</summary>
    private static readonly Lazy<List<Row>> OwnCases = new(() => Study("--case", Paths.Example("spain-month")));

    [Fact]
    public void The_study_has_a_case_for_each_of_five_samples_three_architectures_and_three_schemes() =>
        Assert.Equal(5 * 3 * 3, ThesisCases.Value.Count);

    [Fact]
    public void The_deficits_that_the_thesis_prints_for_its_base_sample_lie_within_the_range_of_the_draws()
    {
        // These are for peer to peer, the community and suppliers, which is the order of the cases.
        decimal[] printedDeficits = [177, 169, 194];

        var cases = ThesisCases.Value.Where(row => row.Cells["Sample"] == "base" && row.Cells["Scheme"] == "Tariff");

        foreach (var (row, printed) in cases.Zip(printedDeficits))
            Assert.InRange(printed, row["Lowest deficit"], row["Highest deficit"]);
    }

    [Fact]
    public void A_users_market_gets_a_case_for_each_of_three_schemes_and_each_table_of_links()
    {
        var casesByScheme = OwnCases.Value.CountBy(row => row.Cells["Scheme"]);

        Assert.Equal([3, 3, 3], casesByScheme.Select(scheme => scheme.Value));
    }

    [Fact]
    public void A_users_free_market_has_the_welfare_of_a_general_solver()
    {
        var cases = OwnCases.Value.Where(row => row.Cells["Scheme"] == "Free market");

        Assert.All(cases, row => Near((decimal)ExpectedFor(row)["welfare"], row["Welfare"], 0.01m));
    }

    [Fact]
    public void Under_the_tariff_a_users_consumers_pay_what_a_second_implementation_finds()
    {
        var cases = OwnCases.Value.Where(row => row.Cells["Scheme"] == "Tariff");

        Assert.All(cases, row =>
            Near((decimal)ExpectedFor(row)["tariff"]["paid_by_consumers"], row["From consumers"], 0.01m)
        );
    }

    private static List<Row> Study(params string[] options)
    {
        using var scratch = new Scratch();
        Scratch.Command(["study", "energy-poverty", .. options, "--out", scratch.Out]).Succeeds();
        return scratch.Rows("cases.csv");
    }

    /// <summary>The example's reference results for a case's table of links.</summary>
    private static JsonNode ExpectedFor(Row row)
    {
        var byLinks = JsonNode.Parse(File.ReadAllText(Paths.Example("spain-month/expected.json")));
        return byLinks[row.Cells["Links"]];
    }
}
