namespace Commonwatt.Reports;

/// <summary>A settlement's intervals in labelled groups, each a point on a chart.</summary>
internal sealed class TimeBuckets
{
    private readonly List<(string Label, int Number)> groups = [];
    private readonly ushort[] groupOf;
    private readonly Settlement settlement;

    private TimeBuckets(Settlement settlement, string unit, string format)
    {
        (this.settlement, Unit, groupOf) = (settlement, unit, new ushort[settlement.Billed.Count]);
        var byKey = new Dictionary<long, int>();
        for (var i = 0; i < groupOf.Length; i++)
        {
            var start = settlement.Community.Timeline.StartOf(settlement.Billed.First + i).DateTime;
            if (!byKey.TryGetValue(Key(start), out var group))
                groups.Add((Words.Date(start, format), byKey[Key(start)] = group = groups.Count));
            groupOf[i] = checked((ushort)group);
        }

        long Key(DateTime time) =>
            unit switch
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
        var (unit, format) =
            days == 1 ? ("interval", "HH:mm")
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

    /// <summary>Each group's sum of a value, which is asked for by an interval's position among the billed ones.</summary>
    public IEnumerable<double?> Sum(Func<int, double?> value) => Each(value, (sum, _) => sum);

    /// <summary>As <see cref="Sum"/>, but the mean of the intervals that have a value.</summary>
    public IEnumerable<double?> Mean(Func<int, double?> value) =>
        Each(value, (sum, count) => count > 0 ? sum / count : null);

    public IEnumerable<double?> Kwh(Func<IntervalTotals, Energy> energy) =>
        Each(i => energy(settlement.Intervals[i]).Micro, (micro, _) => micro / Energy.PerKwh);

    public IEnumerable<double?> MeanKw(Func<IntervalTotals, Energy> energy) =>
        Each(
            i => energy(settlement.Intervals[i]).Micro,
            (micro, count) => micro / Energy.PerKwh / count / settlement.Community.Timeline.Step.TotalHours
        );

    /// <summary>Goes through the intervals in order, since their records may be in a spill file.</summary>
    private double?[] Each(Func<int, double?> value, Func<double, int, double?> result)
    {
        var (sums, counts) = (new double[groups.Count], new int[groups.Count]);
        for (var i = 0; i < groupOf.Length; i++)
        {
            if (value(i) is { } known)
                (sums[groupOf[i]], counts[groupOf[i]]) = (sums[groupOf[i]] + known, counts[groupOf[i]] + 1);
        }

        return [.. groups.Select(group => result(sums[group.Number], counts[group.Number]))];
    }
}
