namespace Commonwatt;

/// <summary>
/// Nodes of a graph, in the order in which they were added. Each operation takes constant time, even clearing, and
/// none allocates. A loop by index sees the nodes that are added as it runs, and so makes a breadth-first search.
/// </summary>
/// <param name="nodesInGraph">The number of nodes that there are.</param>
internal sealed class NodeSet(int nodesInGraph)
{
    private readonly int[] nodes = new int[nodesInGraph];

    // A node is in the set if it was added in the present generation. Clearing starts the next.
    private readonly int[] generationOfNode = new int[nodesInGraph];
    private int generation = 1;

    public int Count { get; private set; }

    public ReadOnlySpan<int> All => nodes.AsSpan(0, Count);

    public int this[int index] => nodes[index];

    public bool Contains(int node) => generationOfNode[node] == generation;

    /// <summary>Adds a node that is not in the set.</summary>
    public void Add(int node)
    {
        generationOfNode[node] = generation;
        nodes[Count] = node;
        Count++;
    }

    public void Clear()
    {
        generation++;
        Count = 0;
    }
}
