namespace Commonwatt;

/// <summary>The ends of the edges at each node of a graph. End <c>2e</c> is edge e's tail, and <c>2e + 1</c> its head.</summary>
internal sealed class Adjacency
{
    private readonly int[] starts;

    /// <param name="nodes">The number of nodes.</param>
    /// <param name="nodeOf">The node at each end.</param>
    public Adjacency(int nodes, int[] nodeOf)
    {
        (starts, Ends, NodeOf) = (new int[nodes + 2], new int[nodeOf.Length], nodeOf);
        foreach (var node in nodeOf)
            starts[node + 2]++;
        for (var node = 2; node < starts.Length; node++)
            starts[node] += starts[node - 1];
        for (var end = 0; end < nodeOf.Length; end++)
            Ends[starts[nodeOf[end] + 1]++] = end;
    }

    public int Nodes => starts.Length - 2;

    public int[] NodeOf { get; }

    /// <summary>All ends, node by node.</summary>
    public int[] Ends { get; }

    public ReadOnlySpan<int> this[int node] => Ends.AsSpan(Range(node));

    public static Adjacency Of(int nodes, ReadOnlySpan<Arc> arcs)
    {
        var nodeOf = new int[2 * arcs.Length];
        for (var i = 0; i < arcs.Length; i++)
            (nodeOf[2 * i], nodeOf[2 * i + 1]) = (arcs[i].From, arcs[i].To);
        return new Adjacency(nodes, nodeOf);
    }

    /// <summary>Where a node's ends lie in <see cref="Ends"/>.</summary>
    public Range Range(int node) => starts[node]..starts[node + 1];

    public int Across(int end) => NodeOf[end ^ 1];

    /// <summary>
    /// Lowers values until none tops a neighbour's by more than the length of the step to it: shortest paths from many
    /// sources. <paramref name="lengths"/> has the step away from each end, and none is negative.
    /// </summary>
    /// <returns>For each node, the end from which it was last lowered, or -1.</returns>
    public int[] Relax(double[] values, double[] lengths)
    {
        var (queue, waiting, via) = (new Queue<int>(values.Length), new bool[values.Length], new int[values.Length]);
        for (var node = 0; node < values.Length; node++)
        {
            via[node] = -1;
            if (waiting[node] = double.IsFinite(values[node]))
                queue.Enqueue(node);
        }

        while (queue.TryDequeue(out var node))
        {
            waiting[node] = false;
            foreach (var end in this[node])
            {
                var (next, value) = (Across(end), values[node] + lengths[end]);
                if (value >= values[next])
                    continue;
                (values[next], via[next]) = (value, end);
                if (!waiting[next])
                    queue.Enqueue(next);
                waiting[next] = true;
            }
        }

        return via;
    }
}
