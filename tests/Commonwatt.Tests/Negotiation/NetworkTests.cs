using static Commonwatt.Tests.Markets;

namespace Commonwatt.Tests;

/// <summary>A link between two classes costs about as much as its agents, and not as much as their pairs.</summary>
public class NetworkTests
{
    // A thousand homes and a thousand plants make a million pairs, of which the second link takes one away.
    private static readonly List<Agent> HomesAndPlants = [.. Enumerable.Range(0, 2000).Select(HomeOrPlant)];
    private static readonly List<Link> AllPairsButOne = [new("plants", "homes"), new("a1", "a0", Capacity: 0)];

    [Fact]
    public void A_link_between_classes_has_no_arc_for_each_pair()
    {
        var network = Network.Of(HomesAndPlants, AllPairsButOne);

        // The junction takes 1,999 arcs, and the plant that is set apart 999 of its own.
        Assert.InRange(network.Arcs.Length, 0, 3100);
    }

    [Fact]
    public void A_link_between_classes_gives_few_trades()
    {
        var outcome = Solve(HomesAndPlants, AllPairsButOne).Final;

        // Each home needs a trade, and each trade uses up a home or a plant.
        Assert.InRange(outcome.Trades.Count, 1000, 2010);
    }

    private static Agent HomeOrPlant(int index)
    {
        var agent = int.IsEvenInteger(index) ? Home with { Class = "homes" } : PowerPlant with { Class = "plants" };
        return agent with { Id = $"a{index}" };
    }
}
