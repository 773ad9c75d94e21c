using System.Text.Json.Nodes;

namespace Commonwatt.Tests;

/// <summary>Runs every reference case whose expected.json gives results by members file and design.</summary>
public class ReferenceCaseTests
{
    public static IEnumerable<TheoryDataRow<string, string, string>> Runs() =>
        !Directory.Exists(Paths.SharedRoot)
            ? [new("", "", "") { Skip = "Needs the reference data in ../shared." }]
            : from folder in Directory.GetDirectories(Path.Combine(Paths.SharedRoot, "cases"))
            from members in Expected(folder)
            where members.Key.StartsWith("members", StringComparison.Ordinal)
            from design in members.Value.AsObject()
            select new TheoryDataRow<string, string, string>(Path.GetFileName(folder), members.Key, design.Key);

    [Theory]
    [MemberData(nameof(Runs))]
    public void A_case_matches_a_second_implementation(string name, string members, string design)
    {
        var folder = Paths.Shared($"cases/{name}");
        var expected = Expected(folder)[members][design];
        using var scratch = new Scratch();
        Assert.Empty(
            Scratch
                .Command("run", folder, "--design", design, "--set", $"files.members={members}", "--out", scratch.Out)
                .Succeeds()
                .Error
        );

        var (summary, bills) = (scratch.Summary(), scratch.Rows("bills.csv"));
        Assert.Equal(expected["member_savings"].AsObject().Count, bills.Count);
        Assert.All(bills, bill =>
            Near((decimal)expected["member_savings"][bill.Cells["member"]], bill["savings"], 0.05m)
        );
        Assert.Equal((int)expected["members_worse_off"], (int)summary["members_worse_off"]);
        Near((decimal)expected["traded_kwh"], (decimal)summary["traded_kwh"], 0.01m);

        // The reference sums unrounded amounts, and the summary rounded bills: allow half a cent for each.
        foreach (var total in (string[])["cost_grid_only", "cost_no_trade", "cost", "savings"])
            Near((decimal)expected[total], (decimal)summary[total], 0.005m * bills.Count);
    }

    private static JsonObject Expected(string folder) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "expected.json"))).AsObject();
}
