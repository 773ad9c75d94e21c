using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>
/// A price at every node and a flow on every arc of a <see cref="FlowProblem"/>, with what follows from them. They
/// start at zero. <see cref="PriceSearch"/> changes them until they are optimal, and explains the terms used here.
/// </summary>
internal sealed class FlowState
{
    private readonly Adjacency graph;
    private readonly NodeSupply[] supplies;
    private readonly long[] fees;
    private readonly long[] capacities;

    private readonly long[] flows;
    private readonly long[] prices;

    // These follow from the flows and the prices, and are kept in step with them.
    private readonly long[] outflows;
    private readonly long[] leastInjections;
    private readonly long[] mostInjections;

    public FlowState(FlowProblem problem)
    {
        graph = problem.Graph;
        supplies = problem.Supplies;
        fees = problem.Fees;
        capacities = problem.Capacities;

        flows = new long[fees.Length];
        prices = new long[graph.Nodes];
        outflows = new long[graph.Nodes];
        leastInjections = new long[graph.Nodes];
        mostInjections = new long[graph.Nodes];

        for (var node = 0; node < graph.Nodes; node++)
            SetPrice(node, 0);
    }

    public long Flow(int arc) => flows[arc];

    public long Price(int node) => prices[node];

    /// <summary>What leaves a node, less what arrives.</summary>
    public long Outflow(int node) => outflows[node];

    /// <summary>The least that a node wants to inject at its price.</summary>
    public long LeastInjection(int node) => leastInjections[node];

    /// <summary>The most that a node wants to inject at its price.</summary>
    public long MostInjection(int node) => mostInjections[node];

    /// <summary>Whether the price rises along an arc by just its fee.</summary>
    public bool IsTight(int arc) => Slack(arc) == 0;

    /// <summary>How far the rise in price along an arc is from its fee, above or below.</summary>
    public long DistanceToTight(int arc) => Math.Abs(Slack(arc));

    /// <summary>
    /// How much the node at an end can send to the node across. From the tail it sends by adding to the arc's flow,
    /// and from the head by giving some of that flow back.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Room(ArcEnd from) => from.IsTail ? capacities[from.Arc] - flows[from.Arc] : flows[from.Arc];

    /// <summary>Sends energy, no more than there is room for, from the node at an end to the node across.</summary>
    public void Send(ArcEnd from, long amount)
    {
        flows[from.Arc] += from.IsTail ? amount : -amount;
        outflows[graph.NodeAt(from)] += amount;
        outflows[graph.NodeAcross(from)] -= amount;
    }

    public void SetPrice(int node, long price)
    {
        prices[node] = price;
        leastInjections[node] = supplies[node].LeastAt(price);
        mostInjections[node] = supplies[node].MostAt(price);
    }

    /// <summary>By how much an arc's fee tops the rise in price along it. It is negative if the rise is more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Slack(int arc) => fees[arc] + prices[graph.Tail(arc)] - prices[graph.Head(arc)];
}
