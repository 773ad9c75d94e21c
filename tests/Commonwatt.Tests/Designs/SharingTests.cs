namespace Commonwatt.Tests;

public class SharingTests
{
    // s has 3 kWh to spare. a, with the dearest grid price, gets its 2, and b the last one. The gain is 2 × 0.30 + 0.10.
    private static readonly Community Three = Of(
        (Priced("a", 0.40m, 0), [2]),
        (Priced("b", 0.20m, 0), [2]),
        (Priced("s", 0.30m, 0.10m), [-3])
    );

    public static TheoryData<string, decimal[]> SavingsOnPaper =>
        new()
        {
            { "no-trade", [0, 0, 0] },
            { "price-based", [0.50m, 0.05m, 0.15m] }, // at (0.20 + 0.10) / 2
            { "price-based market.price=0.12", [0.56m, 0.08m, 0.06m] },
            { "surplus-based", [0.23m, 0.12m, 0.35m] }, // 0.70 over 6 kWh
            { "bill-sharing", [0.70m, 0.30m, -0.30m] }, // a and b split b's last 0.20
        };

    [Theory]
    [MemberData(nameof(SavingsOnPaper))]
    public void Each_method_splits_the_gain_as_worked_out_on_paper(string design, decimal[] savings) =>
        Assert.Equal(savings, Three.Settle(design).Each(bill => bill.Savings));

    [Theory]
    [InlineData("share", 0.15, 0.45, 0)]
    [InlineData("equal", 0.20, 0.20, 0.20)]
    public void A_surplus_key_spreads_the_gain_over_all_members(string key, decimal buyer, decimal idle, decimal seller)
    {
        var community = Of(
            (Plain("a"), [3]),
            (Plain("b") with { Share = 3 }, [0]),
            (Plain("s") with { Share = 0 }, [-3])
        );
        Assert.Equal(
            [buyer, idle, seller],
            community.Settle($"surplus-based market.surplus_key={key}").Each(bill => bill.Savings)
        );
    }

    [Fact]
    public void Members_at_the_marginal_price_share_pro_rata() =>
        Assert.Equal(
            [0.5m, 1.5m, 0],
            Of((Plain("a"), [1]), (Plain("b"), [3]), (Plain("s"), [-2]))
                .Settle("price-based")
                .Each(bill => bill.BoughtLocalKwh)
        );

    [Fact]
    public void The_buyer_pays_the_local_fee_which_lowers_the_price()
    {
        var bills = (Of((Plain("a"), [10]), (Plain("s"), [-10])) with { LocalFee = 0.04m }).Settle("price-based").Bills;
        Assert.Equal(
            (1.80m, 0.40m, 1.80m, 0m),
            (bills[0].LocalPaid, bills[0].Fees, bills[1].LocalReceived, bills[1].Fees)
        );
    }

    [Fact]
    public void Nothing_trades_when_the_fee_takes_the_whole_gain() =>
        Assert.Equal(
            0,
            (Of((Plain("a"), [1]), (Plain("s"), [-1])) with { LocalFee = 0.20m }).Settle("price-based").TradedKwh
        );

    [Fact]
    public void Bill_sharing_pools_the_grid_bill_even_without_trades()
    {
        var bills = Of((Priced("a", 0.40m, 0), [1]), (Priced("b", 0.20m, 0), [3])).Settle("bill-sharing").Bills;
        Assert.Equal([(0.40m, 0.25m), (0.60m, 0.75m)], bills.Select(bill => (bill.GridPaid, bill.Cost)));
    }

    [Fact]
    public void The_three_methods_trade_the_same_energy_and_save_the_same() => ForSeeds(300, seed =>
        {
            var results = ((string[])["price-based", "surplus-based", "bill-sharing"])
                .Select(design => Draw(seed).Settle(design))
                .ToList();
            Assert.All(results, result =>
                Assert.Equal(results[0].Each(bill => bill.BoughtLocalKwh), result.Each(bill => bill.BoughtLocalKwh))
            );
            Assert.Single(
                results.Select(result => Money.Sum(result.Bills.Select(bill => bill.Exact.Savings))).Distinct()
            );
        });

    [Theory]
    [InlineData("price-based")]
    [InlineData("surplus-based")]
    [InlineData("surplus-based market.surplus_key=share")]
    public void Nobody_loses(string design) =>
        ForSeeds(300, seed =>
            Assert.All(Draw(seed).Settle(design).Bills, bill => Assert.False(bill.Exact.Savings.IsNegative))
        );
}
