namespace Commonwatt.Reports;

/// <summary>
/// Draws a sweep's totals against its settings. One setting runs across a chart, and each combination of the others is
/// a series. A setting is given by its position among the sweep's keys.
/// </summary>
internal sealed class SweepCharts
{
    // As many as there are colours.
    private const int MostSeries = 8;

    private readonly SweepResult sweep;
    private readonly bool[] isNumeric;
    private readonly int settingAcross;
    private readonly List<IGrouping<string, SweepRun>> allSeries;

    public SweepCharts(SweepResult sweep)
    {
        this.sweep = sweep;

        var settings = Enumerable.Range(0, sweep.Keys.Length);
        isNumeric = [.. settings.Select(sweep.HasOnlyNumbers)];

        // Numbers are better for an axis than words, and many values are better than few.
        settingAcross = settings.MaxBy(setting => (isNumeric[setting], CountValues(setting)));
        allSeries = [.. sweep.Runs.OrderBy(NumberAcross).GroupBy(OtherSettings)];
    }

    /// <summary>Whether there are numbers to draw lines through. If not, each value has its bars.</summary>
    private bool HasLines => isNumeric[settingAcross] && allSeries[0].Count() > 1;

    public Chart Of(string title, string unit, Func<SweepRun, decimal> totalOf)
    {
        var labels = HasLines ? null : allSeries[0].Select(run => run.Values[settingAcross]);
        var plots = allSeries.Take(MostSeries).Select(series => PlotOf(series, title, totalOf));

        return new Chart(title, unit, labels, [.. plots])
        {
            Across = HasLines ? sweep.Keys[settingAcross] : "",
            Width = PictureWidth.Half,
            Note = allSeries.Count > MostSeries ? $"The first {MostSeries} of {allSeries.Count} combinations." : "",
        };
    }

    private Plot PlotOf(IGrouping<string, SweepRun> series, string title, Func<SweepRun, decimal> totalOf)
    {
        // Where only one setting varies, there are no others to name the series by.
        var name = series.Key == "" ? title : series.Key;
        var totals = series.Select(totalOf);
        if (!HasLines)
            return new Plot(name, Mark.Bars, totals);

        return new Plot(name, Mark.DottedLine, totals) { X = series.Select(run => (double)NumberAcross(run)!) };
    }

    private int CountValues(int setting) => sweep.Runs.DistinctBy(run => run.Values[setting]).Count();

    private decimal? NumberAcross(SweepRun run) => Settings.ParseNumber(run.Values[settingAcross]);

    /// <summary>The name of a run's series. A word speaks for itself, but a number needs its key.</summary>
    private string OtherSettings(SweepRun run)
    {
        var parts = new List<string>();
        foreach (var (setting, value) in run.Values.Index())
        {
            if (setting != settingAcross)
                parts.Add(isNumeric[setting] ? $"{sweep.Keys[setting]} {value}" : value);
        }

        return string.Join(", ", parts);
    }
}
