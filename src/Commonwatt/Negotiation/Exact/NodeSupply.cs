namespace Commonwatt;

/// <summary>What the agents at one node want to inject at each price, in whole <see cref="Units"/>.</summary>
internal readonly struct NodeSupply
{
    private readonly Staircase[] agents;

    // Each agent's injection counts only within these bounds.
    private readonly long floor;
    private readonly long ceiling;

    private NodeSupply(Staircase[] agents, long floor, long ceiling)
    {
        this.agents = agents;
        this.floor = floor;
        this.ceiling = ceiling;
    }

    /// <summary>The number of agents.</summary>
    public int Agents => agents.Length;

    /// <summary>A node that has all that its agents buy and sell.</summary>
    public static NodeSupply Of(params Staircase[] agents) => new(agents, floor: long.MinValue, ceiling: long.MaxValue);

    /// <summary>A node that has only what its agents buy.</summary>
    public static NodeSupply PurchasesOf(Staircase[] agents) => new(agents, floor: long.MinValue, ceiling: 0);

    /// <summary>A node that has only what its agents sell.</summary>
    public static NodeSupply SalesOf(Staircase[] agents) => new(agents, floor: 0, ceiling: long.MaxValue);

    /// <summary>The greatest of the node's best injections at a price.</summary>
    public long MostAt(long price)
    {
        var sum = 0L;
        for (var agent = 0; agent < agents.Length; agent++)
            sum += MostAt(price, agent);
        return sum;
    }

    /// <summary>The least of the node's best injections at a price, which is the greatest a step below.</summary>
    public long LeastAt(long price) => MostAt(price - 1);

    /// <summary>One agent's part of <see cref="MostAt(long)"/>.</summary>
    public long MostAt(long price, int agent) => Math.Min(ceiling, Math.Max(floor, agents[agent].MostAt(price)));

    /// <summary>One agent's part of <see cref="LeastAt(long)"/>.</summary>
    public long LeastAt(long price, int agent) => MostAt(price - 1, agent);
}
