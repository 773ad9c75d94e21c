namespace Commonwatt.Files;

/// <summary>
/// Estimates one member's missing readings. Each gets the mean of the same time on the four nearest like days that
/// have a reading: the same weekday where habits matter, else any day.
/// </summary>
internal sealed class GapFilling
{
    private const int LikeDays = 4;
    private const int DaysSearchedEachWay = 56;
    private const int DaysInWeek = 7;

    private readonly Readings readings;
    private readonly int column;
    private readonly Timeline timeline;
    private readonly bool byWeekday;
    private readonly bool[] isBlank;

    private GapFilling(Readings readings, int column, Timeline timeline, IEnumerable<Gap> blanks, bool byWeekday)
    {
        this.readings = readings;
        this.column = column;
        this.timeline = timeline;
        this.byWeekday = byWeekday;

        isBlank = new bool[timeline.Count];
        foreach (var blank in blanks)
            isBlank.AsSpan(blank.Period.First, blank.Period.Count).Fill(true);
    }

    /// <summary>Fills the gaps of all members as far as it can, and returns those that it has filled.</summary>
    /// <param name="readings">The readings, which are changed in place.</param>
    /// <param name="timeline">Their timeline.</param>
    /// <param name="gaps">The periods to estimate.</param>
    /// <param name="blanks">All periods without readings, estimated or not. No estimate draws on them.</param>
    /// <param name="byWeekday">Whether habits matter, as they do for consumption.</param>
    public static List<Gap> Fill(Readings readings, Timeline timeline, List<Gap> gaps, List<Gap> blanks, bool byWeekday)
    {
        var gapsById = gaps.ToLookup(gap => gap.Id);
        var blanksById = blanks.ToLookup(gap => gap.Id);
        var columns = readings.ColumnsOf(gapsById.Select(ownGaps => ownGaps.Key));

        var filled = new List<Gap>();
        foreach (var (ownGaps, column) in gapsById.Zip(columns))
        {
            var filling = new GapFilling(readings, column, timeline, blanksById[ownGaps.Key], byWeekday);
            foreach (var gap in ownGaps)
            {
                if (filling.TryFill(gap.Period))
                    filled.Add(gap);
            }
        }

        return filled;
    }

    /// <summary>A gap is filled as a whole, or not at all.</summary>
    private bool TryFill(Period gap)
    {
        var estimates = new long[gap.Count];
        for (var i = 0; i < estimates.Length; i++)
        {
            if (Estimate(gap.First + i) is not { } mean)
                return false;

            estimates[i] = (long)Math.Round(mean);
        }

        for (var i = 0; i < estimates.Length; i++)
        {
            // An interval may be missing only in part, and then keeps at least what was read.
            var interval = gap.First + i;
            var read = readings[interval][column].Micro;
            readings.Set(interval, column, new Energy(Math.Max(read, estimates[i])));
        }

        return true;
    }

    private double? Estimate(int interval)
    {
        var onSameWeekday = byWeekday ? MeanOfLikeDays(interval, daysApart: DaysInWeek) : null;
        return onSameWeekday ?? MeanOfLikeDays(interval, daysApart: 1);
    }

    /// <summary>The mean in millionths of a kWh, or null if no like day has a reading.</summary>
    private double? MeanOfLikeDays(int interval, int daysApart)
    {
        var likeIntervals = NearestFirst(daysApart).Select(days => SameTimeOfDay(interval, days));
        var nearestWithReading = likeIntervals.Where(HasReading).Take(LikeDays);

        return nearestWithReading.Average(like => (double?)readings[like][column].Micro);
    }

    /// <summary>
    /// Counts days outward in both directions, with the earlier of two first: -7, 7, -14, 14 and so on.
    /// </summary>
    private static IEnumerable<int> NearestFirst(int daysApart)
    {
        for (var days = daysApart; days <= DaysSearchedEachWay; days += daysApart)
        {
            yield return -days;
            yield return days;
        }
    }

    /// <summary>The interval that starts at the same local time some days later, even if the clocks change.</summary>
    private int SameTimeOfDay(int interval, int days)
    {
        var wholeDaysOn = interval + days * Stamp.SecondsPerDay / timeline.StepSeconds;
        var clockChange = timeline.StartOf(interval).Offset - timeline.StartOf(wholeDaysOn).Offset;

        return wholeDaysOn + (int)(clockChange / timeline.Step);
    }

    private bool HasReading(int interval) => interval >= 0 && interval < timeline.Count && !isBlank[interval];
}
