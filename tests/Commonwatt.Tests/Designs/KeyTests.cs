namespace Commonwatt.Tests;

public class KeyTests
{
    [Theory]
    [InlineData("dynamic-key", 1, 5, 0.2)]
    [InlineData("dynamic-key market.price=0.12", 1, 5, 0.12)]
    [InlineData("static-key", 2, 1.5, 0.2)] // Three quarters of 6, capped by need, and one quarter.
    [InlineData("supply-demand-ratio", 1, 5, 0.15)] // 0.30 × 0.10 / (0.20 × 0.5 + 0.10)
    public void A_key_shares_the_surplus_as_worked_out_on_paper(
        string design,
        decimal first,
        decimal second,
        decimal price
    )
    {
        var settlement = Of(
                (Priced("a", 0.01m, 0) with { Share = 3 }, [2]),
                (Plain("b"), [10]),
                (Plain("s") with { Share = 0 }, [-2]),
                (Plain("t") with { Share = 0 }, [-4])
            )
            .Settle(design);
        Assert.Equal([first, second, 0, 0], settlement.Each(bill => bill.BoughtLocalKwh));
        Near((first + second) / 3, settlement.Bills[2].SoldLocalKwh, 0.000001m);
        Assert.Equal(price, settlement.Intervals[0].Price?.PerKwh);
    }

    [Theory]
    [InlineData(0.1, 9, 0.1)]
    [InlineData(-0.1, 1, 0.2)]
    [InlineData(0.3, 1, null)]
    public void The_ratio_price_covers_plenty_and_prices_that_are_not_positive(
        decimal sell,
        decimal surplus,
        double? price
    ) =>
        Assert.Equal(
            (decimal?)price,
            (Of((Plain("a"), [4]), (Plain("s"), [-surplus])) with { SellPrice = Tariff.Flat(sell) })
                .Settle("supply-demand-ratio")
                .Intervals[0]
                .Price?.PerKwh
        );
}
