using static Commonwatt.Tests.Markets;

namespace Commonwatt.Tests;

/// <summary>The exact solver finds the optimum, and chooses plain trades and fair prices where that is open.</summary>
public class ExactSolverTests
{
    [Fact]
    public void It_gives_the_answer_of_HiGHS_even_where_that_is_no_solution()
    {
        Assert.SkipUnless(Highs.IsInstalled, "HiGHS is packaged for Linux only.");

        var withSolution = 0;
        ForSeeds(600, seed =>
        {
            var (agents, links) = RandomMarket.Draw(seed);
            var welfare = PairProgram.Welfare(agents, links, pieceError: 1e-7);
            if (welfare is null)
            {
                Assert.Throws<InputException>(() => Solve(agents, links));
                return;
            }

            Assert.Equal(welfare.Value, Solve(agents, links).Final.Welfare, tolerance: 1e-6);
            withSolution++;
        });

        // The seeds must give enough markets of both kinds.
        Assert.InRange(withSolution, 450, 590);
    }

    [Fact]
    public void Its_prices_prove_its_answer_optimal() =>
        ForSolvedMarkets(Seeds, market => Assert.InRange(market.Exact.Gap, 0, 1e-8));

    [Fact]
    public void Each_trade_keeps_to_the_fees_and_the_capacity_of_its_link()
    {
        ForSolvedMarkets(Seeds, market =>
        {
            var linkOfPair = PairProgram.Pairs(market.Agents, market.Links);

            foreach (var flow in market.Flows)
            {
                var link = linkOfPair[(flow.Seller, flow.Buyer)];
                Assert.Equal(link.SellerFee, flow.SellerFee);
                Assert.Equal(link.BuyerFee, flow.BuyerFee);
                Assert.True(flow.Kwh <= link.Capacity + 1e-9, $"{flow} does not fit {link}.");
            }
        });
    }

    [Fact]
    public void Each_agent_sells_what_it_buys_and_injects()
    {
        ForSolvedMarkets(Seeds, market =>
        {
            foreach (var (agent, outcome) in market.Exact.Final.Agents.Index())
            {
                var sold = market.Flows.Where(flow => flow.Seller == agent).Sum(flow => flow.Kwh);
                var bought = market.Flows.Where(flow => flow.Buyer == agent).Sum(flow => flow.Kwh);

                Assert.Equal(outcome.Injection, sold - bought, tolerance: 1e-7);
            }
        });
    }

    [Fact]
    public void No_energy_goes_in_a_circle() =>
        ForSolvedMarkets(Seeds, market => Assert.Empty(InOrAfterCircles(market.Flows)));

    [Fact]
    public void Energy_goes_through_hubs_rather_than_through_a_consumer()
    {
        var neighbour = Home with { Id = "neighbour" };
        var largePlant = PowerPlant with { MaxKwh = 20 };
        List<Agent> agents = [Home, neighbour, largePlant, new("a", Role.Hub), new("b", Role.Hub)];
        List<Link> throughNeighbour = [new("plant", "neighbour"), new("neighbour", "home")];
        List<Link> throughHubs = [new("plant", "a"), new("a", "b"), new("b", "home")];

        var outcome = Solve(agents, [.. throughNeighbour, .. throughHubs]).Final;

        Assert.DoesNotContain(outcome.Trades, trade => agents[trade.Flow.Seller] == neighbour);
    }

    [Fact]
    public void The_two_ends_of_a_full_link_split_the_gap_between_their_prices()
    {
        var link = new Link("plant", "home", SellerFee: 0.01, BuyerFee: 0.02, Capacity: 3);

        var outcome = Solve([Home, PowerPlant], [link]).Final;

        // At 3 kWh a further one is worth 0.25 to the home, or 0.23 after its fee. With the plant's fee it costs 0.11.
        Assert.Equal(0.17, Assert.Single(outcome.Trades).Price, tolerance: 1e-9);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    public void An_open_price_is_the_middle_of_its_range(double minKwhOfBoth)
    {
        var home = Home with { MinKwh = minKwhOfBoth, MinPrice = 0.3 };
        var plant = PowerPlant with { MinKwh = minKwhOfBoth, MaxKwh = 6 };

        var outcome = Solve([home, plant]).Final;

        // Both are at their limit of 6 kWh, which are worth 0.30 each and cost 0.10.
        Assert.All(outcome.Agents, agent => Assert.Equal(0.2, agent.MarginalPrice, tolerance: 1e-9));
    }

    /// <summary>
    /// A flow from an agent who gets nothing is in no circle, and can be struck out. That is repeated until each flow
    /// that is left has another before it.
    /// </summary>
    private static List<Flow> InOrAfterCircles(IEnumerable<Flow> flows)
    {
        var left = flows.ToList();
        while (true)
        {
            var buyers = left.Select(flow => flow.Buyer).ToHashSet();
            var struckOut = left.RemoveAll(flow => !buyers.Contains(flow.Seller));
            if (struckOut == 0)
                return left;
        }
    }
}
