namespace Commonwatt.Tests;

/// <summary>What the guide says of each design.</summary>
public class DesignGuideTests
{
    private static readonly Community Neighbours = CommunityOf((Plain("a"), [2]), (Plain("s"), [-2]));

    [Fact]
    public void Every_design_is_explained_in_one_sentence() =>
        Assert.All(DesignList.Names, name => Assert.Matches(@"^[A-Z][^.]+\.$", DesignGuide.SentenceFor(name) ?? ""));

    [Fact]
    public void A_case_without_limits_has_none_to_ignore() =>
        Assert.Empty(DesignGuide.IgnoredIn(Neighbours.Settle("price-based")));

    [Theory]
    [InlineData("price-based")]
    [InlineData("pool")]
    [InlineData("merit-order")]
    [InlineData("first-come")]
    [InlineData("negotiated")]
    public void A_design_ignores_access_if_a_member_without_any_still_trades(string design)
    {
        var community = Neighbours with { Members = [Plain("a") with { Access = Access.None }, Plain("s")] };

        var settlement = community.Settle(design);

        Assert.Equal(settlement.TradedKwh > 0, DesignGuide.IgnoredIn(settlement).Contains(TradingLimit.Access));
    }

    [Theory]
    [InlineData("no-trade")]
    [InlineData("price-based")]
    [InlineData("merit-order")]
    [InlineData("negotiated")]
    public void A_design_ignores_links_if_energy_flows_against_them(string design)
    {
        var community = Neighbours with { Links = [new Link(Seller: "a", Buyer: "s")] };

        var settlement = community.Settle(design);

        Assert.Equal(settlement.TradedKwh > 0, DesignGuide.IgnoredIn(settlement).Contains(TradingLimit.Links));
    }
}
