namespace Commonwatt.Tests;

/// <summary>From readings to bills without any market, against sums on paper.</summary>
public class SettlementTests
{
    // The roof makes 2 × 8 kWh at 0.05 each. Its own shares override b's, so a holds one part and b three.
    private static readonly Community WithRoof = CommunityOf(
        (Plain("a"), [10]),
        (Plain("b") with { Share = 9 }, [0])
    ) with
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

    [Fact]
    public void A_battery_takes_its_loss_on_charging_and_keeps_to_its_limits()
    {
        var battery = new Battery
        {
            CapacityKwh = 3,
            PowerKw = 2,
            Start = 0,
            Efficiency = 0.8m,
        };
        var community = CommunityOf((Plain("a") with { Battery = battery }, [-5, -5, 4, 4]));

        var settlement = community.Settle("no-trade");

        // 2 kWh go in and 1.6 arrive. Then 1.75 go in and fill it. Then 2 and 1 come out.
        Assert.Equal([1.6m, 3, 1, 0], settlement.Intervals.Select(interval => interval.Stored.Kwh));
        Assert.Equal(10 - 2 - 1.75m, settlement.Bills[0].SoldGridKwh);
        Assert.Equal(8 - 3, settlement.Bills[0].BoughtGridKwh);
    }

    [Fact]
    public void Batteries_run_from_the_start_whatever_is_billed()
    {
        var member = Plain("a") with
        {
            Battery = new Battery { CapacityKwh = 10, Start = 0 },
        };
        var community = CommunityOf((member, [-4, 5])) with { Timeline = Steps(TimeSpan.FromDays(1), 2) };

        var secondDay = community.SettleDay("no-trade", 1);

        Assert.Equal(5 - 4, secondDay.Bills[0].BoughtGridKwh);
    }

    [Fact]
    public void A_plants_output_is_split_by_its_shares()
    {
        var settlement = WithRoof.Settle("no-trade");

        Assert.Equal([4, 12], settlement.Each(bill => bill.GeneratedKwh));
    }

    [Fact]
    public void A_plants_output_is_paid_for_whether_used_or_sold()
    {
        var settlement = WithRoof.Settle("no-trade");

        // a buys its other 6 kWh from the grid, and b sells all its 12.
        Assert.Equal([1.80m + 0.20m, -1.20m + 0.60m], settlement.Each(bill => bill.Cost));
    }

    [Fact]
    public void The_cost_with_the_grid_alone_leaves_the_plant_out()
    {
        var settlement = WithRoof.Settle("no-trade");

        Assert.Equal([3.00m, 0], settlement.Each(bill => bill.CostGridOnly));
    }

    [Fact]
    public void Money_is_rounded_once()
    {
        // Each hour costs about a tenth of a cent, which would round to nothing.
        var community = CommunityOf((Priced("a", buy: 0.264159m, sell: 0), [.. Enumerable.Repeat(0.004m, 983)]));

        var settlement = community.Settle("no-trade");

        Assert.Equal(3.932m, settlement.Bills[0].ConsumedKwh);
        Assert.Equal(1.04m, settlement.Cost);
    }

    [Fact]
    public void A_negative_price_pays_the_buyer()
    {
        var community = CommunityOf((Priced("a", buy: -0.05m, sell: 0), [2]));

        var settlement = community.Settle("no-trade");

        Assert.Equal(-0.10m, settlement.Cost);
    }

    [Fact]
    public void A_price_series_and_a_factor_apply_interval_by_interval()
    {
        var member = Plain("a") with { BuyPrice = Tariff.PerInterval([0.1m, 0.3m]), BuyFactor = 1.5m };

        var settlement = CommunityOf((member, [1, 2])).Settle("no-trade");

        Assert.Equal(1.5m * (0.1m + 2 * 0.3m), settlement.Cost);
    }

    [Fact]
    public void A_community_whose_parts_do_not_fit_is_refused_with_every_fault()
    {
        var community = CommunityOf((Plain("ana"), [1])) with
        {
            Generation = Readings.FromKwh(("anna", [1, 2])),
            BuyPrice = Tariff.PerInterval([1, 2, 3]),
        };

        var refusal = Assert.Throws<InputException>(() => community.Settle("no-trade"));

        Assert.Collection(
            refusal.Problems,
            problem => Assert.Contains("Generation has 2 intervals", problem),
            problem => Assert.Contains("The nearest is \"ana\"", problem),
            problem => Assert.Contains("has 3 prices", problem)
        );
    }
}
