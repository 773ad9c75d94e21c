namespace Commonwatt;

/// <summary>
/// The shape of a directed graph: which arcs end at each node, and which node is at each end. Nodes and arcs are
/// numbered from zero.
/// </summary>
internal sealed class Adjacency
{
    private readonly int[] nodeAtEnd;

    // All ends, sorted by node. Those of node n run from firstOfNode[n] to just before firstOfNode[n + 1].
    private readonly ArcEnd[] ends;
    private readonly int[] firstOfNode;

    /// <param name="nodes">The number of nodes.</param>
    /// <param name="nodeAtEnd">The node at each end, by <see cref="ArcEnd.Index"/>.</param>
    public Adjacency(int nodes, int[] nodeAtEnd)
    {
        this.nodeAtEnd = nodeAtEnd;
        ends = new ArcEnd[nodeAtEnd.Length];
        firstOfNode = new int[nodes + 1];

        // A counting sort. First each node is given the place where its ends stop.
        foreach (var node in nodeAtEnd)
            firstOfNode[node]++;
        for (var node = 1; node <= nodes; node++)
            firstOfNode[node] += firstOfNode[node - 1];

        // Its ends are then filled in backwards, which leaves it with the place where they start.
        for (var index = nodeAtEnd.Length - 1; index >= 0; index--)
        {
            var node = nodeAtEnd[index];
            firstOfNode[node]--;
            ends[firstOfNode[node]] = new ArcEnd(index);
        }
    }

    public int Nodes => firstOfNode.Length - 1;

    public static Adjacency Of(int nodes, ReadOnlySpan<Arc> arcs)
    {
        var nodeAtEnd = new int[2 * arcs.Length];
        for (var arc = 0; arc < arcs.Length; arc++)
        {
            nodeAtEnd[ArcEnd.TailOf(arc).Index] = arcs[arc].From;
            nodeAtEnd[ArcEnd.HeadOf(arc).Index] = arcs[arc].To;
        }

        return new Adjacency(nodes, nodeAtEnd);
    }

    /// <summary>The ends that lie at a node, in the order of their arcs.</summary>
    public ReadOnlySpan<ArcEnd> EndsAt(int node) => ends.AsSpan(firstOfNode[node]..firstOfNode[node + 1]);

    public int NodeAt(ArcEnd end) => nodeAtEnd[end.Index];

    /// <summary>The node at the other end of the same arc.</summary>
    public int NodeAcross(ArcEnd end) => nodeAtEnd[end.Opposite.Index];

    /// <summary>The node that an arc starts from.</summary>
    public int Tail(int arc) => NodeAt(ArcEnd.TailOf(arc));

    /// <summary>The node that an arc points to.</summary>
    public int Head(int arc) => NodeAt(ArcEnd.HeadOf(arc));
}
