namespace Commonwatt.Tests;

/// <summary>The design "negotiated" on metered communities, with links and without.</summary>
public class NegotiatedDesignTests
{
    [Fact]
    public void Without_links_it_trades_what_price_based_does()
    {
        ForSeeds(200, seed =>
        {
            var community = DrawCommunity(seed);
            var unlinked = community with { Links = null };

            var priceBased = community.Settle("price-based");
            var negotiated = unlinked.Settle("negotiated");

            Assert.Equal(priceBased.Each(bill => bill.BoughtLocalKwh), negotiated.Each(bill => bill.BoughtLocalKwh));
        });
    }

    [Fact]
    public void Linking_everyone_for_free_is_the_same_as_no_links()
    {
        ForSeeds(300, seed =>
        {
            var community = DrawCommunity(seed) with { Links = null };

            var withoutLinks = community.Settle("negotiated");
            var withLinks = LinkedForFree(community).Settle("negotiated");

            foreach (var (expected, actual) in withoutLinks.Bills.Zip(withLinks.Bills))
            {
                Near(expected.BoughtLocalKwh, actual.BoughtLocalKwh, tolerance: 0.00001m);
                Near(
                    expected.Exact.SavingsBeforeSupport.Amount,
                    actual.Exact.SavingsBeforeSupport.Amount,
                    tolerance: 0.00001m
                );
            }
        });
    }

    [Fact]
    public void Nobody_loses()
    {
        ForSeeds(300, seed =>
        {
            var settlement = DrawCommunity(seed).Settle("negotiated");

            Assert.All(settlement.Bills, bill => Assert.True(bill.Exact.SavingsBeforeSupport.Amount > -1e-7m));
        });
    }

    [Fact]
    public void A_route_through_a_hub_is_one_trade_with_all_its_fees()
    {
        const string Links = """
            seller,buyer,seller_fee,buyer_fee,capacity_kwh
            b,manager,0.01,0.02,1
            manager,a,0,0.03,

            """;
        using var scratch = Scratch.SmallCase().With("links.csv", Links);

        var settlement = scratch.Settle("market.design=negotiated");

        // For the 1 kWh that fits, the seller b pays its own fee, and the buyer a the other two.
        Assert.Equal([0.05m, 0.01m], settlement.Each(bill => bill.Fees));

        // That kWh gains 0.30 - 0.10 - 0.06 in fees, and the two split that.
        Assert.Equal([0.07m, 0.07m], settlement.Each(bill => bill.Savings));
    }

    [Fact]
    public void A_misspelt_member_is_not_taken_for_a_hub()
    {
        using var scratch = Scratch.SmallCase().With("links.csv", "seller,buyer\nbb,a\n");

        var outcome = scratch.Run();

        outcome.Refuses("links.csv, line 2", "nearest is \"b\"");
    }

    private static Community LinkedForFree(Community community) =>
        community with
        {
            Members = [.. community.Members.Select(member => member with { Class = "all" })],
            Links = [new Link(Seller: "all", Buyer: "all")],
        };
}
