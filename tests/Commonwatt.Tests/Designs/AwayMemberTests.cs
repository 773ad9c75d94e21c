namespace Commonwatt.Tests;

/// <summary>Over links, a member passes energy on only while it belongs to the community.</summary>
public class AwayMemberTests
{
    private static readonly Member Relay = Plain("relay");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_member_who_has_left_passes_nothing_on(bool netting)
    {
        var community = ChainThrough(Relay with { Leaves = FirstDay }) with { Netting = netting };

        var settlement = community.Settle("negotiated");

        Assert.Equal(1, settlement.TradedKwh);
    }

    [Fact]
    public void A_member_passes_energy_on_from_the_day_on_which_it_joins()
    {
        var community = ChainThrough(Relay with { Joins = FirstDay.AddDays(1) });

        var settlement = community.Settle("negotiated");

        Assert.Equal(2 + 4, settlement.TradedKwh);
    }

    [Fact]
    public void Energy_takes_a_dearer_link_once_the_member_has_left()
    {
        var chain = ChainThrough(Relay with { Leaves = FirstDay });
        var community = chain with { Links = [.. chain.Links, new Link("s", "a", BuyerFee: 0.05)] };

        var buyer = community.Settle("negotiated").Bills[0];

        Assert.Equal(1 + 2 + 4, buyer.BoughtLocalKwh);
        Assert.Equal((2 + 4) * 0.05m, buyer.Fees);
    }

    /// <summary>On three days s has 1, 2 and 4 kWh for a, which it reaches only through a third member.</summary>
    private static Community ChainThrough(Member relay) =>
        CommunityOf((Plain("a"), [1, 2, 4]), (relay, [0, 0, 0]), (Plain("s"), [-1, -2, -4])) with
        {
            Timeline = Steps(TimeSpan.FromDays(1), 3),
            Links = [new Link("s", relay.Id), new Link(relay.Id, "a")],
        };
}
