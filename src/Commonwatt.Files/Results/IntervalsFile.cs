namespace Commonwatt.Files;

/// <summary>Writes intervals.csv, which has the community's totals in each billed interval.</summary>
internal static class IntervalsFile
{
    private static readonly string[] Header =
    [
        "start",
        "consumed_kwh",
        "generated_kwh",
        "traded_kwh",
        "bought_grid_kwh",
        "sold_grid_kwh",
        "stored_kwh",
        "price",
    ];

    private static readonly string[] PoolHeader = [.. Header, "offered_kwh", "from_storage_kwh", "floor", "cost"];

    public static void Write(Settlement settlement, OutputFolder folder, string name)
    {
        var timeline = settlement.Community.Timeline;
        var pool = settlement.Auction?.Pool ?? [];
        var isPool = pool.Count > 0;

        using var table = folder.CreateTable(name, isPool ? PoolHeader : Header);
        foreach (var (row, totals) in settlement.Intervals.Index())
        {
            table.Time(timeline.StartOf(settlement.Billed.First + row));
            WriteTotals(table, totals);
            if (isPool)
                WritePool(table, pool[row]);

            table.EndRow();
        }
    }

    private static void WriteTotals(TableWriter table, IntervalTotals totals) =>
        table
            .Kwh(totals.Consumed)
            .Kwh(totals.Generated)
            .Kwh(totals.Traded)
            .Kwh(totals.BoughtGrid)
            .Kwh(totals.SoldGrid)
            .Kwh(totals.Stored)
            .Price(totals.Price);

    private static void WritePool(TableWriter table, PoolInterval pool) =>
        table.Kwh(pool.Offered).Kwh(pool.FromStorage).Price(pool.Floor).Price(pool.Cost);
}
