namespace Commonwatt.Files;

/// <summary>Writes bills.csv, which has a row for each member.</summary>
internal static class BillsFile
{
    private const long MicroKwhPerWattHour = 1000;

    private static readonly string[] Header =
    [
        "member",
        "consumed_kwh",
        "generated_kwh",
        "bought_local_kwh",
        "sold_local_kwh",
        "bought_grid_kwh",
        "sold_grid_kwh",
        "cost_grid_only",
        "cost_no_trade",
        "grid_paid",
        "grid_received",
        "local_paid",
        "local_received",
        "fees",
        "plant_cost",
        "support",
        "cost",
        "savings",
        "incentive",
    ];

    public static void Write(IReadOnlyList<Bill> bills, OutputFolder folder, string name)
    {
        using var table = folder.CreateTable(name, Header);
        var boughtLocal = RoundTogether(bills.Select(bill => bill.Exact.BoughtLocal));
        var soldLocal = RoundTogether(bills.Select(bill => bill.Exact.SoldLocal));

        for (var i = 0; i < bills.Count; i++)
            WriteRow(table, bills[i], boughtLocal[i], soldLocal[i]);
    }

    /// <summary>
    /// Rounds a column to the watt-hour that is shown, and keeps its sum. So the columns of energy bought and sold
    /// locally still add up to the same.
    /// </summary>
    private static Energy[] RoundTogether(IEnumerable<Energy> amounts)
    {
        Int128[] microKwh = [.. amounts.Select(amount => (Int128)amount.Micro)];
        var wattHours = Rounding.Together(microKwh, MicroKwhPerWattHour);

        return [.. wattHours.Select(rounded => new Energy(MicroKwhPerWattHour * (long)rounded))];
    }

    private static void WriteRow(TableWriter table, Bill bill, Energy boughtLocal, Energy soldLocal) =>
        table
            .Text(bill.Member.Id)
            .Kwh(bill.Exact.Consumed)
            .Kwh(bill.Exact.Generated)
            .Kwh(boughtLocal)
            .Kwh(soldLocal)
            .Kwh(bill.Exact.BoughtGrid)
            .Kwh(bill.Exact.SoldGrid)
            .Money(bill.CostGridOnly)
            .Money(bill.CostNoTrade)
            .Money(bill.GridPaid)
            .Money(bill.GridReceived)
            .Money(bill.LocalPaid)
            .Money(bill.LocalReceived)
            .Money(bill.Fees)
            .Money(bill.PlantCost)
            .Money(bill.Support)
            .Money(bill.Cost)
            .Money(bill.Savings)
            .Money(bill.Incentive)
            .EndRow();
}
