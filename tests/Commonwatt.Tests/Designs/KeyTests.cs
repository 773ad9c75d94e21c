namespace Commonwatt.Tests;

/// <summary>The designs that share a surplus by a key, against sums on paper.</summary>
public class KeyTests
{
    // The sellers s and t have 6 kWh to spare. a needs 2 and holds three shares, and b needs 10 and holds one.
    // A key ignores that a's own grid price is next to nothing.
    private static readonly Community Street = CommunityOf(
        (Priced("a", 0.01m, 0) with { Share = 3 }, [2]),
        (Plain("b"), [10]),
        (Plain("s") with { Share = 0 }, [-2]),
        (Plain("t") with { Share = 0 }, [-4])
    );

    [Theory]
    [InlineData("dynamic-key", 1, 5)]
    [InlineData("dynamic-key market.price=0.12", 1, 5)]
    [InlineData("static-key", 2, 1.5)] // Three quarters of 6, capped by need, and one quarter.
    [InlineData("supply-demand-ratio", 1, 5)]
    public void Buyers_get_the_surplus_by_the_key(string design, decimal aGets, decimal bGets)
    {
        var bought = Street.Settle(design).Each(bill => bill.BoughtLocalKwh);

        Assert.Equal([aGets, bGets, 0, 0], bought);
    }

    [Theory]
    [InlineData("dynamic-key", 6)]
    [InlineData("dynamic-key market.price=0.12", 6)]
    [InlineData("static-key", 3.5)]
    [InlineData("supply-demand-ratio", 6)]
    public void A_seller_with_a_third_of_the_surplus_sells_a_third_of_what_is_shared(string design, decimal sharedKwh)
    {
        var seller = Street.Settle(design).Bills[2];

        Near(sharedKwh / 3, seller.SoldLocalKwh, 0.000001m);
    }

    [Theory]
    [InlineData("dynamic-key", 0.2)]
    [InlineData("dynamic-key market.price=0.12", 0.12)]
    [InlineData("static-key", 0.2)]
    [InlineData("supply-demand-ratio", 0.15)] // 0.30 × 0.10 / (0.20 × 0.5 + 0.10)
    public void Each_key_has_its_price(string design, decimal price)
    {
        var interval = Street.Settle(design).Intervals[0];

        Assert.Equal(price, interval.Price?.PerKwh);
    }

    [Theory]
    [InlineData(0.1, 9, 0.1)] // In plenty it is the grid's selling price.
    [InlineData(-0.1, 1, 0.2)] // The formula needs positive prices, so a straight line takes its place.
    [InlineData(0.3, 1, null)] // Trading gains nothing, so there is none.
    public void The_ratio_price_holds_at_the_edges_of_its_formula(decimal sellPrice, decimal surplus, double? price)
    {
        var community = CommunityOf((Plain("a"), [4]), (Plain("s"), [-surplus])) with
        {
            SellPrice = Tariff.Flat(sellPrice),
        };

        var interval = community.Settle("supply-demand-ratio").Intervals[0];

        Assert.Equal((decimal?)price, interval.Price?.PerKwh);
    }
}
