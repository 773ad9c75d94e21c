namespace Commonwatt.Files;

/// <summary>
/// Estimates one member's missing readings. Each gets the mean of the same time on the four nearest like days that
/// have a reading: the same weekday where habits matter, else any day. A member's meters are estimated together.
/// </summary>
internal sealed class GapFilling
{
    private const int LikeDays = 4;
    private const int DaysSearchedEachWay = 56;
    private const int DaysInWeek = 7;

    private readonly Readings readings;
    private readonly int[] columns;
    private readonly Timeline timeline;
    private readonly bool byWeekday;
    private readonly bool[] isBlank;

    private GapFilling(Readings readings, int[] columns, Timeline timeline, IEnumerable<Gap> blanks, bool byWeekday)
    {
        this.readings = readings;
        this.columns = columns;
        this.timeline = timeline;
        this.byWeekday = byWeekday;

        isBlank = new bool[timeline.Count];
        foreach (var blank in blanks)
            isBlank.AsSpan(blank.Period.First, blank.Period.Count).Fill(true);
    }

    /// <summary>Fills the gaps of all members as far as it can, and returns those that it has filled.</summary>
    /// <param name="readings">The readings, which are changed in place.</param>
    /// <param name="columnsById">The names of the columns that each id's readings are in.</param>
    /// <param name="timeline">Their timeline.</param>
    /// <param name="gaps">The periods to estimate.</param>
    /// <param name="blanks">All periods without readings, estimated or not. No estimate draws on them.</param>
    /// <param name="byWeekday">Whether habits matter, as they do for consumption.</param>
    public static List<Gap> Fill(
        Readings readings,
        ILookup<string, string> columnsById,
        Timeline timeline,
        List<Gap> gaps,
        List<Gap> blanks,
        bool byWeekday
    )
    {
        var gapsById = gaps.ToLookup(gap => gap.Id);
        var blanksById = blanks.ToLookup(gap => gap.Id);
        var indexOf = readings.Ids.Index().ToDictionary(column => column.Item, column => column.Index);

        var filled = new List<Gap>();
        foreach (var ownGaps in gapsById)
        {
            int[] columns = [.. columnsById[ownGaps.Key].Distinct().Select(name => indexOf[name])];
            var filling = new GapFilling(readings, columns, timeline, blanksById[ownGaps.Key], byWeekday);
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
        var likeDays = Enumerable.Range(gap.First, gap.Count).Select(LikeIntervalsOf).ToList();
        if (likeDays.Exists(intervals => intervals.Count == 0))
            return false;

        foreach (var (offset, intervals) in likeDays.Index())
            Estimate(gap.First + offset, intervals);

        return true;
    }

    /// <summary>
    /// An interval may be missing only in part, and then keeps at least what was read. What it lacks goes to the column
    /// that is furthest below its own mean.
    /// </summary>
    private void Estimate(int interval, List<int> likeIntervals)
    {
        var mean = likeIntervals.Average(like => (double)Total(like).Micro);
        var lacking = (new Energy((long)Math.Round(mean)) - Total(interval)).PositivePart;

        var column = columns.MaxBy(ShortfallOf);
        readings.Set(interval, column, readings[interval][column] + lacking);

        double ShortfallOf(int column) =>
            likeIntervals.Average(like => (double)readings[like][column].Micro) - readings[interval][column].Micro;
    }

    private Energy Total(int interval) => new(columns.Sum(column => readings[interval][column].Micro));

    private List<int> LikeIntervalsOf(int interval)
    {
        var onSameWeekday = byWeekday ? NearestWithReading(interval, daysApart: DaysInWeek) : [];
        return onSameWeekday.Count > 0 ? onSameWeekday : NearestWithReading(interval, daysApart: 1);
    }

    private List<int> NearestWithReading(int interval, int daysApart)
    {
        var likeIntervals = NearestFirst(daysApart).Select(days => SameTimeOfDay(interval, days));
        return [.. likeIntervals.Where(HasReading).Take(LikeDays)];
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
