namespace Commonwatt;

/// <summary>
/// Moves a value at each node as little as it can, until along no arc the value rises by more than the arc's length.
/// </summary>
/// <remarks>
/// Lowered in this way, a node's value is the least of any node's first value plus the shortest path from there. The
/// method is that of Bellman and Ford: a node whose value has changed waits in a queue to be compared with its
/// neighbours. No length may be negative, so no circle lowers a value for ever. An infinite length sets no limit.
/// </remarks>
internal static class ShortestPaths
{
    /// <summary>In place of an arc, for a node whose value stayed as it was.</summary>
    public const int NoArc = -1;

    /// <summary>The way in which a change spreads through the graph.</summary>
    private enum Spread
    {
        TailToHead,
        HeadToTail,
    }

    /// <summary>Lowers the values at the arcs' heads.</summary>
    /// <returns>For each node, the last arc of its shortest path, or <see cref="NoArc"/>.</returns>
    public static int[] Lower(Adjacency graph, double[] values, double[] lengths) =>
        Lower(graph, values, lengths, Spread.TailToHead);

    /// <summary>Raises the values at the arcs' tails, which is to lower their negatives.</summary>
    public static void Raise(Adjacency graph, double[] values, double[] lengths)
    {
        Negate(values);
        Lower(graph, values, lengths, Spread.HeadToTail);
        Negate(values);
    }

    private static int[] Lower(Adjacency graph, double[] values, double[] lengths, Spread spread)
    {
        var lastArcs = new int[values.Length];
        Array.Fill(lastArcs, NoArc);

        var changed = new NodeQueue(values.Length);
        for (var node = 0; node < values.Length; node++)
        {
            if (double.IsFinite(values[node]))
                changed.Add(node);
        }

        while (changed.TryTake(out var node))
        {
            foreach (var end in graph.EndsAt(node))
            {
                var leadsOn = spread == Spread.TailToHead ? end.IsTail : end.IsHead;
                if (!leadsOn)
                    continue;

                var neighbour = graph.NodeAcross(end);
                var limit = values[node] + lengths[end.Arc];
                if (values[neighbour] <= limit)
                    continue;

                values[neighbour] = limit;
                lastArcs[neighbour] = end.Arc;
                changed.Add(neighbour);
            }
        }

        return lastArcs;
    }

    private static void Negate(double[] values)
    {
        for (var node = 0; node < values.Length; node++)
            values[node] = -values[node];
    }

    /// <summary>A queue that holds no node twice.</summary>
    private readonly struct NodeQueue(int nodes)
    {
        private readonly Queue<int> queue = new(nodes);
        private readonly bool[] isWaiting = new bool[nodes];

        public void Add(int node)
        {
            if (!isWaiting[node])
                queue.Enqueue(node);
            isWaiting[node] = true;
        }

        public bool TryTake(out int node)
        {
            if (!queue.TryDequeue(out node))
                return false;

            isWaiting[node] = false;
            return true;
        }
    }
}
