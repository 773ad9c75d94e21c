namespace Commonwatt.Tests;

public class TwoTierTests
{
    [Theory]
    [InlineData("merit-order")]
    [InlineData(
        "merit-order auction.settlement=equilibrium auction.vulnerable_price=primary auction.invited_price=bid"
    )]
    [InlineData(
        "merit-order auction.settlement=bid auction.vulnerable_price=0.1 auction.invited_price=0.2 auction.lot_kwh=1"
    )]
    [InlineData("first-come auction.settlement=clearing-price auction.tiers=invited,fee,vulnerable")]
    public void Under_the_sound_rules_nobody_passes_a_limit_or_sells_what_they_do_not_have(string design) =>
        ForSeeds(400, seed =>
        {
            var community = Draw(seed);
            foreach (var (day, (net, trades)) in community.Watch(design).Index())
            {
                Price Grid(Member member) =>
                    (member.BuyPrice ?? community.BuyPrice)[day] * Factor.Of(member.BuyFactor)
                    - Price.Of(community.LocalFee);
                Price Bid(Member member) =>
                    member.Access == Access.Vulnerable ? Grid(member) : member.BidPrice?[day] ?? Grid(member);
                Price Ask(Member member) =>
                    member.AskPrice?[day]
                    ?? (member.SellPrice ?? community.SellPrice)[day] * Factor.Of(member.SellFactor);
                var spare = net.Select(position => -position).ToArray();
                foreach (var trade in trades)
                {
                    var (buyer, seller) = (community.Members[trade.Buyer], community.Members[trade.Seller]);
                    Assert.InRange(
                        trade.Price.Nano,
                        (net[trade.Seller] < Energy.Zero ? Ask(seller) : Bid(seller)).Nano,
                        Bid(buyer).Nano
                    );
                    Assert.Equal(Keyword.Of(buyer.Access), Keyword.Of(trade.Tier));
                    Assert.True(
                        seller.Access is Access.Primary or Access.Seller
                            && (trade.Tier != Tier.Invited || seller.Id == buyer.InvitedBy)
                    );
                    spare[trade.Buyer] += trade.Energy;
                    Assert.True((spare[trade.Seller] -= trade.Energy) >= Energy.Zero);
                    Assert.True(trade.Tier == Tier.Primary || spare[trade.Buyer] <= Energy.Zero);
                }
            }
        });

    [Fact]
    public void What_a_buyer_bought_beyond_its_need_is_resold_at_its_bid()
    {
        var community = Of(
            (Plain("a") with { BidPrice = Tariff.Flat(0.2m) }, [1]),
            (Plain("s"), [-3]),
            (Plain("v") with { Access = Access.Vulnerable }, [5])
        ) with
        {
            Forecasts = Readings.FromKwh(("a", [2.96m])),
        };
        Assert.Equal(
            [
                new Trade(0, 1, Energy.FromKwh(3), Price.Of(0.15m)),
                new Trade(2, 0, Energy.FromKwh(2), Price.Of(0.2m), Tier.Vulnerable),
            ],
            community.Watch("merit-order auction.lot_kwh=0.1")[0].Trades
        );
    }

    [Theory]
    [InlineData("vulnerable,fee,invited", 1, 2, 0, 0)]
    [InlineData("invited,fee", 0, 0, 1, 2)]
    [InlineData("[]", 0, 0, 0, 0)]
    public void Tiers_run_in_the_order_given_and_the_largest_need_comes_first(
        string tiers,
        decimal small,
        decimal large,
        decimal payer,
        decimal guest
    )
    {
        var community = Of(
            (Plain("a") with { Access = Access.Vulnerable }, [1.5m]),
            (Plain("b") with { Access = Access.Vulnerable }, [2]),
            (Plain("c") with { Access = Access.Fee }, [2]),
            (Plain("d") with { Access = Access.Invited, InvitedBy = "s" }, [2]),
            (Plain("s"), [-3])
        );
        var settlement = community.Settle($"merit-order auction.tiers={tiers}");
        Assert.Equal([small, large, payer, guest, 0], settlement.Each(bill => bill.BoughtLocalKwh));
        Assert.Equal(payer * 0.02m, settlement.Bills[2].Fees);
    }

    [Fact]
    public void Recorded_orders_are_the_whole_book_and_a_short_seller_buys_from_the_grid()
    {
        using var scratch = Scratch
            .SmallCase()
            .With(
                "orders.csv",
                "start,side,member,kwh,price\n2025-06-01T13:00,sell,b,1,0.1\n2025-06-01T13:00,buy,a,1,0.2\n2025-06-01T12:00,buy,a,0,0\n"
            );
        var bills = scratch.Settle("market.design=first-come").Bills;
        Assert.Equal(
            (1m, 0.15m, 2m, 2m),
            (bills[1].SoldLocalKwh, bills[1].LocalReceived, bills[1].BoughtGridKwh, bills[1].SoldGridKwh)
        );
    }

    [Fact]
    public void A_missing_forecast_is_the_need()
    {
        using var scratch = Scratch
            .SmallCase()
            .With("forecasts.csv", "start,a\n2025-06-01T12:00,\n2025-06-01T13:00,9\n");
        Assert.Equal(2, scratch.Settle("market.design=merit-order").TradedKwh);
    }

    [Fact]
    public void The_seed_shuffles_arrival_evenly()
    {
        decimal[] ones = [.. Enumerable.Repeat(1m, 3000)];
        var community = Of(
            (Plain("a"), ones),
            (Plain("b"), ones),
            (Plain("c"), ones),
            (Plain("s"), [.. ones.Select(one => -one)])
        );
        var bought = community.Settle("first-come").Each(bill => bill.BoughtLocalKwh);
        Assert.All(bought[..3], kwh => Assert.InRange(kwh, 900, 1100));
        Assert.NotEqual(bought, community.Settle("first-come auction.seed=2").Each(bill => bill.BoughtLocalKwh));
    }

    [Theory]
    [InlineData("members.csv", "id,access\na,invited\nb,", "line 2", "invited, but by nobody")]
    [InlineData("members.csv", "id,access,invited_by\na,invited,bb\nb,,", "line 2", "nearest is \"b\"")]
    [InlineData("members.csv", "id,access\na,vulnerabel\nb,", "line 2", "nearest is \"vulnerable\"")]
    [InlineData(
        "orders.csv",
        "start,side,member,kwh,price\n2025-06-01T12:10,buy,c,1,1",
        "start of an interval",
        "not a member"
    )]
    [InlineData("community.toml", Scratch.Settings + "[auction]\ntiers = [\"fees\"]", "line 6", "nearest is \"fee\"")]
    [InlineData(
        "community.toml",
        Scratch.Settings + "[auction]\nsettlement = \"equilibrium\"",
        "line 6",
        "Under first-come"
    )]
    public void Bad_input_is_refused(string file, string content, string first, string second)
    {
        using var scratch = Scratch.SmallCase().With(file, content);
        scratch.Run("--design", "first-come").Refuses(file, first, second);
    }
}
