namespace Commonwatt.Tests;

/// <summary>A key's default price allows for the local fee, against sums on paper.</summary>
public class KeyAndLocalFeeTests
{
    /// <summary>Under either key, a buys all 5 kWh of s. The grid's prices are 0.30 and 0.10.</summary>
    private static readonly Community Pair = CommunityOf((Plain("a"), [5]), (Plain("s") with { Share = 0 }, [-5]));

    [Theory]
    [InlineData("dynamic-key", 0.16, 0.10)] // The price is (0.30 - 0.16 + 0.10) / 2 = 0.12: each gains 5 × 0.02.
    [InlineData("static-key", 0.16, 0.10)]
    [InlineData("dynamic-key", 0.04, 0.40)] // It is 0.18: each gains 5 × 0.08.
    [InlineData("dynamic-key", 0.20, 0)] // It is 0.10: the fee takes the whole gain.
    public void Buyer_and_seller_gain_the_same(string design, decimal localFee, decimal gain)
    {
        var community = Pair with { LocalFee = localFee };

        var settlement = community.Settle(design);

        Assert.Equal([gain, gain], settlement.Each(bill => bill.Savings));
        Assert.Empty(settlement.Warnings);
    }

    [Fact]
    public void An_agreed_price_stands_whatever_the_fee()
    {
        var community = Pair with { LocalFee = 0.16m };

        var buyer = community.Settle("dynamic-key market.price=0.2").Bills[0];

        Assert.Equal(5 * 0.20m, buyer.LocalPaid);
    }

    [Theory]
    [InlineData("dynamic-key")]
    [InlineData("static-key")]
    [InlineData("dynamic-key market.price=0.1")]
    public void A_key_warns_if_the_fee_is_more_than_trading_gains(string design)
    {
        var community = Pair with { LocalFee = 0.25m };

        var settlement = community.Settle(design);

        Assert.Matches(@"^5(\.0+)? kWh were traded at a loss", Assert.Single(settlement.Warnings));
    }

    [Fact]
    public void The_warning_counts_only_the_intervals_with_a_loss()
    {
        // In the second hour the grid pays 0.35, which is more than the 0.30 that it charges.
        var community = CommunityOf((Plain("a"), [5, 2]), (Plain("s"), [-5, -2])) with
        {
            SellPrice = new Tariff([Price.Of(0.10m), Price.Of(0.35m)]),
        };

        var settlement = community.Settle("dynamic-key");

        Assert.Matches(@"^2(\.0+)? kWh were traded at a loss", Assert.Single(settlement.Warnings));
    }

    [Theory]
    [InlineData("price-based")]
    [InlineData("supply-demand-ratio")]
    [InlineData("merit-order")]
    public void A_design_that_heeds_prices_trades_nothing_at_a_loss(string design)
    {
        var community = Pair with { LocalFee = 0.25m };

        var settlement = community.Settle(design);

        Assert.Equal(0, settlement.TradedKwh);
        Assert.Empty(settlement.Warnings);
    }
}
