using NodaTime;

namespace Commonwatt.Files;

/// <summary>Warns of readings that are far beyond both a household and their own column.</summary>
internal static class Outliers
{
    private const long HouseholdKw = 100,
        AnyoneKw = 20_000,
        TimesUsual = 50;
    private const int ColumnsPerPass = 100,
        QuarterHoursInYear = 366 * 96;

    public static void Warn(Series series, DateTimeZone zone, Findings findings)
    {
        var isSuspect = new bool[series.Ids.Count];
        foreach (var slot in series.Slots)
        {
            var bound = Bound(HouseholdKw, slot);
            var row = series.Values.ReadIfAnyWithin(slot.Row, bound + 1, long.MaxValue);
            for (var column = 0; column < row.Length; column++)
                isSuspect[column] |= row[column] > bound;
        }

        var suspects = Array.FindAll([.. Enumerable.Range(0, isSuspect.Length)], column => isSuspect[column]);
        for (var first = 0; first < suspects.Length; first += ColumnsPerPass)
            Check(series, suspects[first..Math.Min(first + ColumnsPerPass, suspects.Length)], zone, findings);
    }

    private static void Check(Series series, int[] columns, DateTimeZone zone, Findings findings)
    {
        var (usual, firsts, counts) = (
            Usual(series.Values, columns),
            new Slot[columns.Length],
            new int[columns.Length]
        );
        foreach (var slot in series.Slots)
        {
            var row = series.Values.Read(slot.Row);
            for (var k = 0; k < columns.Length; k++)
            {
                if (
                    row[columns[k]]
                        > Math.Min(Bound(AnyoneKw, slot), Math.Max(Bound(HouseholdKw, slot), TimesUsual * usual[k]))
                    && counts[k]++ == 0
                )
                {
                    firsts[k] = slot;
                }
            }
        }

        for (var k = 0; k < columns.Length; k++)
        {
            if (counts[k] == 0)
                continue;
            var (first, more) = (firsts[k], counts[k] - 1);
            findings.Warn(
                first.Place,
                $"{UserText.Quote(series.Ids[columns[k]])} has {new Energy(series.Values.Read(first.Row)[columns[k]])} kWh in the {DurationText.Of(first.Seconds)} from {IsoText.Of(Timeline.Local(first.Start, zone))}, "
                    + $"where {new Energy(usual[k])} is usual{(more > 0 ? $", and {more} more such readings" : "")}. Check that before you bill: it counts as it stands."
            );
        }
    }

    /// <summary>Each column's median positive reading. The first year's worth will do, so a longer file takes no more memory.</summary>
    private static long[] Usual(IntervalRows values, int[] columns)
    {
        var positive = Array.ConvertAll(columns, _ => new List<long>());
        for (var i = 0; i < values.Count; i++)
        {
            var row = values.Read(i);
            for (var k = 0; k < columns.Length; k++)
            {
                if (row[columns[k]] > 0 && positive[k].Count < QuarterHoursInYear)
                    positive[k].Add(row[columns[k]]);
            }
        }

        Array.ForEach(positive, readings => readings.Sort());
        return Array.ConvertAll(positive, readings => readings[(readings.Count - 1) / 2]);
    }

    private static long Bound(long kw, Slot slot) => kw * Energy.PerKwh / 3600 * Math.Max(900, slot.Seconds);
}
