namespace Commonwatt.Tests;

public class NegotiatedDesignTests
{
    [Fact]
    public void Without_links_it_trades_what_price_based_does() =>
        ForSeeds(200, seed =>
            Assert.Equal(
                Draw(seed).Settle("price-based").Each(bill => bill.BoughtLocalKwh),
                (Draw(seed) with { Links = null }).Settle("negotiated").Each(bill => bill.BoughtLocalKwh)
            )
        );

    [Fact]
    public void Linking_everyone_for_free_is_the_same_as_no_links() => ForSeeds(300, seed =>
        {
            var community = Draw(seed) with { Links = null };
            var linked = community with
            {
                Members = [.. community.Members.Select(member => member with { Class = "all" })],
                Links = [new("all", "all")],
            };
            foreach (var (plain, solved) in community.Settle("negotiated").Bills.Zip(linked.Settle("negotiated").Bills))
            {
                Near(plain.BoughtLocalKwh, solved.BoughtLocalKwh, 0.00001m);
                Near(plain.Exact.Savings.Amount, solved.Exact.Savings.Amount, 0.00001m);
            }
        });

    [Fact]
    public void Nobody_loses() =>
        ForSeeds(300, seed =>
            Assert.All(Draw(seed).Settle("negotiated").Bills, bill => Assert.True(bill.Exact.Savings.Amount > -1e-7m))
        );

    [Fact]
    public void A_route_through_a_hub_is_one_trade_with_all_its_fees()
    {
        // 1 kWh gains 0.30 - 0.10 - 0.06 in fees, and the two split that.
        using var scratch = Scratch
            .SmallCase()
            .With(
                "links.csv",
                "seller,buyer,seller_fee,buyer_fee,capacity_kwh\nb,manager,0.01,0.02,1\nmanager,a,0,0.03,\n"
            );
        Assert.Equal(
            [(0.05m, 0.07m), (0.01m, 0.07m)],
            scratch.Settle("market.design=negotiated").Bills.Select(bill => (bill.Fees, bill.Savings))
        );
    }

    [Fact]
    public void A_misspelt_member_is_not_taken_for_a_hub()
    {
        using var scratch = Scratch.SmallCase().With("links.csv", "seller,buyer\nbb,a\n");
        scratch.Run().Refuses("links.csv, line 2", "nearest is \"b\"");
    }
}
