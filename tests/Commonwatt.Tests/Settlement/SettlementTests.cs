namespace Commonwatt.Tests;

public class SettlementTests
{
    [Fact]
    public void A_battery_takes_its_loss_on_charging_and_keeps_to_its_limits()
    {
        // 2 kW go in for two hours, of which 1.6 kWh an hour arrive until the 3 kWh are full. Then 2 and 1 come out.
        var member = Plain("a") with
        {
            Battery = new Battery
            {
                CapacityKwh = 3,
                PowerKw = 2,
                Start = 0,
                Efficiency = 0.8m,
            },
        };
        var settlement = Of((member, [-5, -5, 4, 4])).Settle("no-trade");
        Assert.Equal([1.6m, 3, 1, 0], settlement.Intervals.Select(interval => interval.Stored.Kwh));
        Assert.Equal((6.25m, 5m), (settlement.Bills[0].SoldGridKwh, settlement.Bills[0].BoughtGridKwh));
    }

    [Fact]
    public void Batteries_run_from_the_start_whatever_is_billed()
    {
        var member = Plain("a") with
        {
            Battery = new Battery { CapacityKwh = 10, Start = 0 },
        };
        var community = Of((member, [-4, 5])) with { Timeline = Steps(TimeSpan.FromDays(1), 2) };
        Assert.Equal(1, community.SettleDay("no-trade", 1).Bills[0].BoughtGridKwh);
    }

    [Fact]
    public void A_plant_is_split_by_weight_and_paid_for_whether_used_or_sold()
    {
        var community = Of((Plain("a"), [10]), (Plain("b") with { Share = 9 }, [0])) with
        {
            Plants =
            [
                new Plant
                {
                    Id = "roof",
                    Scale = 2,
                    CostPerKwh = 0.05m,
                    Shares = new Dictionary<string, decimal> { ["b"] = 3 },
                },
            ],
            Generation = Readings.FromKwh(("roof", [8])),
        };
        var settlement = community.Settle("no-trade");
        Assert.Equal([4, 12], settlement.Each(bill => bill.GeneratedKwh));
        Assert.Equal([3.00m, 0], settlement.Each(bill => bill.CostGridOnly));
        Assert.Equal([1.80m + 0.20m, -1.20m + 0.60m], settlement.Each(bill => bill.Cost));
    }

    [Fact]
    public void Money_is_rounded_once()
    {
        var community = Of((Priced("a", 0.264159m, 0), [.. Enumerable.Repeat(0.004m, 983)]));
        Assert.Equal(
            (3.932m, 1.04m),
            (community.Settle("no-trade").Bills[0].ConsumedKwh, community.Settle("no-trade").Cost)
        );
    }

    [Fact]
    public void A_negative_price_pays_the_buyer() =>
        Assert.Equal(-0.10m, Of((Priced("a", -0.05m, 0), [2])).Settle("no-trade").Cost);

    [Fact]
    public void A_price_series_and_a_factor_apply_interval_by_interval() =>
        Assert.Equal(
            1.5m * (0.1m + 2 * 0.3m),
            Of((Plain("a") with { BuyPrice = Tariff.PerInterval([0.1m, 0.3m]), BuyFactor = 1.5m }, [1, 2]))
                .Settle("no-trade")
                .Cost
        );

    [Fact]
    public void A_community_whose_parts_do_not_fit_is_refused_with_every_fault()
    {
        var community = Of((Plain("ana"), [1])) with
        {
            Generation = Readings.FromKwh(("anna", [1, 2])),
            BuyPrice = Tariff.PerInterval([1, 2, 3]),
        };
        Assert.Collection(
            Assert.Throws<InputException>(() => community.Settle("no-trade")).Problems,
            problem => Assert.Contains("Generation has 2 intervals", problem),
            problem => Assert.Contains("The nearest is \"ana\"", problem),
            problem => Assert.Contains("has 3 prices", problem)
        );
    }
}
