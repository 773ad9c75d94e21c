namespace Commonwatt.Files;

/// <summary>
/// Writes a real community's readings and orders as the tables of a case. Numbers keep their last place and gaps stay
/// empty, so that settling the case gives the same bills.
/// </summary>
internal static class CaseExport
{
    /// <summary>Starts a table, given its name without an extension and the names of its columns.</summary>
    public delegate TableWriter CreateTable(string name, IReadOnlyList<string> header);

    public static void WriteTables(Community community, CreateTable createTable)
    {
        WriteReadings("consumption", community.Consumption, community, createTable);
        WriteReadings("generation", community.Generation, community, createTable);
        WriteOrders(community, createTable);
    }

    private static void WriteReadings(string name, Readings readings, Community community, CreateTable createTable)
    {
        using var table = createTable(name, ["start", .. readings.Ids]);
        var gapsById = community.Gaps.ToLookup(gap => gap.Id);
        var gapsByColumn = readings.Ids.Select(id => IntervalsIn(gapsById[id])).ToList();

        for (var interval = 0; interval < community.Timeline.Count; interval++)
        {
            table.Time(community.Timeline.StartOf(interval));
            for (var column = 0; column < gapsByColumn.Count; column++)
            {
                // A gap does not say which table it is in, or may be partial, so energy that was read is kept.
                var energy = readings[interval][column];
                var isMissing = gapsByColumn[column].Contains(interval) && !energy.IsPositive;
                table.Number(isMissing ? null : energy.Kwh);
            }

            table.EndRow();
        }
    }

    private static HashSet<int> IntervalsIn(IEnumerable<Gap> gaps) =>
        [.. gaps.SelectMany(gap => Enumerable.Range(gap.Period.First, gap.Period.Count))];

    private static void WriteOrders(Community community, CreateTable createTable)
    {
        using var table = createTable("orders", ["start", "side", "member", "kwh", "price"]);
        foreach (var (interval, book) in community.Orders.OrderBy(book => book.Key))
        {
            // An empty book is not the same as none, so it is recorded as an order of nothing.
            var orderOfNothing = new PlacedOrder(Side.Buy, community.Members[0].Id, Energy: default, Price: default);
            foreach (var order in book.DefaultIfEmpty(orderOfNothing))
            {
                table
                    .Time(community.Timeline.StartOf(interval))
                    .Text(Keyword.Of(order.Side))
                    .Text(order.Member)
                    .Number(order.Energy.Kwh)
                    .Number(order.Price.PerKwh)
                    .EndRow();
            }
        }
    }
}
