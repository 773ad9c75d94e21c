namespace Commonwatt.Reports;

/// <summary>A settlement's intervals in labelled groups, each a point on a chart.</summary>
internal sealed class TimeBuckets
{
    private readonly List<(string Label, List<int> Intervals)> groups = [];
    private readonly Settlement settlement;

    private TimeBuckets(Settlement settlement, string unit, string format)
    {
        (this.settlement, Unit) = (settlement, unit);
        var byKey = new Dictionary<long, List<int>>();
        for (var i = 0; i < settlement.Billed.Count; i++)
        {
            var start = settlement.Community.Timeline.StartOf(settlement.Billed.First + i).DateTime;
            if (!byKey.TryGetValue(Key(start), out var intervals))
                groups.Add((Words.Date(start, format), byKey[Key(start)] = intervals = []));
            intervals.Add(i);
        }

        long Key(DateTime time) => unit switch
        {
            "month" => 12 * time.Year + time.Month,
            "day" => time.Date.Ticks,
            "time of day" => time.TimeOfDay.Ticks,
            _ => time.Ticks,
        };
    }

    /// <summary>What one group is: a month, a day, an interval or a time of day.</summary>
    public string Unit { get; }

    public IEnumerable<string> Labels => groups.Select(group => group.Label);

    /// <summary>The whole period, in the finest of intervals, days and months that gives at most so many points.</summary>
    public static TimeBuckets Whole(Settlement settlement, int points)
    {
        var days = settlement.LastDay.DayNumber - settlement.FirstDay.DayNumber + 1;
        var (unit, format) = days == 1 ? ("interval", "HH:mm")
            : settlement.Billed.Count <= points ? ("interval", "d MMM HH:mm")
            : days <= points ? ("day", "d MMM")
            : ("month", "MMM yyyy");
        return new TimeBuckets(settlement, unit, format);
    }

    public static TimeBuckets TimesOfDay(Settlement settlement)
    {
        var buckets = new TimeBuckets(settlement, "time of day", "HH:mm");
        buckets.groups.Sort((a, b) => string.CompareOrdinal(a.Label, b.Label));
        return buckets;
    }

    /// <summary>A value for each group, from the positions of its intervals among the billed ones.</summary>
    public IEnumerable<double?> Each(Func<IEnumerable<int>, double?> value) => groups.Select(group => value(group.Intervals));

    public IEnumerable<double?> Mean(Func<int, double?> value) => Each(group => group.Average(value));

    public IEnumerable<double?> Kwh(Func<IntervalTotals, Energy> energy) => Each(group => Sum(group, energy));

    public IEnumerable<double?> MeanKw(Func<IntervalTotals, Energy> energy) =>
        Each(group => Sum(group, energy) / group.Count() / settlement.Community.Timeline.Step.TotalHours);

    private double Sum(IEnumerable<int> group, Func<IntervalTotals, Energy> energy) => group.Sum(i => (double)energy(settlement.Intervals[i]).Micro) / Energy.PerKwh;
}
