namespace Commonwatt.Tests;

/// <summary>
/// Spain's rule that a month's surplus earns at most what its grid energy cost. A member buys 4 kWh and sells 100 in
/// June, and buys 40 and sells 20 in July.
/// </summary>
public class SurplusCapTests
{
    private const string Cap = "grid.surplus_cap=month";

    [Fact]
    public void What_one_month_leaves_unpaid_is_not_carried_to_the_next()
    {
        using var scratch = TwoMonths();

        var bill = scratch.Settle(Cap).Bills[0];

        // June's 5.00 is cut to the 1.00 that was paid. July's 1.00 is below its 10.00.
        Assert.Equal(1 + 1, bill.GridReceived);
        Assert.Equal(9, bill.Cost);
    }

    [Fact]
    public void The_cost_without_trade_is_capped_too()
    {
        using var scratch = TwoMonths();

        Assert.Equal(9, scratch.Settle(Cap, "market.design=dynamic-key").Bills[0].CostNoTrade);
    }

    [Fact]
    public void A_price_for_the_cap_values_the_grid_energy_in_place_of_the_buy_price()
    {
        using var scratch = TwoMonths();

        var bill = scratch.Settle(Cap, "grid.surplus_cap_price=0.10").Bills[0];

        Assert.Equal(4 * 0.10m + 1, bill.GridReceived);
    }

    [Fact]
    public void Billing_a_part_of_a_month_is_warned_of()
    {
        using var scratch = TwoMonths();

        Assert.Contains("holds for whole months", scratch.Warnings("--set", Cap, "--from", "2025-06-30"));
    }

    private static Scratch TwoMonths() =>
        PaperCase
            .Under("no-trade")
            .WithDays("consumption.csv", "a", "4", "0", "40", "0")
            .WithDays("generation.csv", "a", "0", "100", "0", "20");
}
