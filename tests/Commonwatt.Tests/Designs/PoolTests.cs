namespace Commonwatt.Tests;

public class PoolTests
{
    private static readonly Member Stocked = Plain("s") with
    {
        Battery = new Battery { CapacityKwh = 12, Start = 0.5m },
    };

    [Theory]
    [InlineData("", 0.404)] // No own load: six blocks of 1 kWh from 0.38 to 0.44, of which the third is the last needed.
    [InlineData(" pool.pricing=system-load", 0.66)] // The community is at its peak: from 0.64 to 0.69.
    [InlineData(" pool.cartel=s", 0.504)]
    [InlineData(" pool.floors=continuous", 0.274)]
    [InlineData(" pool.blocks=2", 0.38)]
    public void The_last_block_needed_sets_the_price(string settings, decimal price) =>
        Assert.Equal(
            price,
            Of((Plain("a"), [2.5m]), (Plain("s"), [-6])).Settle("pool" + settings).Intervals[0].Price?.PerKwh
        );

    [Theory]
    [InlineData(7.1, "", 0.38)]
    [InlineData(7, "", 0.51)]
    [InlineData(4, "", 0.51)]
    [InlineData(4, " pool.floors=continuous", 0.511)]
    public void The_floor_follows_the_battery_share_of_the_last_cleared_interval(
        decimal fresh,
        string settings,
        decimal floor
    )
    {
        var log = Of((Plain("a"), [10, 0, 1]), (Stocked, [-fresh, 0, 0])).Settle("pool" + settings).Auction.Pool;
        Assert.Equal((10 - fresh, floor, floor), (log[0].FromStorage.Kwh, log[1].Floor.PerKwh, log[2].Floor.PerKwh));
    }

    [Fact]
    public void Selling_only_from_batteries_gives_the_highest_floor() =>
        Assert.Equal(0.685m, Of((Plain("a"), [1, 1]), (Stocked, [0, 0])).Settle("pool").Auction.Pool[1].Floor.PerKwh);

    [Fact]
    public void Fresh_energy_goes_first_and_what_is_unsold_charges_the_battery_and_then_overflows()
    {
        var settlement = Of((Plain("a"), [2]), (Stocked, [-9])).Settle("pool");
        Assert.Equal(
            (12m, 1m, 15m),
            (
                settlement.Intervals[0].Stored.Kwh,
                settlement.Bills[1].SoldGridKwh,
                settlement.Auction.Pool[0].Offered.Kwh
            )
        );
        Assert.Contains("above a buyer's grid price in 1 of 1", Assert.Single(settlement.Warnings));
    }

    [Fact]
    public void Buyers_share_a_short_supply_pro_rata() =>
        Assert.Equal(
            [3, 9, 0],
            Of((Plain("a"), [4.5m]), (Plain("b"), [13.5m]), (Stocked, [-6]))
                .Settle("pool")
                .Each(bill => bill.BoughtLocalKwh)
        );

    [Fact]
    public void Without_self_consumption_a_member_buys_its_whole_load()
    {
        var community = Of((Plain("a"), [2])) with { Generation = Readings.FromKwh(("a", [5])) };
        var bill = community.Settle("pool pool.self_consumption=false").Bills[0];
        Assert.Equal((2m, 2m, 3m), (bill.BoughtLocalKwh, bill.SoldLocalKwh, bill.SoldGridKwh));
    }

    [Fact]
    public void The_peak_is_that_of_the_local_day()
    {
        // s uses 1 of its 7 kWh in each interval but the second, where it uses 4: a quarter of the first day's peak, and all of the second's.
        var community = Of((Plain("a"), [0.1m, 0, 0.1m, 0]), (Plain("s"), [1, 4, 1, 1])) with
        {
            Timeline = Steps(TimeSpan.FromHours(12), 4),
            Generation = Readings.FromKwh(("s", [7, 7, 7, 7])),
        };
        Assert.Equal(
            [0.44m, null, 0.64m, null],
            community.Settle("pool").Intervals.Select(interval => interval.Price?.PerKwh)
        );
    }

    [Fact]
    public void A_cartel_of_strangers_is_refused() =>
        Assert.Contains(
            "nearest is \"s\"",
            Assert
                .Throws<InputException>(() =>
                    Of((Stocked, [1])).Settle(Design.Named("pool", ("pool.cartel", new[] { "ss" }), ("pool.blocks", 4)))
                )
                .Message
        );

    [Fact]
    public void The_study_serves_the_load_and_judges_each_finding_by_its_figures()
    {
        var study = PoolStudy.OnSample(1, new SettlementOptions());
        Assert.All(study.Scenarios, scenario =>
            Assert.Equal(
                (62, 96, 0m),
                (
                    scenario.Free.Bills.Count,
                    scenario.Free.Billed.Count,
                    scenario.Free.Bills.Sum(bill => bill.BoughtGridKwh)
                )
            )
        );
        Assert.Equal(study.Scenarios[2].Free.ConsumedKwh, study.Scenarios[2].Free.TradedKwh);
        Assert.Equal(
            study.Scenarios[0].MeanPrice < study.Scenarios[2].MeanPrice,
            study.CheckClaims().Single(finding => finding.Claim.Contains("lower prices")).Holds
        );
    }

    [Fact]
    public void The_study_runs_on_a_case_in_which_nothing_trades()
    {
        using var scratch = Scratch.SmallCase().Without("generation.csv");
        Assert.Contains(
            "cannot tell",
            Scratch.Command("study", "pool", "--case", scratch.Root, "--out", scratch.Out).Succeeds().Out
        );
    }
}
