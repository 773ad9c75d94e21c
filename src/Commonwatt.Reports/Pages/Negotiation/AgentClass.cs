namespace Commonwatt.Reports;

/// <summary>Agents that the report of a negotiation shows as one: as a bar, a row or a node.</summary>
internal sealed record AgentClass(string Name, IReadOnlyList<AgentOutcome> Agents)
{
    private const int MostDrawn = 24;
    private const int MostProducersApart = 4;
    private const string LowIncomeClass = "low income";

    public bool HasOnlyHubs => Agents.All(outcome => outcome.Agent.Role == Role.Hub);

    /// <summary>
    /// Groups agents by their class, with low-income households apart, and each producer alone if there are few. Where
    /// that gives too many classes to draw, it groups them by role.
    /// </summary>
    public static List<AgentClass> Group(List<AgentOutcome> agents)
    {
        var producersApart = agents.Count(outcome => outcome.Agent.Role == Role.Producer) <= MostProducersApart;

        var classes = GroupBy(agents, agent => ClassName(agent, producersApart));
        return classes.Count <= MostDrawn ? classes : GroupBy(agents, RoleName);
    }

    /// <summary>A class for each agent if so many can be drawn, and otherwise as <see cref="Group"/>.</summary>
    public static List<AgentClass> SinglyIfFew(List<AgentOutcome> agents) =>
        agents.Count <= MostDrawn ? GroupBy(agents, agent => agent.Id) : Group(agents);

    public double Sum(Func<AgentOutcome, double> valueOf) => Agents.Sum(valueOf);

    private static List<AgentClass> GroupBy(List<AgentOutcome> agents, Func<Agent, string> nameOf)
    {
        var groups = agents.GroupBy(outcome => nameOf(outcome.Agent));
        return [.. groups.Select(group => new AgentClass(group.Key, [.. group]))];
    }

    private static string ClassName(Agent agent, bool producersApart)
    {
        if (agent.IsLowIncome)
            return LowIncomeClass;
        if (producersApart && agent.Role == Role.Producer)
            return agent.Id;

        return agent.Class ?? agent.Id;
    }

    private static string RoleName(Agent agent) => agent.IsLowIncome ? LowIncomeClass : $"{Keyword.Of(agent.Role)}s";
}
