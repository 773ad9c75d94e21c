namespace Commonwatt.Tests;

/// <summary>What the two-tier market's sound rules promise of every trade, in any community.</summary>
public class SoundRulesTests
{
    private const int Seeds = 400;

    public static TheoryData<string> Designs =>
        [
            "merit-order",
            "merit-order auction.settlement=equilibrium auction.vulnerable_price=primary auction.invited_price=bid",
            "merit-order auction.settlement=bid auction.vulnerable_price=0.1 auction.invited_price=0.2 "
                + "auction.lot_kwh=1",
            "first-come auction.settlement=clearing-price auction.tiers=invited,fee,vulnerable",
        ];

    [Theory]
    [MemberData(nameof(Designs))]
    public void Every_price_is_within_both_sides_limits(string design)
    {
        ForEachInterval(design, (community, day, interval) =>
        {
            var limits = new Limits(community, day);
            foreach (var trade in interval.Trades)
            {
                var buyer = community.Members[trade.Buyer];
                var seller = community.Members[trade.Seller];

                // One who had no surplus is passing on what it bought, and wants back what it bid.
                var hadSurplus = interval.Net[trade.Seller] < Energy.Zero;
                var lowest = hadSurplus ? limits.Ask(seller) : limits.Bid(seller);

                Assert.InRange(trade.Price.Nano, lowest.Nano, limits.Bid(buyer).Nano);
            }
        });
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void Members_trade_only_where_their_access_lets_them(string design)
    {
        ForEachInterval(design, (community, _, interval) =>
        {
            foreach (var trade in interval.Trades)
            {
                var buyer = community.Members[trade.Buyer];
                var seller = community.Members[trade.Seller];

                Assert.Equal(Keyword.Of(buyer.Access), Keyword.Of(trade.Tier));
                Assert.True(seller.Access is Access.Primary or Access.Seller);
                if (trade.Tier == Tier.Invited)
                    Assert.Equal(buyer.InvitedBy, seller.Id);
            }
        });
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void Nobody_sells_what_it_lacks_and_only_the_primary_market_sells_beyond_a_need(string design)
    {
        ForEachInterval(design, (_, _, interval) =>
        {
            var spare = Array.ConvertAll(interval.Net, need => -need);
            foreach (var trade in interval.Trades)
            {
                spare[trade.Buyer] += trade.Energy;
                spare[trade.Seller] -= trade.Energy;

                Assert.True(spare[trade.Seller] >= Energy.Zero);
                if (trade.Tier != Tier.Primary)
                    Assert.True(spare[trade.Buyer] <= Energy.Zero);
            }
        });
    }

    private static void ForEachInterval(string design, Action<Community, int, WatchedInterval> check)
    {
        ForSeeds(Seeds, seed =>
        {
            var community = DrawCommunity(seed);
            foreach (var (day, interval) in community.Watch(design).Index())
                check(community, day, interval);
        });
    }

    /// <summary>A second, plain statement of what each member bids and asks on a day.</summary>
    private sealed class Limits(Community community, int day)
    {
        public Price Bid(Member member)
        {
            var gridPrice = (member.BuyPrice ?? community.BuyPrice)[day] * Factor.Of(member.BuyFactor);
            var worthPaying = gridPrice - Price.Of(community.LocalFee);
            if (member.Access == Access.Vulnerable)
                return worthPaying;

            return member.BidPrice?[day] ?? worthPaying;
        }

        public Price Ask(Member member)
        {
            var gridPrice = (member.SellPrice ?? community.SellPrice)[day] * Factor.Of(member.SellFactor);
            return member.AskPrice?[day] ?? gridPrice;
        }
    }
}
