namespace Commonwatt.Tests;

/// <summary>The search by itself, on a problem that is small enough to follow on paper.</summary>
public class PriceSearchTests
{
    private const int Seller = 0;
    private const int Buyer = 1;

    [Fact]
    public void It_solves_the_example_in_its_own_description()
    {
        var offersEightAtTen = new Staircase(least: 0, size: 8, lowPrice: 10, highPrice: 10, solar: 0);
        var needsFive = Staircase.Indifferent(least: -5, most: -5);
        var problem = new FlowProblem(
            Adjacency.Of(nodes: 2, [new Arc(Seller, Buyer)]),
            Supplies: [NodeSupply.Of(offersEightAtTen), NodeSupply.Of(needsFive)],
            Fees: [2],
            Capacities: [Units.Unlimited],
            PriceLimit: 100
        );

        var (optimum, roundsWithMoves) = PriceSearch.Solve(problem);

        Assert.Equal(10, optimum.Price(Seller));
        Assert.Equal(12, optimum.Price(Buyer));
        Assert.Equal(5, optimum.Flow(arc: 0));
        Assert.Equal(2, roundsWithMoves);
    }
}
