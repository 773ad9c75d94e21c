namespace Commonwatt.Tests;

/// <summary>Shapley values against their definition: a member's mean contribution over all orders of joining.</summary>
public class TradingGameTests
{
    /// <summary>Five members can join in 120 orders, and nine in too many.</summary>
    private const int MostMembers = 5;

    [Fact]
    public void Shapley_values_match_brute_force_over_all_orders()
    {
        ForSeeds(60, seed =>
        {
            var community = DrawCommunity(seed);
            if (community.Members.Count > MostMembers)
                return;

            var values = TradingGame.Of(community, new SettlementOptions()).Shapley;

            var orders = AllOrders([.. community.MemberIds]).ToList();
            foreach (var (member, value) in community.MemberIds.Zip(values))
                Assert.Equal(orders.Average(order => Contribution(community, order, member)), value, 1e-9);
        });
    }

    private static IEnumerable<string[]> AllOrders(string[] members)
    {
        if (members.Length == 0)
            yield return [];

        foreach (var first in members)
        {
            foreach (var rest in AllOrders([.. members.Except([first])]))
                yield return [first, .. rest];
        }
    }

    /// <summary>What a member adds to the savings of those who joined before it.</summary>
    private static double Contribution(Community community, string[] order, string member)
    {
        var before = order[..Array.IndexOf(order, member)];
        return SavingsOf(community, [.. before, member]) - SavingsOf(community, before);
    }

    /// <summary>A gap over the whole timeline keeps everybody outside the group from trading.</summary>
    private static double SavingsOf(Community community, string[] group)
    {
        var always = new Period(0, community.Timeline.Count);
        var gaps = community.MemberIds.Except(group).Select(id => new Gap(id, always));

        var bills = (community with { Gaps = [.. gaps] }).Settle("price-based").Bills;
        return (double)bills.Sum(bill => bill.Exact.SavingsBeforeSupport.Amount);
    }
}
