namespace Commonwatt.Files;

/// <summary>Reads columns of prices that list only the times at which they change.</summary>
internal static class PriceChanges
{
    /// <summary>
    /// A series for each wanted column. A price holds until the column's next, past any empty cells, and the last to
    /// the end of the timeline.
    /// </summary>
    public static List<Series> Read(
        InputFile file,
        Timeline timeline,
        Func<string, bool> wanted,
        CancellationToken cancellation
    )
    {
        var end = timeline.SecondOf(timeline.Count);
        var all = SeriesFile.ReadMoments(file, timeline.Zone, Quantity.PricePerKwh, wanted, cancellation);
        return [.. all.SelectMany(series => series.Ids.Select((_, column) => HeldUntilNext(series, column, end)))];
    }

    private static Series HeldUntilNext(Series moments, int column, long end)
    {
        var changes = moments.Slots.Where(slot => moments.Values[slot.Row][column] != Series.Missing).ToList();
        var slots = new Slots();
        var values = new IntervalRows(width: 1);

        foreach (var (row, change) in changes.Index())
        {
            var next = row + 1 < changes.Count ? changes[row + 1].Start : Math.Max(end, change.Start);
            slots.Add(change with { End = next, Row = row });
            values.Add()[0] = moments.Values[change.Row][column];
        }

        return new Series(moments.Header, [moments.Ids[column]], slots, values);
    }
}
