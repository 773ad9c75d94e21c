namespace Commonwatt;

/// <summary>The flow on each arc of a <see cref="MergedMarket"/>, and the outflow of each of its nodes.</summary>
internal readonly record struct MergedFlows(long[] OnArcs, long[] Outflows);

/// <summary>
/// Chooses, of all optimal flows, those that take the fewest hops along arcs. No energy then goes in a circle, or
/// through a consumer where hubs would do, and nothing is traded that gains nothing.
/// </summary>
/// <remarks>
/// Flows are optimal if they suit the optimal prices. That fixes the flow on every arc that is not tight, and gives
/// every node a range of injections. What is still open is another flow problem, in which only the tight arcs have
/// room, the nodes are indifferent within their ranges, and each hop costs a toll. A second search solves it.
/// </remarks>
internal static class FewestHops
{
    public static MergedFlows Choose(MergedMarket market, FlowState optimum)
    {
        var graph = market.Problem.Graph;
        var flows = FixedFlows(market.Problem, optimum);

        var open = new FlowProblem(
            graph,
            OpenInjections(optimum, flows.Outflows),
            Fees: Tolls(market.Network),
            Capacities: CapacitiesOfTightArcs(market.Problem, optimum),
            // A route has fewer hops than there are nodes, and no toll is more than that number either.
            PriceLimit: 4L * graph.Nodes * graph.Nodes
        );
        var chosen = PriceSearch.Solve(open).Optimum;

        for (var arc = 0; arc < flows.OnArcs.Length; arc++)
            flows.OnArcs[arc] += chosen.Flow(arc);
        for (var node = 0; node < flows.Outflows.Length; node++)
            flows.Outflows[node] += chosen.Outflow(node);

        return flows;
    }

    /// <summary>The flows on the arcs that are not tight.</summary>
    private static MergedFlows FixedFlows(FlowProblem problem, FlowState optimum)
    {
        var onArcs = new long[problem.Capacities.Length];
        var outflows = new long[problem.Graph.Nodes];
        for (var arc = 0; arc < onArcs.Length; arc++)
        {
            if (optimum.IsTight(arc))
                continue;

            onArcs[arc] = optimum.Flow(arc);
            outflows[problem.Graph.Tail(arc)] += onArcs[arc];
            outflows[problem.Graph.Head(arc)] -= onArcs[arc];
        }

        return new MergedFlows(onArcs, outflows);
    }

    private static long[] CapacitiesOfTightArcs(FlowProblem problem, FlowState optimum)
    {
        var capacities = new long[problem.Capacities.Length];
        for (var arc = 0; arc < capacities.Length; arc++)
            capacities[arc] = optimum.IsTight(arc) ? problem.Capacities[arc] : 0;

        return capacities;
    }

    /// <summary>What each node may inject at its optimal price, beyond its fixed outflow.</summary>
    private static NodeSupply[] OpenInjections(FlowState optimum, long[] fixedOutflows)
    {
        var supplies = new NodeSupply[fixedOutflows.Length];
        for (var node = 0; node < supplies.Length; node++)
        {
            // A lenient solve may have left the node a little out of balance, and it may stay so.
            var least = Math.Min(optimum.LeastInjection(node), optimum.Outflow(node)) - fixedOutflows[node];
            var most = Math.Max(optimum.MostInjection(node), optimum.Outflow(node)) - fixedOutflows[node];
            supplies[node] = NodeSupply.Of(Staircase.Indifferent(least, most));
        }

        return supplies;
    }

    /// <summary>
    /// Leaving a hub costs one, and leaving another agent more than all hubs together. Leaving a junction, or passing
    /// from a group's inlet to its outlet, is no hop of its own and is free.
    /// </summary>
    private static long[] Tolls(Network network)
    {
        var twins = network.Twins;
        var tolls = new long[twins.Arcs.Length];
        for (var arc = 0; arc < twins.OriginalArcs.Count; arc++)
        {
            var seller = network.Arcs[twins.OriginalArcs[arc]].From;
            if (!network.IsJunction(seller))
                tolls[arc] = network.IsHub(seller) ? 1 : twins.Nodes;
        }

        return tolls;
    }
}
