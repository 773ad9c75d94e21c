namespace Commonwatt;

/// <summary>
/// The sums of a group's <see cref="AgentOutcome"/>s. <c>Kwh</c> is the energy that it takes from the market, and so is
/// negative for producers.
/// </summary>
internal sealed record GroupFigures(
    double Kwh,
    double Utility,
    double NetCost,
    double Welfare,
    double Margin,
    double Deficit,
    double Support
)
{
    /// <summary>What it pays for a kWh, all in, or is left with for one that it sells.</summary>
    public double Price => Kwh == 0 ? 0 : NetCost / Kwh;

    /// <summary>The figures of every group in a market, in the order of the groups.</summary>
    public static Dictionary<AgentGroup, GroupFigures> ByGroup(MarketOutcome market)
    {
        var withoutHubs = market.Agents.Where(outcome => outcome.Agent.Role != Role.Hub);
        var outcomes = withoutHubs.ToLookup(outcome => GroupOf(outcome.Agent));

        return Enum.GetValues<AgentGroup>().ToDictionary(group => group, group => SumOf(outcomes[group]));
    }

    /// <summary>Of the study's two producers, only the renewables have a levelised cost.</summary>
    private static AgentGroup GroupOf(Agent agent)
    {
        if (agent.IsLowIncome)
            return AgentGroup.LowIncome;
        if (agent.Role == Role.Producer)
            return agent.Lcoe is null ? AgentGroup.Plant : AgentGroup.Renewables;

        var isHousehold = agent.Class is SpanishClass.Household or SpanishClass.SolarHousehold;
        return isHousehold ? AgentGroup.Households : AgentGroup.Commerce;
    }

    private static GroupFigures SumOf(IEnumerable<AgentOutcome> agents) =>
        new(
            -agents.Sum(agent => agent.Injection),
            agents.Sum(agent => agent.Utility),
            agents.Sum(agent => agent.NetCost),
            agents.Sum(agent => agent.Welfare),
            agents.Sum(agent => agent.Margin),
            agents.Sum(agent => agent.Deficit),
            agents.Sum(agent => agent.Support)
        );
}
