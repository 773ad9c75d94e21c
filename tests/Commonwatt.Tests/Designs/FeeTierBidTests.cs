namespace Commonwatt.Tests;

/// <summary>A default bid in the fee tier leaves room for the access fee, against sums on paper.</summary>
public class FeeTierBidTests
{
    private static readonly Member Buyer = Plain("a") with { Access = Access.Fee };

    [Theory]
    [InlineData("merit-order", 0.28, 0)] // The bid is 0.30 / 1.1, which is 0.2727.
    [InlineData("merit-order", 0.27, 4)]
    [InlineData("first-come", 0.28, 0)]
    [InlineData("merit-order auction.access_fee=0.5", 0.21, 0)] // The bid is 0.30 / 1.5.
    [InlineData("merit-order auction.access_fee=0.5", 0.20, 4)]
    [InlineData("merit-order auction.access_fee=0", 0.28, 4)]
    public void It_meets_only_an_ask_that_with_the_fee_is_within_the_grids_price(
        string design,
        decimal ask,
        decimal tradedKwh
    )
    {
        var community = FourKwhFor(Buyer, ask);

        var settlement = community.Settle(design);

        Assert.Equal(tradedKwh, settlement.TradedKwh);
    }

    [Theory]
    [InlineData(0, 1.20, 0.12)] // The bid is 0.33 / 1.1 = 0.30, and the access fee 0.03.
    [InlineData(0.11, 0.80, 0.52)] // The bid is (0.33 - 0.11) / 1.1 = 0.20, and the fees are 0.02 + 0.11.
    public void A_buyer_who_pays_its_whole_bid_pays_the_grids_price(decimal localFee, decimal paid, decimal fees)
    {
        var buyer = Buyer with { BuyPrice = Tariff.Flat(0.33m) };
        var community = FourKwhFor(buyer, ask: 0.10m) with { LocalFee = localFee };

        var bill = community.Settle("merit-order auction.settlement=bid").Bills[0];

        Assert.Equal(paid, bill.LocalPaid);
        Assert.Equal(fees, bill.Fees);
        Assert.Equal(0, bill.Savings);
    }

    [Fact]
    public void A_negative_bid_is_not_divided()
    {
        // Divided, it would rise above the grid's price.
        var community = FourKwhFor(Buyer with { BuyPrice = Tariff.Flat(-0.11m) }, ask: -0.20m);

        var bill = community.Settle("merit-order auction.settlement=bid").Bills[0];

        Assert.Equal(4 * -0.11m, bill.LocalPaid);
    }

    [Fact]
    public void A_members_own_bid_stands_as_it_is()
    {
        var community = FourKwhFor(Buyer with { BidPrice = Tariff.Flat(0.30m) }, ask: 0.28m);

        var settlement = community.Settle("merit-order");

        Assert.Equal(4, settlement.TradedKwh);
    }

    [Fact]
    public void The_published_rules_bid_the_grids_whole_price()
    {
        var community = FourKwhFor(Buyer, ask: 0.10m);

        var bill = community.Settle("merit-order auction.rules=published auction.settlement=bid").Bills[0];

        Assert.Equal(4 * 0.30m, bill.LocalPaid);
    }

    /// <summary>A buyer who needs 4 kWh, and a seller who has them and asks its grid price.</summary>
    private static Community FourKwhFor(Member buyer, decimal ask) =>
        CommunityOf((buyer, [4]), (Plain("s"), [-4])) with
        {
            SellPrice = Tariff.Flat(ask),
        };
}
