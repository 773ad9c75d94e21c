namespace Commonwatt.Files;

/// <summary>Puts prices on a timeline: finer ones are averaged, and coarser ones repeated.</summary>
internal static class PriceResampling
{
    /// <summary>The usual advice on a missing price.</summary>
    public const string AddTheMissing =
        "Add the missing prices: a row holds for one step of its file, not until the next row.";

    /// <summary>
    /// Finds a column's mean price in each interval, where each price weighs by the time that it holds.
    /// </summary>
    /// <param name="series">The prices as their file has them.</param>
    /// <param name="column">Which of its columns to take.</param>
    /// <param name="timeline">The timeline to put them on.</param>
    /// <param name="isNeeded">For each interval, whether it must have a price for the whole of its time.</param>
    /// <param name="advice">What to tell the user where it has not.</param>
    /// <param name="findings">Gets an error for each needed period that lacks one.</param>
    public static Price[] ToTimeline(
        Series series,
        int column,
        Timeline timeline,
        bool[] isNeeded,
        string advice,
        Findings findings
    )
    {
        var weightedSums = new Int128[timeline.Count];
        var secondsPriced = new int[timeline.Count];
        foreach (var slot in series.Slots)
        {
            var nano = series.Values[slot.Row][column];
            if (nano == Series.Missing)
                continue;

            var intervals = slot.IntervalsOn(timeline);
            for (var interval = intervals.First; interval < intervals.End; interval++)
            {
                var seconds = slot.SecondsIn(timeline, interval);
                weightedSums[interval] += Math.BigMul(nano, seconds);
                secondsPriced[interval] += seconds;
            }
        }

        var prices = new Price[timeline.Count];
        for (var interval = 0; interval < prices.Length; interval++)
            prices[interval] = new Price(FixedPoint.Divide(weightedSums[interval], timeline.StepSeconds));

        foreach (var period in Periods.Where(new Period(0, timeline.Count), IsMissing))
        {
            var times = $"from {timeline.Label(period.First)} to {timeline.Label(period.End)}";
            findings.Error(series.WholeFile, $"{UserText.Quote(series.Ids[column])} has no price {times}. {advice}");
        }

        return prices;

        bool IsMissing(int interval) => isNeeded[interval] && secondsPriced[interval] < timeline.StepSeconds;
    }
}
