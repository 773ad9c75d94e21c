namespace Commonwatt;

/// <summary>
/// A network with its twins merged: agents who have the same partners on the same terms. Twins all buy at one price and
/// all sell at one price, so a group of them needs two nodes, however large it is. Its inlet has what they buy, its
/// outlet what they sell, and a free arc between the two passes energy on. A group of one is a single node.
/// </summary>
internal sealed class Twins
{
    public Twins(Network network)
    {
        var groups = Labels(network)
            .Index()
            .GroupBy(node => node.Item, node => node.Index)
            .Select(group => group.ToArray())
            .ToList();
        var (inlets, outlets, arcs) = (new int[network.Nodes], new int[network.Nodes], new List<Arc>());
        foreach (var members in groups)
        {
            var (inlet, outlet) = (Nodes, Nodes + (members.Length > 1 ? 1 : 0));
            Groups.Add((members, inlet, outlet));
            Nodes = outlet + 1;
            foreach (var member in members)
                (inlets[member], outlets[member]) = (inlet, outlet);
        }

        // Two groups that are linked at all are linked pair by pair, so their first members' arc stands for all.
        var first = new bool[network.Nodes];
        groups.ForEach(members => first[members[0]] = true);
        foreach (var (i, arc) in network.Arcs.Index())
        {
            if (!first[arc.From] || !first[arc.To])
                continue;
            arcs.Add(arc with { From = outlets[arc.From], To = inlets[arc.To] });
            Originals.Add(i);
        }

        Arcs =
        [
            .. arcs,
            .. Groups.Where(group => group.Inlet != group.Outlet).Select(group => new Arc(group.Inlet, group.Outlet)),
        ];
        Graph = Adjacency.Of(Nodes, Arcs);
    }

    public List<(int[] Members, int Inlet, int Outlet)> Groups { get; } = [];

    public int Nodes { get; }

    /// <summary>The arcs between groups, and then those within them.</summary>
    public Arc[] Arcs { get; }

    /// <summary>For each arc between groups, one of the network's that it stands for.</summary>
    public List<int> Originals { get; } = [];

    public Adjacency Graph { get; }

    /// <summary>Refines a partition by one neighbour at a time, until only twins share a label.</summary>
    private static int[] Labels(Network network)
    {
        var labels = new int[network.Nodes];
        var next = 2;
        for (var node = 0; node < labels.Length; node++)
        {
            labels[node] =
                node >= network.Agents.Count ? next++
                : network.IsPassive(node) ? 1
                : 0;
        }

        for (var node = 0; node < labels.Length; node++)
        {
            Dictionary<(int Label, int Side, double SellerFee, double BuyerFee), int>? refined = null;
            var (lastKey, lastLabel) = ((-1, 0, 0d, 0d), 0);
            foreach (var end in SalesFirst(network.Graph[node]))
            {
                var (arc, other) = (network.Arcs[end / 2], network.Graph.Across(end));
                var key = (labels[other], end % 2, arc.SellerFee, arc.BuyerFee);
                if (arc.IsLimited || other >= network.Agents.Count)
                {
                    labels[other] = next++;
                    continue;
                }

                if (key != lastKey && !(refined ??= []).TryGetValue(key, out lastLabel))
                    refined[key] = lastLabel = next++;
                (lastKey, labels[other]) = (key, lastLabel);
            }
        }

        return labels;
    }

    // A neighbour that both buys from a node and sells to it is refined twice, and its twins must be in the same order.
    private static int[] SalesFirst(ReadOnlySpan<int> ends)
    {
        var (sorted, front, back) = (new int[ends.Length], 0, ends.Length);
        foreach (var end in ends)
            sorted[end % 2 == 0 ? front++ : --back] = end;
        return sorted;
    }
}
