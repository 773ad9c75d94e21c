namespace Commonwatt.Tests;

/// <summary>The pool thesis's market on small communities, against sums on paper.</summary>
public class PoolTests
{
    /// <summary>A seller whose battery holds 6 kWh, and has room for 6 more.</summary>
    private static readonly Member Stocked = Plain("s") with
    {
        Battery = new Battery { CapacityKwh = 12, Start = 0.5m },
    };

    [Theory]
    [InlineData("pool", 0.404)] // The floor is 0.38, and the lowest band's markups go to 0.06: 0.38 + 2/5 × 0.06.
    [InlineData("pool pool.pricing=system-load", 0.66)] // The community is at its peak: 0.38 + 0.26 + 2/5 × 0.05.
    [InlineData("pool pool.cartel=s", 0.504)] // The cartel adds 0.10.
    [InlineData("pool pool.floors=continuous", 0.274)] // The floor is the cost of fresh energy: 0.25 + 2/5 × 0.06.
    [InlineData("pool pool.blocks=2", 0.38)] // The first block, of 3 kWh, is enough.
    public void The_last_block_needed_sets_the_price(string design, decimal price)
    {
        // The seller has no load of its own. Of its six blocks of 1 kWh, the third is the last needed.
        var community = CommunityOf((Plain("a"), [2.5m]), (Plain("s"), [-6]));

        var interval = community.Settle(design).Intervals[0];

        Assert.Equal(price, interval.Price?.PerKwh);
    }

    [Theory]
    [InlineData("pool", 7.1, 0.38)] // The battery gives 29%, which is just too little for the middle floor.
    [InlineData("pool", 7, 0.51)] // It gives 30%.
    [InlineData("pool", 4, 0.51)] // It gives 60%, which is the most for the middle floor.
    [InlineData("pool pool.floors=continuous", 4, 0.511)] // 40% at 0.25, and 60% at 0.685.
    public void The_floor_follows_the_battery_share_of_the_last_cleared_interval(
        string design,
        decimal freshKwh,
        decimal floor
    )
    {
        // Nothing trades in the second hour, so the third still looks back to the first.
        var community = CommunityOf((Plain("a"), [10, 0, 1]), (Stocked, [-freshKwh, 0, 0]));

        var hours = community.Settle(design).Auction.Pool;

        Assert.Equal(10 - freshKwh, hours[0].FromStorage.Kwh);
        Assert.Equal(floor, hours[1].Floor.Value.PerKwh);
        Assert.Equal(floor, hours[2].Floor.Value.PerKwh);
    }

    [Fact]
    public void Selling_only_from_batteries_gives_the_highest_floor()
    {
        var community = CommunityOf((Plain("a"), [1, 1]), (Stocked, [0, 0]));

        var secondHour = community.Settle("pool").Auction.Pool[1];

        Assert.Equal(0.685m, secondHour.Floor.Value.PerKwh);
    }

    [Fact]
    public void A_seller_offers_its_fresh_energy_and_its_whole_charge()
    {
        var community = CommunityOf((Plain("a"), [2]), (Stocked, [-9]));

        var hour = community.Settle("pool").Auction.Pool[0];

        Assert.Equal(9 + 6, hour.Offered.Kwh);
    }

    [Fact]
    public void Unsold_fresh_energy_fills_the_battery_before_any_goes_to_the_grid()
    {
        var community = CommunityOf((Plain("a"), [2]), (Stocked, [-9]));

        var settlement = community.Settle("pool");

        Assert.Equal(6 + 6, settlement.Intervals[0].Stored.Kwh);
        Assert.Equal(9 - 2 - 6, settlement.Bills[1].SoldGridKwh);
    }

    [Fact]
    public void A_price_above_the_grids_comes_with_a_warning()
    {
        var community = CommunityOf((Plain("a"), [2]), (Stocked, [-9]));

        var warnings = community.Settle("pool").Warnings;

        Assert.Contains("above a buyer's grid price in 1 of 1", Assert.Single(warnings));
    }

    [Fact]
    public void Buyers_share_a_short_supply_pro_rata()
    {
        var community = CommunityOf((Plain("a"), [4.5m]), (Plain("b"), [13.5m]), (Stocked, [-6]));

        var settlement = community.Settle("pool");

        Assert.Equal([3, 9, 0], settlement.Each(bill => bill.BoughtLocalKwh));
    }

    [Fact]
    public void Without_self_consumption_a_member_buys_its_whole_load()
    {
        var community = CommunityOf((Plain("a"), [2])) with { Generation = Readings.FromKwh(("a", [5])) };

        var bill = community.Settle("pool pool.self_consumption=false").Bills[0];

        Assert.Equal(2, bill.BoughtLocalKwh);
        Assert.Equal(2, bill.SoldLocalKwh);
        Assert.Equal(3, bill.SoldGridKwh);
    }

    [Fact]
    public void The_peak_is_that_of_the_local_day()
    {
        // A day has two intervals. The seller's 1 kWh is a quarter of one day's peak, and all of the other's.
        var community = CommunityOf((Plain("a"), [0.1m, 0, 0.1m, 0]), (Plain("s"), [1, 4, 1, 1])) with
        {
            Timeline = Steps(TimeSpan.FromHours(12), 4),
            Generation = Readings.FromKwh(("s", [7, 7, 7, 7])),
        };

        var prices = community.Settle("pool").Intervals.Select(interval => interval.Price?.PerKwh);

        Assert.Equal([0.44m, null, 0.64m, null], prices);
    }

    [Fact]
    public void A_cartel_of_strangers_is_refused()
    {
        var community = CommunityOf((Stocked, [1]));
        var design = Design.Named("pool", ("pool.cartel", new[] { "ss" }), ("pool.blocks", 4));

        var refusal = Assert.Throws<InputException>(() => community.Settle(design));

        Assert.Contains("nearest is \"s\"", refusal.Message);
    }
}
