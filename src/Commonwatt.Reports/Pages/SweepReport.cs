namespace Commonwatt.Reports;

internal static class SweepReport
{
    private const int MostLines = 8,
        MostRows = 500;

    public static Report Of(SweepResult sweep)
    {
        // The numbers with the most values run across, and the other settings make the lines.
        bool IsNumeric(int key) => sweep.Runs.All(run => Settings.ParseNumber(run.Values[key]) is not null);
        var across = Enumerable
            .Range(0, sweep.Keys.Length)
            .MaxBy(key => (IsNumeric(key), sweep.Runs.DistinctBy(run => run.Values[key]).Count()));
        var lines = sweep
            .Runs.OrderBy(run => Settings.ParseNumber(run.Values[across]))
            .GroupBy(run =>
                string.Join(
                    ", ",
                    run.Values.Select((value, key) => IsNumeric(key) ? $"{sweep.Keys[key]} {value}" : value)
                        .Where((_, key) => key != across)
                )
            )
            .ToList();
        var continuous = IsNumeric(across) && lines[0].Count() > 1;
        Chart Draw(string title, string unit, Func<SweepRun, decimal> value) =>
            new(
                title,
                unit,
                continuous ? null : lines[0].Select(run => run.Values[across]),
                [
                    .. lines
                        .Take(MostLines)
                        .Select(line => new Plot(
                            line.Key == "" ? title : line.Key,
                            continuous ? Mark.DottedLine : Mark.Bars,
                            line.Select(value)
                        )
                        {
                            X = continuous
                                ? line.Select(run => (double)Settings.ParseNumber(run.Values[across])!)
                                : null,
                        }),
                ]
            )
            {
                Across = continuous ? sweep.Keys[across] : "",
                Half = true,
                Note = lines.Count > MostLines ? $"The first {MostLines} of {lines.Count} combinations." : "",
            };

        return new Report(
            sweep.Name,
            $"{Words.Count(sweep.Runs.Length, "run")} over {Words.List(sweep.Keys)}",
            [
                new Warnings(sweep.Warnings),
                Draw("Saved by trading", sweep.Currency, run => run.Savings),
                Draw("What members pay", sweep.Currency, run => run.Cost),
                Draw("Traded locally", "kWh", run => run.TradedKwh),
                Draw("Members worse off", "", run => run.MembersWorseOff),
                Runs(sweep, MostRows),
            ]
        );
    }

    public static Grid Runs(SweepResult sweep, int most) =>
        new(
            "Runs",
            [.. sweep.Keys, "Traded kWh", "Cost", "Savings", "Members worse off"],
            [
                .. sweep
                    .Runs.Take(most)
                    .Select(run =>
                        (string[])
                            [
                                .. run.Values,
                                Words.Number(run.TradedKwh, 0),
                                Words.Number(run.Cost, 2),
                                Words.Number(run.Savings, 2),
                                $"{run.MembersWorseOff}",
                            ]
                    ),
            ]
        )
        {
            Note = "Every run is in sweep.csv.",
        };
}
