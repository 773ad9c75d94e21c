using NodaTime;

namespace Commonwatt.Files;

/// <summary>Warns of readings that are far beyond both a household and their own column.</summary>
internal static class Outliers
{
    private const long HouseholdKw = 100, AnyoneKw = 20_000, TimesUsual = 50;
    private const int ColumnsPerPass = 100;

    public static void Warn(Series series, DateTimeZone zone, Findings findings)
    {
        var isSuspect = new bool[series.Ids.Count];
        foreach (var slot in series.Slots)
        {
            var bound = Bound(HouseholdKw, slot);
            var row = series.Values.ReadIfAny(slot.Row, bound + 1, long.MaxValue);
            for (var column = 0; column < row.Length; column++)
                isSuspect[column] |= row[column] > bound;
        }

        var suspects = Array.FindAll([.. Enumerable.Range(0, isSuspect.Length)], column => isSuspect[column]);
        for (var first = 0; first < suspects.Length; first += ColumnsPerPass)
        {
            var columns = suspects[first..Math.Min(first + ColumnsPerPass, suspects.Length)];
            var values = Array.ConvertAll(columns, _ => new long[series.Values.Count]);
            for (var i = 0; i < series.Values.Count; i++)
            {
                var row = series.Values.Read(i);
                for (var k = 0; k < columns.Length; k++)
                    values[k][i] = row[columns[k]];
            }

            for (var k = 0; k < columns.Length; k++)
                Check(series, columns[k], values[k], zone, findings);
        }
    }

    private static void Check(Series series, int column, long[] values, DateTimeZone zone, Findings findings)
    {
        var positive = Array.FindAll(values, micro => micro > 0);
        Array.Sort(positive);
        var usual = positive[(positive.Length - 1) / 2];
        bool IsOdd(Slot slot) => values[slot.Row] > Math.Min(Bound(AnyoneKw, slot), Math.Max(Bound(HouseholdKw, slot), TimesUsual * usual));
        if (series.Slots.Find(IsOdd) is not { } first)
            return;
        var more = series.Slots.Count(IsOdd) - 1;
        findings.Warn(first.Place, $"{Findings.Quote(series.Ids[column])} has {new Energy(values[first.Row])} kWh in the {Steps.Describe(first.Seconds)} from {Timeline.Iso(Timeline.Local(first.Start, zone))}, "
            + $"where {new Energy(usual)} is usual{(more > 0 ? $", and {more} more such readings" : "")}. Check that before you bill: it counts as it stands.");
    }

    private static long Bound(long kw, Slot slot) => kw * Energy.PerKwh / 3600 * Math.Max(900, slot.Seconds);
}
