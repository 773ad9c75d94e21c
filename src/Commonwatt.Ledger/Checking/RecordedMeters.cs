namespace Commonwatt.Ledger;

/// <summary>
/// The part of <see cref="RecordedInputs"/> that gathers readings, allocations and tariffs. Each meter in a member's
/// entry becomes a column with a tariff of its own, and what those leave of the member's energy becomes the member's.
/// </summary>
internal sealed class RecordedMeters(string[] memberIds, int intervals)
{
    // For each member, its own column and then those of its meters.
    private readonly List<Column>[] columnsByMember =
    [
        .. memberIds.Select(id => new List<Column> { new(id, id, new MeteredEnergy[intervals]) }),
    ];

    public void Read(int interval, int member, MemberEntry entry)
    {
        var columns = columnsByMember[member];
        var rest = entry.Energy;
        foreach (var (index, meter) in entry.Meters.Index())
        {
            if (index + 1 == columns.Count)
            {
                columns.Add(
                    new Column($"{memberIds[member]} {index}", memberIds[member], new MeteredEnergy[intervals])
                );
            }

            columns[index + 1].Intervals[interval] = meter;
            rest = rest.Without(meter);
        }

        columns[0].Intervals[interval] = rest;
    }

    /// <summary>A community with those. Each of its members must name its own id as its tariff.</summary>
    public Community AddTo(Community community)
    {
        Column[] columns = [.. columnsByMember.SelectMany(own => own)];
        var meters = columns.Where(column => column.Id != column.Holder);

        return community with
        {
            Meters =
            [
                .. meters.Select(meter => new MeterHolding
                {
                    Meter = meter.Id,
                    Holder = meter.Holder,
                    LocalTariff = meter.Id,
                }),
            ],
            LocalTariffs = columns.ToDictionary(column => column.Id, TariffOf),
            Consumption = ReadingsOf(columns, energy => energy.Consumed),
            Generation = ReadingsOf(columns, energy => energy.Generated),
            Allocation = new OperatorAllocation(
                ReadingsOf(columns, energy => energy.AllocatedBought),
                ReadingsOf(columns, energy => energy.AllocatedSold)
            ),
        };
    }

    private static LocalTariff TariffOf(Column column) =>
        new()
        {
            BuyPrice = PricesOf(column, energy => energy.LocalBuyPrice),
            SellPrice = PricesOf(column, energy => energy.LocalSellPrice),
        };

    private static Tariff? PricesOf(Column column, Func<MeteredEnergy, Price?> price) =>
        price(column.Intervals[0]) is null
            ? null
            : new Tariff([.. column.Intervals.Select(energy => price(energy) ?? Price.Zero)]);

    private Readings ReadingsOf(Column[] columns, Func<MeteredEnergy, Energy> amount)
    {
        var rows = new IntervalRows(columns.Length, intervals);
        for (var interval = 0; interval < intervals; interval++)
        {
            var row = rows[interval];
            for (var column = 0; column < columns.Length; column++)
                row[column] = amount(columns[column].Intervals[interval]).Micro;
        }

        return new Readings([.. columns.Select(column => column.Id)], rows);
    }

    /// <summary>The energy and the tariff's prices of a member or of one of its meters, through the day.</summary>
    private sealed record Column(string Id, string Holder, MeteredEnergy[] Intervals);
}
