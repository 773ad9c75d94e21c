namespace Commonwatt.Tests;

/// <summary>The two-tier market on small communities, against sums on paper.</summary>
public class TwoTierTests
{
    // Nobody bids in the primary market, so all 3 kWh are left for the secondary tiers.
    private static readonly Community OneOfEachTier = CommunityOf(
        (Plain("a") with { Access = Access.Vulnerable }, [1.5m]),
        (Plain("b") with { Access = Access.Vulnerable }, [2]),
        (Plain("c") with { Access = Access.Fee }, [2]),
        (Plain("d") with { Access = Access.Invited, InvitedBy = "s" }, [2]),
        (Plain("s"), [-3])
    );

    [Fact]
    public void What_a_buyer_bought_beyond_its_need_is_resold_at_its_bid()
    {
        // a needs 1 kWh, but bids for its forecast, which rounds to 3.
        var community = CommunityOf(
            (Plain("a") with { BidPrice = Tariff.Flat(0.2m) }, [1]),
            (Plain("s"), [-3]),
            (Plain("v") with { Access = Access.Vulnerable }, [5])
        );
        community = community with { Forecasts = Readings.FromKwh(("a", [2.96m])) };

        var trades = community.Watch("merit-order auction.lot_kwh=0.1")[0].Trades;

        var bought = new Trade(Buyer: 0, Seller: 1, Energy.FromKwh(3), Price.Of(0.15m));
        var resold = new Trade(Buyer: 2, Seller: 0, Energy.FromKwh(2), Price.Of(0.2m), Tier.Vulnerable);
        Assert.Equal([bought, resold], trades);
    }

    [Theory]
    [InlineData("vulnerable,fee,invited", 1, 2, 0, 0)]
    [InlineData("invited,fee", 0, 0, 1, 2)]
    [InlineData("[]", 0, 0, 0, 0)]
    public void Tiers_run_in_the_order_given_and_the_largest_need_comes_first(
        string tiers,
        decimal smallNeed,
        decimal largeNeed,
        decimal feePayer,
        decimal guest
    )
    {
        var settlement = OneOfEachTier.Settle($"merit-order auction.tiers={tiers}");

        Assert.Equal([smallNeed, largeNeed, feePayer, guest, 0], settlement.Each(bill => bill.BoughtLocalKwh));
    }

    [Theory]
    [InlineData("vulnerable,fee,invited", 0)]
    [InlineData("invited,fee", 0.02)] // A tenth of 1 kWh at 0.20.
    [InlineData("[]", 0)]
    public void A_buyer_in_the_fee_tier_pays_a_fee_on_what_it_gets(string tiers, decimal fee)
    {
        var settlement = OneOfEachTier.Settle($"merit-order auction.tiers={tiers}");

        Assert.Equal(fee, settlement.Bills[2].Fees);
    }

    [Fact]
    public void Recorded_orders_are_the_whole_book()
    {
        using var scratch = SmallCaseWithOrders();

        var seller = scratch.Settle("market.design=first-come").Bills[1];

        Assert.Equal(1, seller.SoldLocalKwh);
        Assert.Equal(0.15m, seller.LocalReceived);
        Assert.Equal(2, seller.SoldGridKwh);
    }

    [Fact]
    public void A_member_who_sold_what_it_lacks_buys_it_from_the_grid()
    {
        using var scratch = SmallCaseWithOrders();

        var seller = scratch.Settle("market.design=first-come").Bills[1];

        Assert.Equal(1 + 1, seller.BoughtGridKwh);
    }

    [Fact]
    public void A_missing_forecast_is_the_need()
    {
        // Only at 12:00 is there a surplus, of 2 kWh, and then a needs 3 and has no forecast.
        using var scratch = Scratch.SmallCase();
        scratch.With("forecasts.csv", "start,a\n2025-06-01T12:00,\n2025-06-01T13:00,9\n");

        var settlement = scratch.Settle("market.design=merit-order");

        Assert.Equal(2, settlement.TradedKwh);
    }

    [Fact]
    public void Like_buyers_arrive_first_about_equally_often()
    {
        var bought = ThreeRivals(hours: 3000).Settle("first-come").Each(bill => bill.BoughtLocalKwh);

        Assert.All(bought[..3], kwh => Assert.InRange(kwh, 900, 1100));
    }

    [Fact]
    public void Another_seed_gives_another_order_of_arrival()
    {
        var community = ThreeRivals(hours: 3000);

        var byDefault = community.Settle("first-come").Each(bill => bill.BoughtLocalKwh);
        var withSeed = community.Settle("first-come auction.seed=2").Each(bill => bill.BoughtLocalKwh);

        Assert.NotEqual(byDefault, withSeed);
    }

    [Theory]
    [InlineData("id,access\na,invited\nb,", "invited, but by nobody")]
    [InlineData("id,access,invited_by\na,invited,bb\nb,,", "nearest is \"b\"")]
    [InlineData("id,access\na,vulnerabel\nb,", "nearest is \"vulnerable\"")]
    public void A_members_faulty_access_is_refused(string members, string message)
    {
        using var scratch = Scratch.SmallCase().With("members.csv", members);

        var outcome = scratch.Run("--design", "first-come");

        outcome.Refuses("members.csv", "line 2", message);
    }

    [Fact]
    public void An_order_is_refused_with_all_its_faults()
    {
        using var scratch = Scratch.SmallCase();
        scratch.With("orders.csv", "start,side,member,kwh,price\n2025-06-01T12:10,buy,c,1,1");

        var outcome = scratch.Run("--design", "first-come");

        outcome.Refuses("orders.csv", "start of an interval", "not a member");
    }

    [Theory]
    [InlineData("tiers = [\"fees\"]", "nearest is \"fee\"")]
    [InlineData("settlement = \"equilibrium\"", "Under first-come")]
    public void A_faulty_auction_setting_is_refused(string setting, string message)
    {
        using var scratch = Scratch.SmallCase().With("community.toml", $"{Scratch.Settings}[auction]\n{setting}");

        var outcome = scratch.Run("--design", "first-come");

        outcome.Refuses("community.toml", "line 6", message);
    }

    /// <summary>At 12:00 b has 2 kWh to spare, and offers none. At 13:00 it needs 1, but sells 1.</summary>
    private static Scratch SmallCaseWithOrders()
    {
        const string Orders = """
            start,side,member,kwh,price
            2025-06-01T13:00,sell,b,1,0.1
            2025-06-01T13:00,buy,a,1,0.2
            2025-06-01T12:00,buy,a,0,0
            """;
        return Scratch.SmallCase().With("orders.csv", Orders);
    }

    /// <summary>In every hour, three buyers each want the one kWh that is for sale.</summary>
    private static Community ThreeRivals(int hours)
    {
        decimal[] needs = [.. Enumerable.Repeat(1m, hours)];
        decimal[] surplus = [.. Enumerable.Repeat(-1m, hours)];
        return CommunityOf((Plain("a"), needs), (Plain("b"), needs), (Plain("c"), needs), (Plain("s"), surplus));
    }
}
