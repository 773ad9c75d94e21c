namespace Commonwatt.Tests;

/// <summary>
/// The pool's offers between the grid's prices, against sums on paper. Its own prices run from the lowest floor, 0.38,
/// to the highest floor and markup, 0.685 + 0.31. That is a span of 0.615.
/// </summary>
public class PoolScaleTests
{
    private const string Scaled = "pool pool.scale=grid";

    [Theory]
    [InlineData("pool.blocks=2", 0, 0.10)] // The first block is at the lowest floor.
    [InlineData("pool.blocks=6", 0, 0.148)] // The third is at 0.404: 0.10 + 2 × 0.024.
    [InlineData("pool.cartel=s", 0, 0.348)] // The cartel's is at 0.504: 0.10 + 2 × 0.124.
    [InlineData("pool.blocks=6", 0.615, 0.124)] // The fee halves the grid's span: 0.10 + 0.024.
    public void An_offer_keeps_its_place_in_the_span(string setting, decimal localFee, decimal price)
    {
        // The grid's span, from 0.10 to 1.33, is twice the pool's own.
        var community = CommunityOf((Plain("a"), [2.5m]), (Plain("s"), [-6])) with
        {
            BuyPrice = Tariff.Flat(1.33m),
            LocalFee = localFee,
        };

        var interval = community.Settle($"{Scaled} {setting}").Intervals[0];

        Assert.Equal(price, interval.Price?.PerKwh);
    }

    [Theory]
    [InlineData(0, 0.30)]
    [InlineData(0.05, 0.25)]
    public void The_dearest_block_costs_the_grids_buy_price_less_the_local_fee(decimal localFee, decimal price)
    {
        // A battery alone supplies the first hour, which gives the highest floor. The second is the peak, and takes
        // every block.
        var seller = Plain("s") with
        {
            Battery = new Battery { CapacityKwh = 12, Start = 0.5m },
        };
        var community = CommunityOf((Plain("a"), [1, 10]), (seller, [0, 0])) with { LocalFee = localFee };

        var settlement = community.Settle($"{Scaled} pool.pricing=system-load");

        Assert.Equal(price, settlement.Intervals[1].Price?.PerKwh);
        Assert.Empty(settlement.Warnings);
    }

    [Fact]
    public void Each_interval_is_scaled_to_its_own_grid_prices()
    {
        // In both hours the first block is enough, and that is at the grid's sell price.
        var community = CommunityOf((Plain("a"), [1, 1]), (Plain("s"), [-12, -12])) with
        {
            SellPrice = new Tariff([Price.Of(0.10m), Price.Of(-0.05m)]),
        };

        var intervals = community.Settle(Scaled).Intervals;

        Assert.Equal(0.10m, intervals[0].Price?.PerKwh);
        Assert.Equal(-0.05m, intervals[1].Price?.PerKwh);
    }

    [Fact]
    public void An_unknown_scale_is_refused_with_the_known_ones()
    {
        using var scratch = Scratch.SmallCase();

        var outcome = scratch.Run("--set", "market.design=pool", "--set", "pool.scale=town");

        outcome.Refuses("pool.scale", "grid");
    }
}
