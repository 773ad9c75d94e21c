namespace Commonwatt;

/// <summary>Twins, or a node that has none, and the nodes that stand for them in the merged network.</summary>
/// <param name="Members">Nodes of the original network, in their order.</param>
/// <param name="Inlet">The node that has what they buy, and the arcs that come in.</param>
/// <param name="Outlet">The node that has what they sell, and the arcs that go out.</param>
internal sealed record TwinGroup(int[] Members, int Inlet, int Outlet)
{
    /// <summary>Whether it has one member, whose inlet and outlet are the same node.</summary>
    public bool IsSingle => Inlet == Outlet;
}

/// <summary>A network with its twins merged: agents who have the same partners on the same terms.</summary>
/// <remarks>
/// Twins can all buy at one price and all sell at one price, whatever their curves. So a group of them needs only two
/// nodes, however large it is. Its inlet has what they buy and its outlet what they sell, and a free arc from the one
/// to the other lets them pass energy on. Most agents get their links from their class, so few nodes are left.
/// </remarks>
internal sealed class Twins
{
    private Twins(List<TwinGroup> groups, Arc[] arcs, List<int> originalArcs)
    {
        Groups = groups;
        Nodes = groups.Count > 0 ? groups[^1].Outlet + 1 : 0;
        Arcs = arcs;
        OriginalArcs = originalArcs;
        Graph = Adjacency.Of(Nodes, arcs);
    }

    /// <summary>Every node of the original network is in one of these.</summary>
    public List<TwinGroup> Groups { get; }

    /// <summary>The number of inlets and outlets.</summary>
    public int Nodes { get; }

    /// <summary>The arcs between groups, and then those within groups, in the groups' order.</summary>
    public Arc[] Arcs { get; }

    /// <summary>For each arc between groups, one of the original network's arcs that it stands for.</summary>
    public List<int> OriginalArcs { get; }

    public Adjacency Graph { get; }

    public static Twins Of(Network network)
    {
        var groups = WithNodes(TwinFinder.Groups(network));

        // Two groups that are linked at all are linked pair by pair, so the arc between their first members will do.
        var groupLedBy = new TwinGroup?[network.Nodes];
        foreach (var group in groups)
            groupLedBy[group.Members[0]] = group;

        var arcs = new List<Arc>();
        var originalArcs = new List<int>();
        foreach (var (index, arc) in network.Arcs.Index())
        {
            if (groupLedBy[arc.From] is not { } sellers || groupLedBy[arc.To] is not { } buyers)
                continue;

            arcs.Add(arc with { From = sellers.Outlet, To = buyers.Inlet });
            originalArcs.Add(index);
        }

        var withinGroups = groups.Where(group => !group.IsSingle).Select(group => new Arc(group.Inlet, group.Outlet));
        return new Twins(groups, [.. arcs, .. withinGroups], originalArcs);
    }

    private static List<TwinGroup> WithNodes(IEnumerable<int[]> membersOfGroups)
    {
        var groups = new List<TwinGroup>();
        var nextNode = 0;
        foreach (var members in membersOfGroups)
        {
            var inlet = nextNode;
            var outlet = members.Length > 1 ? inlet + 1 : inlet;
            groups.Add(new TwinGroup(members, inlet, outlet));
            nextNode = outlet + 1;
        }

        return groups;
    }
}
