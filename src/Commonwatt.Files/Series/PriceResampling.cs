namespace Commonwatt.Files;

/// <summary>Puts prices on a timeline: finer ones are averaged, and coarser ones repeated.</summary>
internal static class PriceResampling
{
    /// <summary>
    /// Finds a column's mean price in each interval, where each price weighs by the time that it holds.
    /// </summary>
    /// <param name="series">The prices as their file has them.</param>
    /// <param name="column">Which of its columns to take.</param>
    /// <param name="timeline">The timeline to put them on.</param>
    /// <param name="needed">The intervals that must have a price for the whole of their time.</param>
    /// <param name="prices">Gets the price of each interval.</param>
    /// <param name="findings">Gets an error for each needed period that lacks one.</param>
    public static void ToTimeline(
        Series series,
        int column,
        Timeline timeline,
        Period needed,
        Price[] prices,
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

        for (var interval = 0; interval < prices.Length; interval++)
            prices[interval] = new Price(FixedPoint.Divide(weightedSums[interval], timeline.StepSeconds));

        foreach (var period in Periods.Where(needed, interval => secondsPriced[interval] < timeline.StepSeconds))
            findings.Error(series.WholeFile, NoPriceMessage(series.Ids[column], period, timeline));
    }

    private static string NoPriceMessage(string name, Period period, Timeline timeline) =>
        $"{UserText.Quote(name)} has no price from {timeline.Label(period.First)} to {timeline.Label(period.End)}. "
        + "Add the missing prices: a row holds for one step of its file, not until the next row.";
}
