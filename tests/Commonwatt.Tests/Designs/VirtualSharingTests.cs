namespace Commonwatt.Tests;

/// <summary>Italy's design. Within one hour a imports 2 kWh and then exports 4, and b imports 1.</summary>
public class VirtualSharingTests
{
    /// <summary>At a zonal price of 0.11 this is 0.17057, which the cap cuts to 0.14057.</summary>
    private const string Premium =
        "incentive = { column = 'zonal', factor = -1, add = 0.28057, floor = 0.10057, cap = 0.14057 }";

    [Fact]
    public void The_smaller_of_all_import_and_all_export_earns_the_incentive()
    {
        using var scratch = OneHour(Premium);

        scratch.Run().Succeeds();

        // 3 kWh earn 0.42. Half goes to a as the producer, and half to a and b as 2 to 1.
        Assert.Equal(3, (decimal)scratch.Summary()["traded_kwh"]);
        Assert.Equal([0.35m, 0.07m], scratch.Rows("bills.csv").Select(row => row["incentive"]));
    }

    [Fact]
    public void No_grid_bill_changes_and_the_cost_subtracts_the_incentive()
    {
        using var scratch = OneHour(Premium);

        var settlement = scratch.Settle();

        Assert.Equal([2 * 0.25m, 0.25m], settlement.Each(bill => bill.GridPaid));
        Assert.Equal([0.50m - 4 * 0.05m - 0.35m, 0.25m - 0.07m], settlement.Each(bill => bill.Cost));
    }

    [Fact]
    public void The_community_keeps_what_neither_side_is_given()
    {
        using var scratch = OneHour("incentive = 1", "incentive_to_consumers = 0.3", "incentive_to_producers = 0.2");

        var settlement = scratch.Settle();

        Assert.Equal([0.6m + 0.6m, 0.3m], settlement.Each(bill => bill.Incentive));
        Assert.Equal(1.5m, settlement.IncentiveKept);
    }

    [Fact]
    public void Parts_that_add_up_to_more_than_the_incentive_are_refused()
    {
        using var scratch = OneHour("incentive = 1", "incentive_to_consumers = 0.7");

        scratch.Run().Refuses("community.toml", "incentive_to_");
    }

    private static Scratch OneHour(params string[] settings) =>
        PaperCase
            .Under("virtual-sharing", [.. settings, "[data]", "netting = false", "minutes = 60"])
            .WithLines("consumption.csv", "start,a,b", "2025-06-02T10:00,2,1", "2025-06-02T10:30,0,0")
            .WithLines("generation.csv", "start,a", "2025-06-02T10:00,0", "2025-06-02T10:30,4")
            .WithLines("prices.csv", "start,zonal", "2025-06-02T10:00,0.11", "2025-06-02T10:30,0.11");
}
