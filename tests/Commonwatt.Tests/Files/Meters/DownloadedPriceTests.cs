namespace Commonwatt.Tests;

/// <summary>
/// A download from a market or a supplier becomes a price per kWh. Each file here has -0.05 for the hour from 12:00 in
/// Madrid and 0.15 for the next, in its own unit and time zone.
/// </summary>
public class DownloadedPriceTests
{
    [Fact]
    public void Entsoe_prices_in_central_European_time_are_read() =>
        AssertPricesAreRead(
            "MTU (CET/CEST),Day-ahead Price [EUR/MWh]",
            "01.06.2025 12:00 - 01.06.2025 13:00,-50",
            "01.06.2025 13:00 - 01.06.2025 14:00,150"
        );

    [Fact]
    public void Entsoe_prices_in_UTC_are_read() =>
        AssertPricesAreRead(
            "MTU (UTC),Area,Day-ahead Price (EUR/MWh)",
            "01/06/2025 10:00:00 - 01/06/2025 11:00:00,BZN|ES,-50",
            "01/06/2025 11:00:00 - 01/06/2025 12:00:00,BZN|ES,150"
        );

    [Fact]
    public void Esios_prices_are_read_for_the_peninsula() =>
        AssertPricesAreRead(
            "id;name;geoname;value;datetime",
            "1;x;Canarias;9;2025-06-01T12:00:00+02:00",
            "1;x;Península;-50;2025-06-01T12:00:00+02:00",
            "1;x;Península;150;2025-06-01T13:00:00+02:00"
        );

    [Fact]
    public void Octopus_prices_are_read_in_pence_and_British_time() =>
        AssertPricesAreRead(
            "Period from,Period to,Agile Import price (p/kWh),Agile Export price (p/kWh)",
            "01/06/2025 11:00,01/06/2025 12:00,-5,1",
            "01/06/2025 12:00,01/06/2025 13:00,15,1"
        );

    private static void AssertPricesAreRead(params string[] lines)
    {
        using var scratch = Scratch.SmallCase().WithLines("market.csv", lines);

        var settlement = scratch.Settle("grid.buy_price={ file = \"market.csv\", factor = 2, add = 0.12 }");

        // The first member uses 3 kWh at 2 × -0.05 + 0.12, and then 1 kWh at 2 × 0.15 + 0.12.
        Assert.Equal(3 * 0.02m + 0.42m, settlement.Bills[0].CostGridOnly);
    }
}
