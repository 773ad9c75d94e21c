namespace Commonwatt.Files;

/// <summary>Puts prices on a timeline: finer ones are averaged, and coarser ones repeated.</summary>
internal static class PriceResampling
{
    /// <summary>Writes a column's mean price in each interval, and notes an error for each needed period that it does not cover.</summary>
    public static void ToTimeline(
        Series series,
        int column,
        Timeline timeline,
        Period needed,
        Price[] prices,
        Findings findings
    )
    {
        var (sums, covered) = (new Int128[timeline.Count], new int[timeline.Count]);
        foreach (var slot in series.Slots)
        {
            var nano = series.Values[slot.Row][column];
            var touched = nano == Series.Missing ? default : slot.IntervalsOn(timeline);
            for (var interval = touched.First; interval < touched.End; interval++)
            {
                var seconds = slot.SecondsIn(timeline, interval);
                sums[interval] += Math.BigMul(nano, seconds);
                covered[interval] += seconds;
            }
        }

        for (var interval = 0; interval < prices.Length; interval++)
            prices[interval] = new Price(FixedPoint.Divide(sums[interval], timeline.StepSeconds));
        foreach (var period in Periods.Where(needed, interval => covered[interval] < timeline.StepSeconds))
        {
            findings.Error(
                series.Header with
                {
                    Line = 0,
                },
                $"{UserText.Quote(series.Ids[column])} has no price from {timeline.Label(period.First)} to {timeline.Label(period.End)}. Add the missing prices: a row holds for one step of its file, not until the next row."
            );
        }
    }
}
