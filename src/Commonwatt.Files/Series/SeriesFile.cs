using NodaTime;

namespace Commonwatt.Files;

/// <summary>Reads a table with a <c>start</c> column: wide, with a column per member, plant or price, or long, with a row for each.</summary>
internal static class SeriesFile
{
    private static readonly string[] NameColumns = ["member", "id", "plant", "name"],
        ValueColumns = ["kwh", "wh", "kw", "price", "value"];

    public static List<Series> Read(
        InputFile file,
        DateTimeZone zone,
        Quantity quantity,
        Func<string, bool>? wanted = null,
        CancellationToken cancellation = default
    )
    {
        using var table = Table.Open(file, "start");
        var (start, name, value) = (table.Column("start"), LongNameColumn(table), ValueColumns.Max(table.Column));
        int[] columns =
            name >= 0
                ? [value]
                :
                [
                    .. ValueColumnsOf(table)
                        .Where(column => wanted?.Invoke(ColumnUnits.NameOf(table.Header[column], quantity)) != false),
                ];
        if (
            quantity == Quantity.Kwh
            && columns.Length > 2
            && Array.FindIndex(columns, column => Names.IsTotal(table.Header[column])) is >= 0 and var total
        )
        {
            file.Findings.Warn(
                table.HeaderPlace,
                $"{UserText.Quote(table.Header[columns[total]])} is taken for a column of totals, and left out."
            );
            columns = [.. columns[..total], .. columns[(total + 1)..]];
        }

        var (parts, spillFile, count) = (new OrderedDictionary<string, Part>(), new SpillFile(), 0L);
        if (
            start == 0
            && name < 0
            && columns.Length == table.Header.Length - 1
            && PlainSeries.TryRead(file, zone, quantity, cancellation) is var (slots, values)
        )
        {
            parts[""] = new Part(new LocalClock(zone), values, slots);
        }

        for (var isPlain = parts.Count > 0; !isPlain && table.NextRow(); )
        {
            cancellation.ThrowIfCancellationRequested();
            var id = name < 0 ? "" : table.Text(name);
            if (id is null)
                table.Reject(name, "Every row needs a name.");
            if (id is null || (name >= 0 && wanted?.Invoke(id) == false))
                continue;
            if (!parts.TryGetValue(id, out var part))
            {
                parts[id] = part = new Part(
                    new LocalClock(zone),
                    new IntervalRows(columns.Length, spillFile.Spill),
                    []
                );
            }
            if (part.Clock.Read(table, start) is not { } second)
                continue;
            if (
                part.Slots.Count == Limits.Intervals
                || (count += columns.Length) > Limits.Readings
                || Math.Max(parts.Count, columns.Length) > Limits.Members + 1000
            )
            {
                throw new InputException(
                    table.Place,
                    $"the file passes the limit of {Limits.Members} members, {Limits.Intervals} intervals or {Limits.Readings} readings. Split it."
                );
            }

            part.Slots.Add(new Slot(second, second, part.Values.Count, table.Place));
            table.FixedPointNumber(columns, quantity, Series.Missing, part.Values.Add());
        }

        if (count == 0 && parts.Values.All(part => part.Slots.Count == 0))
        {
            file.Findings.ThrowIfErrors();
            throw new InputException(
                table.HeaderPlace,
                "there are no rows below the header. Add a row for each interval."
            );
        }

        return
        [
            .. parts
                .Where(part => part.Value.Slots.Count > 0)
                .Select(part =>
                    ColumnUnits.Convert(
                        table,
                        columns,
                        quantity,
                        isLong: name >= 0,
                        new Series(
                            name >= 0 ? part.Value.Slots[0].Place : table.HeaderPlace,
                            name >= 0
                                ? [part.Key]
                                : [.. columns.Select(column => ColumnUnits.NameOf(table.Header[column], quantity))],
                            part.Value.Slots.Evenly(Steps.RowsThatMakeAStep)
                                ??
                                [
                                    .. Steps.Infer(InOrder(part.Value.Slots, zone, file.Findings), zone, file.Findings),
                                ],
                            part.Value.Values
                        )
                    )
                ),
        ];
    }

    /// <summary>The names of the series in a file.</summary>
    public static string[] NamesIn(InputFile file)
    {
        using var table = Table.Open(file with { Findings = new Findings() }, "start");
        if (LongNameColumn(table) is not (>= 0 and var column))
            return [.. ValueColumnsOf(table).Select(i => table.Header[i])];
        var names = new HashSet<string>();
        while (table.NextRow())
            names.Add(table.Text(column) ?? "");
        return [.. names];
    }

    private static int LongNameColumn(Table table) =>
        ValueColumns.Any(name => table.Column(name) >= 0)
            ? NameColumns.Select(table.Column).FirstOrDefault(column => column >= 0, -1)
            : -1;

    private static IEnumerable<int> ValueColumnsOf(Table table) =>
        Enumerable
            .Range(0, table.Header.Length)
            .Where(column => table.Header[column] != "")
            .Except([table.Column("start"), table.Column("end")]);

    private static Slot[] InOrder(Slots slots, DateTimeZone zone, Findings findings)
    {
        var distinct = new List<Slot>(slots.Count);
        foreach (var slot in slots.OrderBy(slot => slot.Start))
        {
            if (distinct is [.., var last] && last.Start == slot.Start)
            {
                findings.Error(
                    slot.Place,
                    $"the time {IsoText.Of(Timeline.Local(slot.Start, zone))} is also on line {last.Place.Line}. Remove or correct one of the rows."
                );
            }
            else
            {
                distinct.Add(slot);
            }
        }

        return [.. distinct];
    }

    private sealed record Part(LocalClock Clock, IntervalRows Values, Slots Slots);
}
