using System.Text.Json.Nodes;

namespace Commonwatt.Files;

internal static class AnalysisFiles
{
    private static readonly (string Name, int Places, Func<Comparison, decimal?> Value)[] Measures =
    [
        ("traded_kwh", 3, c => c.Settlement.TradedKwh),
        ("cost", 2, c => c.Settlement.Cost),
        ("savings", 2, c => c.Settlement.Savings),
        ("members_worse_off", 0, c => c.Settlement.MembersWorseOff),
        ("worst_loss", 2, c => c.WorstLoss),
        ("self_sufficiency", 4, c => (decimal?)c.SelfSufficiency),
        ("consumers_share", 4, c => (decimal?)c.ConsumersShare),
        ("producers_share", 4, c => (decimal?)(1 - c.ConsumersShare)),
        ("gini", 4, c => (decimal?)c.Gini),
        ("quality_of_service", 4, c => (decimal?)c.QualityOfService),
        ("quality_of_experience", 4, c => (decimal?)c.QualityOfExperience),
        ("shapley_distance", 4, c => (decimal?)c.ShapleyDistance),
        ("shapley_error", 4, c => (decimal?)c.ShapleyError),
        ("leaving_gain", 2, c => (decimal)c.LeavingGain),
        ("leaving_members", 0, c => c.LeavingGain > 0 ? c.Leavers.Members.Length : 0),
        ("leaving_error", 4, c => (decimal)c.Game.LeaversError),
    ];

    public static JsonArray Json(IReadOnlyList<Comparison> designs) =>
        new([
            .. designs.Select(design =>
                Files.Json.Map([
                    ("design", design.Design),
                    .. Measures.Select(measure =>
                        (measure.Name, Files.Json.Number(measure.Value(design), measure.Places))
                    ),
                ])
            ),
        ]);

    public static void Write(IReadOnlyList<Comparison> designs, OutputFolder folder)
    {
        using var table = folder.CreateTable("comparison", ["design", .. Measures.Select(measure => measure.Name)]);
        foreach (var design in designs)
        {
            Measures
                .Aggregate(table.Text(design.Design), (row, measure) =>
                    row.Number(measure.Value(design), measure.Places)
                )
                .EndRow();
        }
    }

    public static void Write(SweepResult sweep, OutputFolder folder)
    {
        var named = sweep.Keys.Contains("design");
        using var table = folder.CreateTable(
            "sweep",
            [
                .. sweep.Keys,
                .. named ? (string[])[] : ["design"],
                "generated_kwh",
                "traded_kwh",
                "cost_no_trade",
                "cost",
                "savings",
                "members_worse_off",
            ]
        );
        var numeric = sweep
            .Keys.Select((_, i) => sweep.Runs.All(run => Settings.ParseNumber(run.Values[i]) is not null))
            .ToList();
        foreach (var run in sweep.Runs)
        {
            foreach (var (value, isNumber) in run.Values.Zip(numeric))
                _ = isNumber ? table.Number(Settings.ParseNumber(value)) : table.Text(value);
            (named ? table : table.Text(run.Design))
                .Number(run.GeneratedKwh, 3)
                .Number(run.TradedKwh, 3)
                .Number(run.CostNoTrade, 2)
                .Number(run.Cost, 2)
                .Number(run.Savings, 2)
                .Number(run.MembersWorseOff)
                .EndRow();
        }
    }
}
