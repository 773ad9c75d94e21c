using static Commonwatt.Tests.Markets;

namespace Commonwatt.Tests;

/// <summary>Agents who negotiate reach the optimum, whatever the scale of their prices and the machine.</summary>
public class AdmmSolverTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(1000)]
    public void It_agrees_with_the_exact_solver_in_any_currency(double exchangeRate)
    {
        ForSolvedMarkets(seeds: 400, market =>
        {
            var agents = market.Agents.ConvertAll(agent => Converted(agent, exchangeRate));
            var links = market.Links.ConvertAll(link => Converted(link, exchangeRate));

            var exact = Solve(agents, links, Solver.Exact);
            var negotiated = Solve(agents, links, Solver.Admm);

            Assert.Equal(exact.Final.Welfare, negotiated.Final.Welfare, tolerance: 1e-4 * exchangeRate);
            Assert.InRange(negotiated.Gap, 0, 1e-6);
        });
    }

    [Fact]
    public void A_large_negotiation_is_the_same_on_any_number_of_threads()
    {
        var agents = SpanishMarket.Agents(seed: 1, lowIncome: 10, households: 500, renewableShare: 0.277);
        var network = SpanishMarket.In(Architecture.PeerToPeer, agents);

        var onOneThread = NegotiatedPrices(network, threads: 1);
        var onFourThreads = NegotiatedPrices(network, threads: 4);

        Assert.Equal(onOneThread, onFourThreads);
    }

    private static Agent Converted(Agent agent, double rate) =>
        agent with
        {
            MinPrice = rate * agent.MinPrice,
            MaxPrice = rate * agent.MaxPrice,
        };

    private static Link Converted(Link link, double rate) =>
        link with
        {
            SellerFee = rate * link.SellerFee,
            BuyerFee = rate * link.BuyerFee,
        };

    private static double[] NegotiatedPrices(Network network, int threads)
    {
        Work.Threads = threads;
        return AdmmSolver.Solve(network, new SolverOptions(MaxRounds: 5000)).Prices;
    }
}
