using System.Text.Json.Nodes;

namespace Commonwatt.Files;

/// <summary>Writes the results of <c>compare</c> and <c>sweep</c>: comparison.csv or its JSON, and sweep.csv.</summary>
internal static class AnalysisFiles
{
    // The comparison's last two columns, which say where a design stands among the others.
    private const string RankColumn = "rank";
    private const string GroupColumn = "group";

    private static readonly Measure[] Measures =
    [
        new("traded_kwh", DecimalPlaces.Kwh, result => result.Settlement.TradedKwh),
        new("cost", DecimalPlaces.Money, result => result.Settlement.Cost),
        new("savings", DecimalPlaces.Money, result => result.Settlement.Savings),
        new("members_worse_off", DecimalPlaces.Count, result => result.Settlement.MembersWorseOff),
        new("worst_loss", DecimalPlaces.Money, result => result.WorstLoss),
        new("self_sufficiency", DecimalPlaces.Ratio, result => (decimal?)result.SelfSufficiency),
        new("consumers_share", DecimalPlaces.Ratio, result => (decimal?)result.ConsumersShare),
        new("producers_share", DecimalPlaces.Ratio, result => (decimal?)(1 - result.ConsumersShare)),
        new("gini", DecimalPlaces.Ratio, result => (decimal?)result.Gini),
        new("quality_of_service", DecimalPlaces.Ratio, result => (decimal?)result.QualityOfService),
        new("quality_of_experience", DecimalPlaces.Ratio, result => (decimal?)result.QualityOfExperience),
        new("shapley_distance", DecimalPlaces.Ratio, result => (decimal?)result.ShapleyDistance),
        new("shapley_error", DecimalPlaces.Ratio, result => (decimal?)result.ShapleyError),
        new("leaving_gain", DecimalPlaces.Money, result => (decimal)result.LeavingGain),
        new("leaving_members", DecimalPlaces.Count, result => LeavingMembers(result)),
        new("leaving_error", DecimalPlaces.Ratio, result => (decimal)result.Game.LeaversError),
        new("stored_change_kwh", DecimalPlaces.Kwh, result => result.Stored.Kwh),
        new("stored_change_value", DecimalPlaces.Money, result => result.Stored.Value),
        new("adjusted_savings", DecimalPlaces.Money, result => result.AdjustedSavings),
    ];

    private static readonly string[] SweepTotalsHeader =
    [
        "generated_kwh",
        "traded_kwh",
        "cost_no_trade",
        "cost",
        "savings",
        "members_worse_off",
    ];

    /// <summary>The rows of comparison.csv, each as an object.</summary>
    public static JsonArray Json(IReadOnlyList<Comparison> results)
    {
        var groups = GroupOfEach(results);
        return new JsonArray([.. results.Select(result => JsonOf(result, groups[result]))]);
    }

    /// <summary>Writes comparison.csv, which has a row for each design.</summary>
    public static void Write(IReadOnlyList<Comparison> results, OutputFolder folder)
    {
        var groups = GroupOfEach(results);
        string[] header = ["design", .. Measures.Select(measure => measure.Name), RankColumn, GroupColumn];
        using var table = folder.CreateTable("comparison", header);

        foreach (var result in results)
        {
            table.Text(result.Design);
            foreach (var measure in Measures)
                table.Number(measure.ValueOf(result), measure.Places);

            table.Number(groups[result].Rank).Text(groups[result].First.Design);
            table.EndRow();
        }
    }

    /// <summary>Writes sweep.csv, with a row for each run: the settings that vary, the design and the totals.</summary>
    public static void Write(SweepResult sweep, OutputFolder folder)
    {
        // Where the design is among the settings that vary, it has its column already.
        var addsDesign = !sweep.Keys.Contains("design");
        string[] settingsHeader = addsDesign ? [.. sweep.Keys, "design"] : sweep.Keys;

        using var table = folder.CreateTable("sweep", [.. settingsHeader, .. SweepTotalsHeader]);
        bool[] isNumeric = [.. Enumerable.Range(0, sweep.Keys.Length).Select(sweep.HasOnlyNumbers)];

        foreach (var run in sweep.Runs)
        {
            WriteSettings(table, run, isNumeric);
            if (addsDesign)
                table.Text(run.Design);

            WriteTotals(table, run);
            table.EndRow();
        }
    }

    private static int LeavingMembers(Comparison result) => result.LeavingGain > 0 ? result.Leavers.Members.Length : 0;

    private static Dictionary<Comparison, DesignGroup> GroupOfEach(IReadOnlyList<Comparison> results)
    {
        var groups = DesignGroup.Ranked(results);
        return results.ToDictionary(result => result, result => groups.First(group => group.Results.Contains(result)));
    }

    private static JsonObject JsonOf(Comparison result, DesignGroup group)
    {
        var json = new JsonObject { ["design"] = result.Design };
        foreach (var measure in Measures)
            json[measure.Name] = Files.Json.Number(measure.ValueOf(result), measure.Places);

        json[RankColumn] = group.Rank;
        json[GroupColumn] = group.First.Design;
        return json;
    }

    private static void WriteSettings(TableWriter table, SweepRun run, bool[] isNumeric)
    {
        foreach (var (key, value) in run.Values.Index())
        {
            if (isNumeric[key])
                table.Number(Settings.ParseNumber(value));
            else
                table.Text(value);
        }
    }

    private static void WriteTotals(TableWriter table, SweepRun run) =>
        table
            .Number(run.GeneratedKwh, DecimalPlaces.Kwh)
            .Number(run.TradedKwh, DecimalPlaces.Kwh)
            .Money(run.CostNoTrade)
            .Money(run.Cost)
            .Money(run.Savings)
            .Number(run.MembersWorseOff);

    /// <summary>A column of the comparison, with its decimal places. A value is null where it is not defined.</summary>
    private sealed record Measure(string Name, int Places, Func<Comparison, decimal?> ValueOf);
}
