namespace Commonwatt.Tests;

/// <summary>The sharing paper's three ways to split the gain from local trade.</summary>
public class SharingTests
{
    private const int Seeds = 300;

    public static TheoryData<string, decimal[]> SavingsOnPaper =>
        new()
        {
            { "no-trade", [0, 0, 0] },
            { "price-based", [0.50m, 0.05m, 0.15m] }, // The price is (0.20 + 0.10) / 2.
            { "price-based market.price=0.12", [0.56m, 0.08m, 0.06m] },
            { "surplus-based", [0.23m, 0.12m, 0.35m] }, // 0.70 is spread over 6 kWh.
            { "bill-sharing", [0.70m, 0.30m, -0.30m] }, // a and b split the 0.20 for b's last kWh.
        };

    [Theory]
    [MemberData(nameof(SavingsOnPaper))]
    public void Each_method_splits_the_gain_as_worked_out_on_paper(string design, decimal[] savings)
    {
        // a has the dearest grid price, so it gets 2 of the 3 kWh, and b the last. The gain is 2 × 0.30 + 0.10.
        var community = CommunityOf(
            (Priced("a", buy: 0.40m, sell: 0), [2]),
            (Priced("b", buy: 0.20m, sell: 0), [2]),
            (Priced("s", buy: 0.30m, sell: 0.10m), [-3])
        );

        var settlement = community.Settle(design);

        Assert.Equal(savings, settlement.Each(bill => bill.Savings));
    }

    [Theory]
    [InlineData("share", 0.15, 0.45, 0)]
    [InlineData("equal", 0.20, 0.20, 0.20)]
    public void A_surplus_key_spreads_the_gain_over_all_members(string key, decimal buyer, decimal idle, decimal seller)
    {
        var community = CommunityOf(
            (Plain("a"), [3]),
            (Plain("b") with { Share = 3 }, [0]),
            (Plain("s") with { Share = 0 }, [-3])
        );

        var settlement = community.Settle($"surplus-based market.surplus_key={key}");

        Assert.Equal([buyer, idle, seller], settlement.Each(bill => bill.Savings));
    }

    [Fact]
    public void Members_at_the_marginal_price_share_pro_rata()
    {
        var community = CommunityOf((Plain("a"), [1]), (Plain("b"), [3]), (Plain("s"), [-2]));

        var settlement = community.Settle("price-based");

        Assert.Equal([0.5m, 1.5m, 0], settlement.Each(bill => bill.BoughtLocalKwh));
    }

    [Fact]
    public void The_buyer_pays_the_local_fee_which_lowers_the_price()
    {
        var community = CommunityOf((Plain("a"), [10]), (Plain("s"), [-10])) with { LocalFee = 0.04m };

        var settlement = community.Settle("price-based");

        // The price is halfway between 0.30 - 0.04 and 0.10.
        Assert.Equal(1.80m, settlement.Bills[0].LocalPaid);
        Assert.Equal(1.80m, settlement.Bills[1].LocalReceived);
        Assert.Equal([0.40m, 0], settlement.Each(bill => bill.Fees));
    }

    [Fact]
    public void Nothing_trades_when_the_fee_takes_the_whole_gain()
    {
        var community = CommunityOf((Plain("a"), [1]), (Plain("s"), [-1])) with { LocalFee = 0.20m };

        var settlement = community.Settle("price-based");

        Assert.Equal(0, settlement.TradedKwh);
    }

    [Fact]
    public void Bill_sharing_pools_the_grid_bill_even_without_trades()
    {
        var community = CommunityOf((Priced("a", buy: 0.40m, sell: 0), [1]), (Priced("b", buy: 0.20m, sell: 0), [3]));

        var settlement = community.Settle("bill-sharing");

        Assert.Equal([0.40m, 0.60m], settlement.Each(bill => bill.GridPaid));
        Assert.Equal([0.25m, 0.75m], settlement.Each(bill => bill.Cost));
    }

    [Theory]
    [InlineData("surplus-based")]
    [InlineData("bill-sharing")]
    public void A_method_trades_the_same_energy_as_price_based_for_the_same_gain(string design)
    {
        ForSeeds(Seeds, seed =>
        {
            var community = DrawCommunity(seed);
            var priceBased = community.Settle("price-based");

            var other = community.Settle(design);

            Assert.Equal(priceBased.Each(bill => bill.BoughtLocalKwh), other.Each(bill => bill.BoughtLocalKwh));
            Assert.Equal(ExactGain(priceBased), ExactGain(other));
        });
    }

    [Theory]
    [InlineData("price-based")]
    [InlineData("surplus-based")]
    [InlineData("surplus-based market.surplus_key=share")]
    public void Nobody_loses(string design)
    {
        ForSeeds(Seeds, seed =>
        {
            var bills = DrawCommunity(seed).Settle(design).Bills;

            Assert.DoesNotContain(bills, bill => bill.Exact.SavingsBeforeSupport.IsNegative);
        });
    }

    private static decimal ExactGain(Settlement settlement) =>
        settlement.Bills.Sum(bill => bill.Exact.SavingsBeforeSupport.Amount);
}
