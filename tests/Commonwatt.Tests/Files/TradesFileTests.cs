namespace Commonwatt.Tests;

/// <summary>trades.csv gives the fees of both sides. In each case here, a buys 2 kWh from b.</summary>
public class TradesFileTests
{
    private const string LinksHeader = "seller,buyer,seller_fee,buyer_fee\n";

    [Theory]
    [InlineData("b,a,0.015,0.04", 0.04, 0.015)]
    [InlineData("b,hub,0.015,0.04\nhub,a,0.01,0.02", 0.07, 0.015)] // The buyer pays all but the seller's own fee.
    public void A_trade_lists_the_buyers_and_the_sellers_fee_per_kwh(string links, decimal fee, decimal sellerFee)
    {
        using var scratch = Scratch.SmallCase().With("links.csv", LinksHeader + links);

        scratch.Run("--trades", "--set", "market.design=negotiated").Succeeds();

        var trade = Assert.Single(scratch.Rows("trades.csv"));
        Assert.Equal(fee, trade["fee"]);
        Assert.Equal(sellerFee, trade["seller_fee"]);
    }

    [Fact]
    public void The_fees_of_the_trades_add_up_to_those_of_the_bills()
    {
        using var scratch = Scratch.SmallCase().With("links.csv", LinksHeader + "b,a,0.015,0.04");

        scratch.Run("--trades", "--set", "market.design=negotiated", "--set", "market.local_fee=0.02").Succeeds();

        // That is 2 × (0.015 + 0.04 + 0.02).
        var trades = scratch.Rows("trades.csv");
        Assert.Equal(0.15m, trades.Sum(trade => trade["kwh"] * (trade["fee"] + trade["seller_fee"])));
        Assert.Equal(0.15m, scratch.Rows("bills.csv").Sum(bill => bill["fees"]));
    }

    [Fact]
    public void The_local_fee_is_not_the_sellers()
    {
        using var scratch = Scratch.SmallCase();

        scratch.Run("--trades", "--set", "market.local_fee=0.02").Succeeds();

        Assert.Equal([0m], scratch.Rows("trades.csv").Select(trade => trade["seller_fee"]).Distinct());
    }
}
