namespace Commonwatt.Tests;

/// <summary>The curves of agents in a negotiated market.</summary>
public class AgentTests
{
    [Fact]
    public void A_low_income_households_curve_follows_from_its_situation()
    {
        var home = new LowIncome(1092, People: 7, ElectricHeating: true, MedicalDevice: true, EfficiencyFactor: 1.2m);

        var agent = new Agent("a", Role.Consumer).AsLowIncome(home, SupportRules.Default);

        // It needs 125 kWh × 2 for its people × 1.4 for heating × 1.3 for the device × 1.2, and may use a tenth more.
        Assert.Equal(546, agent.MinKwh);
        Assert.Equal(600.6, agent.MaxKwh);

        // It can spend 2.5% of its income on those 546 kWh, and its curve ends a tenth below that price.
        Assert.Equal(0.05, agent.MaxPrice);
        Assert.Equal(0.045, agent.MinPrice);
    }
}
