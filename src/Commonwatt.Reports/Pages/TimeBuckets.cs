namespace Commonwatt.Reports;

/// <summary>
/// A settlement's intervals in labelled buckets, each a point on a chart. An interval is given by its row: its
/// place among the billed ones.
/// </summary>
internal sealed class TimeBuckets
{
    private static readonly Grouping IntervalsOfOneDay = new("interval", "HH:mm", time => time.Ticks);
    private static readonly Grouping Intervals = new("interval", "d MMM HH:mm", time => time.Ticks);
    private static readonly Grouping Days = new("day", "d MMM", time => time.Date.Ticks);
    private static readonly Grouping Months = new("month", "MMM yyyy", time => 12 * time.Year + time.Month);
    private static readonly Grouping ClockTimes = new("time of day", "HH:mm", time => time.TimeOfDay.Ticks);

    private readonly Settlement settlement;

    // In the order of the chart.
    private readonly List<Bucket> buckets = [];

    // The number of each row's bucket.
    private readonly ushort[] bucketOf;

    private TimeBuckets(Settlement settlement, Grouping grouping)
    {
        this.settlement = settlement;
        Unit = grouping.Unit;
        bucketOf = new ushort[settlement.Billed.Count];

        var numberByKey = new Dictionary<long, int>();
        for (var row = 0; row < bucketOf.Length; row++)
        {
            var start = settlement.Community.Timeline.StartOf(settlement.Billed.First + row).DateTime;
            var key = grouping.KeyOf(start);
            if (!numberByKey.TryGetValue(key, out var number))
            {
                number = buckets.Count;
                numberByKey[key] = number;
                buckets.Add(new Bucket(number, Words.Date(start, grouping.LabelFormat)));
            }

            bucketOf[row] = checked((ushort)number);
        }
    }

    /// <summary>What one bucket is: a month, a day, an interval or a time of day.</summary>
    public string Unit { get; }

    public IEnumerable<string> Labels => buckets.Select(bucket => bucket.Label);

    /// <summary>
    /// The whole period, in the finest of intervals, days and months that gives at most so many points. A single day is
    /// always in intervals.
    /// </summary>
    public static TimeBuckets Whole(Settlement settlement, int mostPoints)
    {
        var days = settlement.LastDay.DayNumber - settlement.FirstDay.DayNumber + 1;
        if (days == 1)
            return new TimeBuckets(settlement, IntervalsOfOneDay);
        if (settlement.Billed.Count <= mostPoints)
            return new TimeBuckets(settlement, Intervals);

        return new TimeBuckets(settlement, days <= mostPoints ? Days : Months);
    }

    /// <summary>All days laid over one another, from midnight on.</summary>
    public static TimeBuckets TimesOfDay(Settlement settlement)
    {
        var times = new TimeBuckets(settlement, ClockTimes);

        // The first day may start late, or lack an hour as the clocks change.
        times.buckets.Sort((one, other) => string.CompareOrdinal(one.Label, other.Label));
        return times;
    }

    /// <summary>Each bucket's sum of a value of its intervals.</summary>
    public IEnumerable<double?> Sum(Func<int, double?> valueOf) => Summarise(valueOf, (sum, _) => sum);

    /// <summary>Each bucket's mean over those of its intervals that have a value.</summary>
    public IEnumerable<double?> Mean(Func<int, double?> valueOf) =>
        Summarise(valueOf, (sum, count) => count > 0 ? sum / count : null);

    /// <summary>Each bucket's energy.</summary>
    public IEnumerable<double?> Kwh(Func<IntervalTotals, Energy> energyOf) =>
        Summarise(MicroKwh(energyOf), (micro, _) => micro / Energy.PerKwh);

    /// <summary>Each bucket's energy, as a mean power.</summary>
    public IEnumerable<double?> MeanKw(Func<IntervalTotals, Energy> energyOf)
    {
        var intervalHours = settlement.Community.Timeline.Step.TotalHours;
        return Summarise(MicroKwh(energyOf), (micro, count) => micro / Energy.PerKwh / count / intervalHours);
    }

    private Func<int, double?> MicroKwh(Func<IntervalTotals, Energy> energyOf) =>
        row => energyOf(settlement.Intervals[row]).Micro;

    /// <summary>Goes through the intervals in order, since their records may be in a spill file.</summary>
    private double?[] Summarise(Func<int, double?> valueOf, Func<double, int, double?> fromSumAndCount)
    {
        var sums = new double[buckets.Count];
        var counts = new int[buckets.Count];
        for (var row = 0; row < bucketOf.Length; row++)
        {
            if (valueOf(row) is not { } value)
                continue;

            sums[bucketOf[row]] += value;
            counts[bucketOf[row]]++;
        }

        return [.. buckets.Select(bucket => fromSumAndCount(sums[bucket.Number], counts[bucket.Number]))];
    }

    /// <summary>A way to fill buckets: intervals whose local starts have the same key go into the same one.</summary>
    private sealed record Grouping(string Unit, string LabelFormat, Func<DateTime, long> KeyOf);

    /// <summary>A point on a chart. Buckets are numbered in the order of their first intervals.</summary>
    private sealed record Bucket(int Number, string Label);
}
