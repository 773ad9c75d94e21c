namespace Commonwatt.Tests;

public class SolverTests
{
    private static readonly Agent Home = new("home", Role.Consumer)
    {
        MinKwh = 2,
        MaxKwh = 6,
        MinPrice = 0.1,
        MaxPrice = 0.3,
    };
    private static readonly Agent Plant = new("plant", Role.Producer)
    {
        MaxKwh = 10,
        MinPrice = 0.1,
        MaxPrice = 0.1,
    };

    [Fact]
    public void Exact_agrees_with_HiGHS_on_random_networks()
    {
        Assert.SkipUnless(Highs.IsInstalled, "HiGHS is packaged for Linux only.");
        var solved = 0;
        ForSeeds(600, seed =>
        {
            var (agents, links) = RandomMarket.Draw(seed);
            var welfare = PairProgram.Welfare(agents, links, pieceError: 1e-7);
            if (welfare is null)
                Assert.Throws<InputException>(() => Run(agents, links));
            else
                Assert.Equal(welfare.Value, Run(agents, links).Final.Welfare, 1e-6);
            solved += welfare is null ? 0 : 1;
        });
        Assert.InRange(solved, 450, 590);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1000)]
    public void Admm_agrees_with_exact_on_random_networks_in_any_currency(double scale) =>
        ForFeasibleSeeds(400, (agents, links) =>
        {
            agents = agents.ConvertAll(agent =>
                agent with
                {
                    MinPrice = scale * agent.MinPrice,
                    MaxPrice = scale * agent.MaxPrice,
                }
            );
            links = links.ConvertAll(link =>
                link with
                {
                    SellerFee = scale * link.SellerFee,
                    BuyerFee = scale * link.BuyerFee,
                }
            );
            var negotiated = Run(agents, links, Solver.Admm);
            Assert.Equal(Run(agents, links).Final.Welfare, negotiated.Final.Welfare, 1e-4 * scale);
            Assert.InRange(negotiated.Gap, 0, 1e-6);
        });

    [Fact]
    public void Trades_keep_to_the_links_balance_each_agent_and_go_in_no_circle() =>
        ForFeasibleSeeds(1500, (agents, links) =>
        {
            var (result, pairs) = (Run(agents, links), PairProgram.Pairs(agents, links));
            var flows = result.Final.Trades.ConvertAll(trade => trade.Flow);
            Assert.InRange(result.Gap, 0, 1e-8);
            Assert.All(flows, flow =>
                Assert.True(
                    pairs[(flow.Seller, flow.Buyer)] is var link
                        && (flow.SellerFee, flow.BuyerFee) == (link.SellerFee, link.BuyerFee)
                        && flow.Kwh <= link.Capacity + 1e-9
                )
            );
            Assert.All(result.Final.Agents, (agent, i) => Assert.Equal(
                    agent.Injection,
                    flows.Sum(flow =>
                        flow.Seller == i ? flow.Kwh
                        : flow.Buyer == i ? -flow.Kwh
                        : 0
                    ),
                    1e-7
                ));

            while (
                flows.Select(flow => flow.Buyer).ToHashSet() is var buyers
                && flows.RemoveAll(flow => !buyers.Contains(flow.Seller)) > 0
            ) { }

            Assert.Empty(flows);
        });

    [Fact]
    public void A_full_link_splits_the_gap()
    {
        // At 3 kWh a further one is worth 0.25 to the home, or 0.23 after its fee, and costs the plant 0.11 with its fee.
        var result = Run([Home, Plant], [new Link("plant", "home", 0.01, 0.02, 3)]).Final;
        Assert.Equal(0.17, Assert.Single(result.Trades).Price, 1e-9);
    }

    [Theory]
    [InlineData(0, 0, 0.2)]
    [InlineData(6, 6, 0.2)]
    public void An_open_price_is_the_middle_of_its_range(double leastBought, double leastSold, double price)
    {
        var result = Run(
            [Home with { MinKwh = leastBought, MinPrice = 0.3 }, Plant with { MinKwh = leastSold, MaxKwh = 6 }],
            null
        ).Final;
        Assert.All(result.Agents, agent => Assert.Equal(price, agent.MarginalPrice, 1e-9));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_all_renewable_market_clears_at_zero_with_curtailment(bool negotiate)
    {
        var result = Run(
            [Home with { SolarKwh = 1 }, Plant with { MinPrice = 0, MaxPrice = 0 }],
            null,
            negotiate ? Solver.Admm : Solver.Exact
        ).Final;
        Assert.Equal(6, result.Agents[0].Consumed, 1e-4);
        Assert.All(result.Agents, agent => Assert.Equal(0, agent.MarginalPrice, 1e-6));
    }

    [Fact]
    public void Energy_goes_through_hubs_rather_than_through_a_consumer()
    {
        var result = Run(
            [
                Home,
                Home with
                {
                    Id = "next door",
                },
                Plant with
                {
                    MaxKwh = 20,
                },
                new Agent("a", Role.Hub),
                new Agent("b", Role.Hub),
            ],
            [new("plant", "next door"), new("next door", "home"), new("plant", "a"), new("a", "b"), new("b", "home")]
        );
        Assert.DoesNotContain(result.Final.Trades, trade => trade.Flow.Seller == 1);
    }

    [Fact]
    public void A_link_between_classes_is_not_expanded_and_gives_few_trades()
    {
        List<Agent> agents =
        [
            .. Enumerable
                .Range(0, 2000)
                .Select(i =>
                    (i % 2 == 0 ? Home with { Class = "homes" } : Plant with { Class = "plants" }) with
                    {
                        Id = $"a{i}",
                    }
                ),
        ];
        List<Link> links = [new("plants", "homes"), new("a1", "a0", Capacity: 0)];
        Assert.InRange(Network.Of(agents, links).Arcs.Length, 0, 3100);
        Assert.InRange(Run(agents, links).Final.Trades.Count, 1000, 2010);
    }

    [Fact]
    public void A_large_negotiation_is_the_same_on_any_number_of_threads()
    {
        var network = SpanishMarket.In(Architecture.PeerToPeer, SpanishMarket.Agents(1, 10, 500, 0.277));
        double[] Prices(int threads)
        {
            Work.Threads = threads;
            return AdmmSolver.Solve(network, new SolverOptions(MaxRounds: 5000)).Prices;
        }

        Assert.Equal(Prices(1), Prices(4));
    }

    internal static void ForFeasibleSeeds(int count, Action<List<Agent>, List<Link>> check) => ForSeeds(count, seed =>
        {
            var (agents, links) = RandomMarket.Draw(seed);
            if (Record.Exception(() => Run(agents, links)) is not InputException)
                check(agents, links);
        });

    private static Negotiation Run(List<Agent> agents, List<Link> links, Solver solver = Solver.Exact) =>
        Negotiation.Run(Network.Of(agents, links), SupportRules.Default, new SolverOptions(solver));
}
