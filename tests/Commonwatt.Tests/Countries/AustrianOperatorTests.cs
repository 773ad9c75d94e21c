namespace Commonwatt.Tests;

/// <summary>A new Austrian case bills what the operator's workbook says.</summary>
public sealed class AustrianOperatorTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>The sums are those of Eigendeckung, and of generation less Gemeinschaftsüberschuss.</summary>
    [Fact]
    public void A_real_month_is_billed_as_its_operator_allocated_it()
    {
        var workbook = Paths.Shared("meters/at-eda/eda_2022-10_trimmed.xlsx");

        var bills = SettleNewCase(workbook).Bills;

        // Each of the 34 bills is rounded to the watt-hour.
        Near(786.796m, bills.Sum(bill => bill.BoughtLocalKwh), 0.017m);
        Near(849.294m, bills.Sum(bill => bill.SoldLocalKwh), 0.017m);
    }

    [Fact]
    public void Only_the_part_by_the_workbooks_participation_factor_is_billed()
    {
        var workbook = Downloads.Workbook(
            ["MeteringpointID", "AT1", "AT1", "AT1", "AT2", "AT2", "AT2"],
            [
                "Metercode",
                "Gesamtverbrauch lt. Messung [KWH]",
                "Verbrauch lt. Messung entsprechend dem Teilnahmefaktor [KWH]",
                "Eigendeckung gemeinschaftliche Erzeugung [KWH]",
                "Gesamte gemeinschaftliche Erzeugung [KWH]",
                "Erzeugung lt. Messung entsprechend dem Teilnahmefaktor [KWH]",
                "Restüberschuss bei EG und je ZP [KWH]",
            ],
            [new DateTime(2025, 6, 1, 12, 0, 0), 10, 6, 6, 20, 8, 2]
        );
        scratch.With("report.xlsx", workbook);

        var settlement = SettleNewCase(scratch["report.xlsx"]);

        // The example prices are 0.12 to buy and 0.09 to sell locally, and 0.06 to sell to the grid.
        Assert.Equal([6 * 0.12m, -6 * 0.09m - 2 * 0.06m], settlement.Each(bill => bill.Cost));
    }

    private Settlement SettleNewCase(string workbook)
    {
        Scratch.Command("new", scratch["case"], "--country", "AT", "--meters", workbook).Succeeds();

        var loaded = CaseFolder.Load(scratch["case"]);
        return loaded.Community.Settle(loaded.Design);
    }
}
