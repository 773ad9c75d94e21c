namespace Commonwatt.Reports;

/// <summary>The report of a sweep: how the totals change with the settings, and a row for each run.</summary>
internal static class SweepReport
{
    private const int MostRows = 500;

    public static Report Of(SweepResult sweep)
    {
        var subtitle = $"{Words.Count(sweep.Runs.Length, "run")} over {Words.List(sweep.Keys)}";

        var charts = new SweepCharts(sweep);
        Block[] blocks =
        [
            new Warnings(sweep.Warnings),
            charts.Of("Saved by trading", sweep.Currency, run => run.Savings),
            charts.Of("What members pay", sweep.Currency, run => run.Cost),
            charts.Of("Traded locally", "kWh", run => run.TradedKwh),
            charts.Of("Members worse off", "", run => run.MembersWorseOff),
            Runs(sweep, MostRows),
        ];
        return new Report(sweep.Name, subtitle, blocks);
    }

    /// <summary>The settings and totals of the first so many runs.</summary>
    public static Grid Runs(SweepResult sweep, int most)
    {
        var grid = new GridBuilder<SweepRun>("Runs", sweep.Runs.Take(most));
        foreach (var (setting, key) in sweep.Keys.Index())
            grid.Text(key, run => run.Values[setting]);

        return grid.Number("Traded kWh", run => run.TradedKwh, places: 0)
            .Number("Cost", run => run.Cost, places: 2)
            .Number("Savings", run => run.Savings, places: 2)
            .Text("Members worse off", run => $"{run.MembersWorseOff}")
            .Build(note: "Every run is in sweep.csv.");
    }
}
