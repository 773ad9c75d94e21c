namespace Commonwatt;

/// <summary>Finds the <see cref="Twins"/> in a network, with two looks at each arc.</summary>
/// <remarks>
/// Nodes that may be twins share a label. At first all hubs have one, and all other agents another. Each node in turn
/// then gives its neighbours new labels, and gives two of them the same only if they had the same before and trade with
/// it on the same terms. Those that are not its neighbours keep their old labels. So two agents still share a label in
/// the end only if no node has told them apart.
/// </remarks>
internal sealed class TwinFinder
{
    private readonly Network network;
    private readonly int[] labels;
    private int labelsUsed;

    // The labels that the present node has given. Most nodes give none that can be shared, and need no dictionary.
    private Dictionary<Relation, int>? labelOfRelation;

    // Neighbours mostly come class by class, so remembering the latest saves most look-ups.
    private Relation? latestRelation;
    private int latestLabel;

    private TwinFinder(Network network)
    {
        this.network = network;
        labels = new int[network.Nodes];
    }

    /// <summary>All nodes, in groups of twins. The groups are in the order of their first members.</summary>
    public static IEnumerable<int[]> Groups(Network network)
    {
        var finder = new TwinFinder(network);
        finder.LabelByKind();
        for (var node = 0; node < network.Nodes; node++)
            finder.TellNeighboursApart(node);

        return Enumerable.Range(0, network.Nodes).GroupBy(node => finder.labels[node]).Select(group => group.ToArray());
    }

    private void LabelByKind()
    {
        var hub = NewLabel();
        var otherAgent = NewLabel();
        for (var node = 0; node < labels.Length; node++)
        {
            if (network.IsJunction(node))
                labels[node] = NewLabel();
            else
                labels[node] = network.IsHub(node) ? hub : otherAgent;
        }
    }

    private void TellNeighboursApart(int node)
    {
        labelOfRelation = null;
        latestRelation = null;

        // A neighbour that both buys from the node and sells to it is labelled twice. Its twins end up with the same
        // label only if they take the two turns in the same order, so all buyers come first.
        var ends = network.Graph.EndsAt(node);
        foreach (var end in ends)
        {
            if (end.IsTail)
                RelabelNodeAcross(end);
        }

        foreach (var end in ends)
        {
            if (end.IsHead)
                RelabelNodeAcross(end);
        }
    }

    private void RelabelNodeAcross(ArcEnd end)
    {
        var neighbour = network.Graph.NodeAcross(end);
        var arc = network.Arcs[end.Arc];

        // A capacity holds for one pair, and cannot be pooled. A junction is never merged either.
        if (arc.IsLimited || network.IsJunction(neighbour))
        {
            labels[neighbour] = NewLabel();
            return;
        }

        var relation = new Relation(labels[neighbour], IsBuyer: end.IsTail, arc.SellerFee, arc.BuyerFee);
        labels[neighbour] = LabelFor(relation);
    }

    private int LabelFor(Relation relation)
    {
        if (relation == latestRelation)
            return latestLabel;

        labelOfRelation ??= [];
        if (!labelOfRelation.TryGetValue(relation, out var label))
        {
            label = NewLabel();
            labelOfRelation[relation] = label;
        }

        latestRelation = relation;
        latestLabel = label;
        return label;
    }

    private int NewLabel() => labelsUsed++;

    /// <summary>All that a node can tell about a neighbour: its label so far, and how the two trade.</summary>
    private readonly record struct Relation(int OldLabel, bool IsBuyer, double SellerFee, double BuyerFee);
}
