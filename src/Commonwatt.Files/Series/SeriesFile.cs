using NodaTime;

namespace Commonwatt.Files;

/// <summary>
/// Reads the readings or prices in a table with a <c>start</c> column. <see cref="SeriesColumns"/> tells the two shapes
/// that it may have, wide and long.
/// </summary>
internal static class SeriesFile
{
    /// <summary>Turns the starts of a table's rows into slots in the order of time.</summary>
    private delegate Slots SlotRule(Slots starts, DateTimeZone zone, Findings findings);

    /// <summary>A wide table gives one series with many columns, and a long one a series for each name.</summary>
    /// <param name="file">The table.</param>
    /// <param name="zone">The zone of the times that have no offset from UTC.</param>
    /// <param name="quantity">What the numbers are.</param>
    /// <param name="wanted">Tells which names to read. Without it, all are read.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static List<Series> Read(
        InputFile file,
        DateTimeZone zone,
        Quantity quantity,
        Func<string, bool>? wanted = null,
        CancellationToken cancellation = default
    ) => Read(file, zone, quantity, wanted ?? (_ => true), WithDurations, cancellation);

    /// <summary>The same for a table whose rows come at any times. Each slot then ends where it starts.</summary>
    public static List<Series> ReadMoments(
        InputFile file,
        DateTimeZone zone,
        Quantity quantity,
        Func<string, bool> wanted,
        CancellationToken cancellation
    ) => Read(file, zone, quantity, wanted, InOrder, cancellation);

    /// <summary>
    /// The names of the series in a file. What is wrong with its rows is left for when they are read.
    /// </summary>
    public static string[] NamesIn(InputFile file)
    {
        using var table = Table.Open(file with { Findings = new Findings() }, "start");
        var nameColumn = SeriesColumns.NameColumnOf(table);
        if (nameColumn == Table.NoColumn)
            return [.. SeriesColumns.WideColumnsOf(table).Select(column => table.Header[column])];

        var names = new HashSet<string>();
        while (table.NextRow())
            names.Add(table.Text(nameColumn) ?? "");

        return [.. names];
    }

    private static List<Series> Read(
        InputFile file,
        DateTimeZone zone,
        Quantity quantity,
        Func<string, bool> wanted,
        SlotRule slotsOf,
        CancellationToken cancellation
    )
    {
        using var table = Table.Open(file, "start");
        var columns = SeriesColumns.Of(table, quantity, wanted);

        if (MayBePlain(table, columns) && PlainSeries.TryRead(file, zone, quantity, cancellation) is { } plainRows)
            return [ToSeries(SeriesRowReader.WideName, plainRows)];

        var rowsByName = new SeriesRowReader(table, columns, zone).ReadAll(wanted, cancellation);
        if (rowsByName.Count > 0)
            return [.. rowsByName.Select(rows => ToSeries(rows.Key, rows.Value))];

        // If there were rows and all were refused, their errors explain more than the message below.
        file.Findings.ThrowIfErrors();
        throw new InputException(table.HeaderPlace, "there are no rows below the header. Add a row for each interval.");

        Series ToSeries(string name, TimedRows rows)
        {
            var header = columns.IsLong ? rows.Starts[0].Place : table.HeaderPlace;
            var ids = columns.IsLong ? [name] : IdsInHeader(table, columns);
            var series = new Series(header, ids, slotsOf(rows.Starts, zone, file.Findings), rows.Values);

            ColumnUnits.Convert(series, table, columns);
            return series;
        }
    }

    /// <summary>The short cut takes a time from the first column, and a number from every other.</summary>
    private static bool MayBePlain(Table table, SeriesColumns columns) =>
        !columns.IsLong && columns.Start == 0 && columns.Values.Length == table.Header.Length - 1;

    private static string[] IdsInHeader(Table table, SeriesColumns columns) =>
        Array.ConvertAll(columns.Values, column => ColumnUnits.NameOf(table.Header[column], columns.Quantity));

    /// <summary>Most files are in order and evenly spaced, which spares them a sort and a look at each row.</summary>
    private static Slots WithDurations(Slots starts, DateTimeZone zone, Findings findings)
    {
        if (starts.WithEvenStep() is { } even)
            return even;

        var sorted = SortedWithoutRepeats(starts, zone, findings);
        return [.. Steps.Infer(sorted, zone, findings)];
    }

    private static Slots InOrder(Slots starts, DateTimeZone zone, Findings findings) =>
        [.. SortedWithoutRepeats(starts, zone, findings)];

    private static Slot[] SortedWithoutRepeats(Slots slots, DateTimeZone zone, Findings findings)
    {
        var distinct = new List<Slot>(slots.Count);
        foreach (var slot in slots.OrderBy(slot => slot.Start))
        {
            if (distinct.Count == 0 || distinct[^1].Start != slot.Start)
            {
                distinct.Add(slot);
                continue;
            }

            findings.Error(
                slot.Place,
                $"the time {LocalClock.Text(slot.Start, zone)} is also on line {distinct[^1].Place.Line}. "
                    + "Remove or correct one of the rows."
            );
        }

        return [.. distinct];
    }
}
