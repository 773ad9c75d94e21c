namespace Commonwatt.Tests;

/// <summary>What holds for every design when a community has meters, tariffs and terms that change.</summary>
public class TermsInvariantTests
{
    private const int Seeds = 400;

    /// <summary>The lines of a bill before they are rounded to the cent.</summary>
    private static readonly Func<Account, decimal>[] ExactLines =
    [
        account => account.Consumed.Kwh,
        account => account.Generated.Kwh,
        account => account.BoughtLocal.Kwh,
        account => account.SoldLocal.Kwh,
        account => account.GridPaid.Amount,
        account => account.GridReceived.Amount,
        account => account.LocalPaid.Amount,
        account => account.LocalReceived.Amount,
        account => account.Fees.Amount,
        account => account.PlantCost.Amount,
        account => account.Incentive.Amount,
    ];

    public static TheoryData<string> Designs => InvariantTests.Designs;

    /// <summary>
    /// The pool and bill-sharing may charge more by their rules. So may a price that is set by hand, and the published
    /// auction's rules, which match bids below asks.
    /// </summary>
    public static TheoryData<string> DesignsAtDefaultPrices =>
        new(
            InvariantTests.Names.Where(design =>
                !design.StartsWith("pool", StringComparison.Ordinal)
                && design != "bill-sharing"
                && !design.Contains("market.price")
                && !design.Contains("auction.rules=published")
            )
        );

    /// <summary>
    /// Batteries and the monthly cap are left out, since they link the days on both sides of a change.
    /// </summary>
    [Theory]
    [MemberData(nameof(Designs))]
    public void Splitting_a_case_at_its_changes_gives_the_same_sums(string design)
    {
        ForSeeds(Seeds, seed =>
        {
            var plain = DrawCommunity(seed, batteries: false);
            var community = new RandomTerms(seed, plain).Draw() with { SurplusCap = null };

            var whole = community.Settle(design).Bills;
            var parts = SettleBetweenChanges(community, design).ToList();

            foreach (var line in ExactLines)
            {
                var sums = whole.Select((_, member) => parts.Sum(part => line(part.Bills[member].Exact)));
                Assert.Equal(whole.Select(bill => line(bill.Exact)), sums);
            }
        });
    }

    [Theory]
    [MemberData(nameof(DesignsAtDefaultPrices))]
    public void At_default_prices_nobody_pays_more_for_a_local_kwh_than_for_the_grids(string design)
    {
        var purchases = 0;

        ForSeeds(Seeds, seed =>
        {
            var community = DrawAtDefaultPrices(seed);

            for (var day = 0; day < community.Timeline.Count; day++)
            {
                var prices = GridPrices.On(day, community);
                if (prices.Buy - prices.LocalFee <= prices.Sell)
                    continue;

                foreach (var bill in community.SettleDay(design, day).Bills.Where(bill => bill.BoughtLocalKwh > 0))
                {
                    AssertPaysAtMost(prices.Buy, bill);
                    purchases++;
                }
            }
        });

        var trades = design != "no-trade" && !design.StartsWith("virtual-sharing", StringComparison.Ordinal);
        Assert.Equal(trades, purchases > 0);
    }

    [Fact]
    public void A_key_warns_exactly_when_it_trades_at_a_loss()
    {
        ForSeeds(Seeds, seed =>
        {
            var community = DrawAtDefaultPrices(seed);

            for (var day = 0; day < community.Timeline.Count; day++)
            {
                var prices = GridPrices.On(day, community);
                var settlement = community.SettleDay("dynamic-key", day);

                var trades = settlement.Bills.Any(bill => bill.BoughtLocalKwh > 0);
                var warns = settlement.Warnings.Any(warning => warning.Contains("traded at a loss"));
                Assert.Equal(trades && prices.Buy - prices.LocalFee < prices.Sell, warns);
            }
        });
    }

    /// <summary>It has no links, whose fees are prices that a community sets.</summary>
    private static Community DrawAtDefaultPrices(int seed) =>
        new RandomTerms(seed, DrawCommunity(seed) with { Links = null }) { AtDefaultPrices = true }.Draw();

    private static void AssertPaysAtMost(decimal perKwh, Bill bill)
    {
        // Prices are whole millionths, so a fee that is a part of one may round up by one.
        const decimal Rounding = 0.000001m;

        var paid = bill.Exact.LocalPaid.Amount + bill.Exact.Fees.Amount;
        Assert.InRange(paid, decimal.MinValue, bill.BoughtLocalKwh * (perKwh + Rounding));
    }

    /// <summary>Settles the days between two changes as a case of its own, which has no changes.</summary>
    private static IEnumerable<Settlement> SettleBetweenChanges(Community community, string design)
    {
        var terms = community with { Changes = [] };
        var from = FirstDay;
        foreach (var change in community.Changes)
        {
            var days = new SettlementOptions { From = from, To = change.From.AddDays(-1) };
            yield return terms.Settle(DesignOf(design), days);

            terms = change.Apply(terms);
            from = change.From;
        }

        yield return terms.Settle(DesignOf(design), new SettlementOptions { From = from });
    }

    /// <summary>The community's prices for a kWh on one day.</summary>
    private sealed record GridPrices(decimal Buy, decimal Sell, decimal LocalFee)
    {
        public static GridPrices On(int day, Community community)
        {
            var changes = community.Changes.Where(change => change.From <= FirstDay.AddDays(day));
            var terms = changes.Aggregate(community, (earlier, change) => change.Apply(earlier));
            return new GridPrices(terms.BuyPrice[day].PerKwh, terms.SellPrice[day].PerKwh, terms.LocalFees[day].PerKwh);
        }
    }
}
