namespace Commonwatt.Tests;

/// <summary>How designs are grouped and ranked.</summary>
public class DesignGroupTests
{
    /// <summary>Trading 2 kWh saves 0.40, whatever the local price.</summary>
    private static readonly Community Neighbours = CommunityOf((Plain("a"), [2]), (Plain("s"), [-2]));

    [Fact]
    public void Designs_that_give_each_member_the_same_are_one_group()
    {
        var groups = Ranked(Neighbours, "price-based", "bill-sharing", "surplus-based");

        Assert.Equal(
            [
                ["price-based", "surplus-based"],
                ["bill-sharing"],
            ],
            groups.Select(group => group.Names)
        );
    }

    [Fact]
    public void A_difference_of_less_than_a_cent_does_not_split_a_group()
    {
        // The members save 0.204 and 0.196 under the first, and 0.206 and 0.194 under the second.
        var groups = Ranked(Neighbours, "price-based market.price=0.198", "dynamic-key market.price=0.197");

        Assert.Single(groups);
    }

    [Fact]
    public void Groups_that_save_as_much_share_a_rank()
    {
        var groups = Ranked(Neighbours, "no-trade", "bill-sharing", "price-based");

        Assert.Equal([1, 1, 2], groups.Select(group => group.Rank));
    }

    [Fact]
    public void Within_a_rank_the_more_even_savings_come_first()
    {
        var groups = Ranked(Neighbours, "price-based market.price=0.29", "surplus-based");

        Assert.Equal("surplus-based", groups[0].First.Design);
    }

    [Fact]
    public void A_design_that_keeps_to_the_links_stands_for_its_group()
    {
        var linked = Neighbours with { Links = [new Link(Seller: "s", Buyer: "a")] };

        var groups = Ranked(linked, "price-based", "negotiated");

        Assert.Equal(["negotiated", "price-based"], Assert.Single(groups).Names);
    }

    [Fact]
    public void Emptying_a_battery_does_not_win_the_first_rank()
    {
        var owner = Plain("s") with
        {
            Battery = new Battery { CapacityKwh = 10, Start = 1 },
        };
        var community = CommunityOf((Plain("a"), [2, 4]), (owner, [-2, 0])) with
        {
            BuyPrice = Tariff.PerInterval([0.50m, 0.30m]),
        };

        var groups = Ranked(community, "pool", "price-based");

        // Both save 0.80 in the first hour. The pool then saves 4 × 0.30, with a charge that is worth 4 × 0.40.
        Assert.Equal(["price-based", "pool"], groups.Select(group => group.First.Design));
        Assert.Equal([0.80m, 0.40m], groups.Select(group => group.First.AdjustedSavings));
    }

    private static List<DesignGroup> Ranked(Community community, params string[] designs) =>
        DesignGroup.Ranked(Comparison.Of(community, [.. designs.Select(DesignOf)]));
}
