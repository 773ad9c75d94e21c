using NodaTime;

namespace Commonwatt.Files;

/// <summary>The workbook of an Austrian energy community: several columns for each meter, under a stack of header rows.</summary>
internal sealed record Eda() : Format("eda", "Europe/Vienna")
{
    public override bool HasHeader(string[] cells) => Matches(cells.FirstOrDefault(), "^metercode$");

    public override Download Read(Table table, DateTimeZone zone)
    {
        var ids = table.RowsAboveHeader.FirstOrDefault(row => Matches(row.FirstOrDefault(), "^meteringpoint ?id$"))
            ?? throw new InputException(
                table.HeaderPlace,
                "there is no row \"MeteringpointID\" above. Download the report again."
            );
        var columns = Enumerable
            .Range(0, Math.Min(ids.Length, table.Header.Length))
            .Where(column =>
                ids[column] is not ("" or "TOTAL" or "MM")
                && Matches(table.Header[column], "^gesamtverbrauch|^gesamte gemeinschaftliche erzeugung")
            )
            .Select(column =>
                (
                    Column: column,
                    Unit: Unit.NamedIn(table.Header[column]) ?? Unit.Kwh,
                    Readings: new RowReadings(zone, byEnd: false, 900)
                )
            )
            .ToList();
        for (var started = false; table.NextRow(); )
        {
            // Sums and remarks stand between the header and the readings.
            if (!(started |= TimeText.Parse(table[0]).IsTime) || table.Time(0, DateOrder.DayFirst) is not { } stamp)
                continue;
            foreach (var (column, unit, readings) in columns)
            {
                readings.Add(
                    table,
                    0,
                    stamp,
                    0,
                    table.FixedPointNumber(column, Quantity.Metered, Series.Missing),
                    unit,
                    estimated: table[column + 1] is "L2" or "L3"
                );
            }
        }

        return Holding(
            columns.Select(meter => new Channel(
                ids[meter.Column],
                Matches(table.Header[meter.Column], "^gesamtverbrauch") ? Direction.Import : Direction.Export,
                "",
                meter.Readings.Finish(table.File.Findings)
            ))
        );
    }
}
