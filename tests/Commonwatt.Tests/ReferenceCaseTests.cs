using System.Text.Json.Nodes;

namespace Commonwatt.Tests;

/// <summary>
/// Runs the reference cases in ../shared/cases. Each has an expected.json, in which a second implementation gives its
/// results by the file of members and then by the design.
/// </summary>
public class ReferenceCaseTests
{
    private const decimal HalfACent = 0.005m;

    /// <summary>A case's name, a file of members and a design, for each result that there is to compare with.</summary>
    public static IEnumerable<TheoryDataRow<string, string, string>> Runs()
    {
        if (!Directory.Exists(Paths.SharedRoot))
            return [new("", "", "") { Skip = "Needs the reference data in ../shared." }];

        var folders = Directory.GetDirectories(Path.Combine(Paths.SharedRoot, "cases"));
        return folders.SelectMany(RunsOf);
    }

    [Theory]
    [MemberData(nameof(Runs))]
    public void A_case_matches_a_second_implementation(string name, string membersFile, string design)
    {
        var folder = Paths.Shared($"cases/{name}");
        using var scratch = new Scratch();
        string[] options = ["--design", design, "--set", $"files.members={membersFile}", "--out", scratch.Out];

        var outcome = Scratch.Command(["run", folder, .. options]).Succeeds();

        var expected = ExpectedOf(folder)[membersFile][design];
        var bills = scratch.Rows("bills.csv");
        Assert.Empty(outcome.Error);
        AssertSavingsMatch(expected["member_savings"].AsObject(), bills);
        AssertTotalsMatch(expected, scratch.Summary(), bills.Count);
    }

    private static IEnumerable<TheoryDataRow<string, string, string>> RunsOf(string folder)
    {
        foreach (var (file, resultsByDesign) in ExpectedOf(folder))
        {
            // Negotiated markets list their results by other files, and have tests of their own.
            if (!file.StartsWith("members", StringComparison.Ordinal))
                continue;

            foreach (var (design, _) in resultsByDesign.AsObject())
                yield return new(Path.GetFileName(folder), file, design);
        }
    }

    private static JsonObject ExpectedOf(string folder) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "expected.json"))).AsObject();

    private static void AssertSavingsMatch(JsonObject expectedByMember, List<Row> bills)
    {
        Assert.Equal(expectedByMember.Count, bills.Count);
        Assert.All(bills, bill => Near((decimal)expectedByMember[bill.Cells["member"]], bill["savings"], 0.05m));
    }

    private static void AssertTotalsMatch(JsonNode expected, JsonNode summary, int billCount)
    {
        Assert.Equal((int)expected["members_worse_off"], (int)summary["members_worse_off"]);
        Near((decimal)expected["traded_kwh"], (decimal)summary["traded_kwh"], 0.01m);

        // The reference sums unrounded amounts, and the summary sums rounded bills.
        string[] amounts = ["cost_grid_only", "cost_no_trade", "cost", "savings"];
        foreach (var amount in amounts)
            Near((decimal)expected[amount], (decimal)summary[amount], HalfACent * billCount);
    }
}
