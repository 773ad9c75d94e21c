namespace Commonwatt.Files;

/// <summary>
/// Adds up the series of one id on the timeline, whatever their steps, and keeps track of the time that
/// they leave uncovered. It does one id after another, so that its arrays are made only once.
/// </summary>
/// <remarks>
/// An id's series may follow each other, as when a meter is replaced, or run side by side, as two meters do. So an
/// interval is missing if all of them together do not fill it, and also if one has a hole there: a time between its
/// own first and last readings for which it has none.
/// </remarks>
/// <param name="timeline">The timeline to put the series on.</param>
/// <param name="rows">Gets the sums. It has a row of zeros for each interval.</param>
internal sealed class EnergySum(Timeline timeline, IntervalRows rows)
{
    private readonly int[] secondsOfThisSeries = new int[timeline.Count];
    private readonly int[] secondsOfAllSeries = new int[timeline.Count];
    private readonly bool[] hasHole = new bool[timeline.Count];
    private readonly bool[] isEstimated = new bool[timeline.Count];

    private Period AllIntervals => new(0, timeline.Count);

    public void StartId()
    {
        Array.Clear(secondsOfAllSeries);
        Array.Clear(hasHole);
        Array.Clear(isEstimated);
    }

    /// <summary>Adds one column of a series to a column of the sums, for the id that was started last.</summary>
    public void Add(Series series, int column, int targetColumn)
    {
        Array.Clear(secondsOfThisSeries);

        var firstSecond = long.MaxValue;
        var endSecond = long.MinValue;
        foreach (var slot in series.Slots)
        {
            var micro = series.Values[slot.Row][column];
            if (micro == Series.Missing)
                continue;

            Spread(new Energy(micro), slot, targetColumn);
            firstSecond = Math.Min(firstSecond, slot.Start);
            endSecond = slot.End;
        }

        var hasReadings = firstSecond < endSecond;
        if (hasReadings)
            NoteCover(series, reach: new Slot(firstSecond, endSecond, Row: 0, Place: default));
    }

    public IEnumerable<Period> MissingPeriods() => Periods.Where(AllIntervals, IsMissing);

    /// <summary>The periods with a reading that its file marks as an estimate.</summary>
    public IEnumerable<Period> EstimatedPeriods() => Periods.Where(AllIntervals, interval => isEstimated[interval]);

    private bool IsMissing(int interval) => hasHole[interval] || secondsOfAllSeries[interval] < timeline.StepSeconds;

    /// <summary>
    /// Shares a reading among the intervals that its slot touches, by the seconds that it has in each.
    /// </summary>
    private void Spread(Energy energy, Slot slot, int targetColumn)
    {
        var split = new EnergySplit(energy, totalWeight: slot.Seconds);

        // The share of any time before the timeline is taken, and dropped.
        split.Take(Math.Clamp(timeline.FirstSecond - slot.Start, 0, slot.Seconds));

        var intervals = slot.IntervalsOn(timeline);
        for (var interval = intervals.First; interval < intervals.End; interval++)
        {
            var seconds = slot.SecondsIn(timeline, interval);
            rows[interval][targetColumn] += split.Take(seconds).Micro;
            secondsOfThisSeries[interval] += seconds;
            isEstimated[interval] |= slot.Estimated;
        }
    }

    /// <summary>Counts the seconds that a series has filled, and marks the holes within its reach.</summary>
    private void NoteCover(Series series, Slot reach)
    {
        var intervals = reach.IntervalsOn(timeline);
        for (var interval = intervals.First; interval < intervals.End; interval++)
        {
            var seconds = secondsOfThisSeries[interval];
            secondsOfAllSeries[interval] += seconds;

            if (!series.MissingIsZero && seconds < reach.SecondsIn(timeline, interval))
                hasHole[interval] = true;
        }
    }
}
