namespace Commonwatt;

/// <summary>A market in whole numbers, as <see cref="PriceSearch"/> takes it.</summary>
/// <param name="Graph">The nodes, and the arcs between them.</param>
/// <param name="Supplies">For each node, what it wants to inject at each price.</param>
/// <param name="Fees">For each arc, the cost of carrying one unit of energy. None is negative.</param>
/// <param name="Capacities">For each arc, the most that it carries.</param>
/// <param name="PriceLimit">A price beyond any that a solution needs, up or down.</param>
internal sealed record FlowProblem(
    Adjacency Graph,
    NodeSupply[] Supplies,
    long[] Fees,
    long[] Capacities,
    long PriceLimit
);
