using static Commonwatt.Tests.Markets;

namespace Commonwatt.Tests;

/// <summary>What holds whichever solver is chosen.</summary>
public class MarketSolverTests
{
    [Theory]
    [InlineData(nameof(Solver.Exact))]
    [InlineData(nameof(Solver.Admm))]
    public void An_all_renewable_market_clears_at_zero_with_curtailment(string solver)
    {
        var solarHome = Home with { SolarKwh = 1 };
        var freePlant = PowerPlant with { MinPrice = 0, MaxPrice = 0 };

        var outcome = Solve([solarHome, freePlant], solver: Enum.Parse<Solver>(solver)).Final;

        // There are 11 free kWh, and the home takes its 6.
        Assert.Equal(6, outcome.Agents[0].Consumed, tolerance: 1e-4);
        Assert.All(outcome.Agents, agent => Assert.Equal(0, agent.MarginalPrice, tolerance: 1e-6));
    }
}
