namespace Commonwatt;

/// <summary>
/// Sends energy through a network by the routes with the lowest fees, and counts the room that is left.
/// </summary>
internal sealed class CheapestRoutes(Network network)
{
    private readonly Arc[] arcs = [.. network.Arcs];

    // For each seller asked about so far, the last arc of its route to every node. They hold until an arc is full.
    private readonly Dictionary<int, int[]> lastArcsOfSeller = [];

    /// <summary>The network's arcs, each with the capacity that it has left.</summary>
    public Arc[] ArcsWithRoomLeft => arcs;

    /// <summary>The arcs of the cheapest route that has room, from the buyer back to the seller, or null.</summary>
    public List<int>? Find(int seller, int buyer)
    {
        var lastArcs = LastArcsFrom(seller);

        var route = new List<int>();
        for (var node = buyer; lastArcs[node] != ShortestPaths.NoArc; node = arcs[lastArcs[node]].From)
            route.Add(lastArcs[node]);

        return route.Count > 0 ? route : null;
    }

    /// <summary>Sends as much of an amount as the cheapest route has room for.</summary>
    /// <returns>What was sent, with the fees of the whole route, or null if there is no route.</returns>
    public Flow? Send(int seller, int buyer, double mostKwh)
    {
        if (Find(seller, buyer) is not { } route)
            return null;

        var kwh = Math.Min(mostKwh, route.Min(arc => arcs[arc].Capacity));
        foreach (var arc in route)
        {
            arcs[arc] = arcs[arc] with { Capacity = arcs[arc].Capacity - kwh };
            if (arcs[arc].Capacity == 0)
                lastArcsOfSeller.Clear();
        }

        var sellerFee = route.Sum(arc => arcs[arc].SellerFee);
        var buyerFee = route.Sum(arc => arcs[arc].BuyerFee);
        return new Flow(seller, buyer, kwh, sellerFee, buyerFee);
    }

    private int[] LastArcsFrom(int seller)
    {
        if (lastArcsOfSeller.TryGetValue(seller, out var known))
            return known;

        var feesToNodes = new double[network.Nodes];
        Array.Fill(feesToNodes, double.PositiveInfinity);
        feesToNodes[seller] = 0;

        var feesOnArcs = Array.ConvertAll(arcs, arc => arc.Capacity > 0 ? arc.Fee : double.PositiveInfinity);
        var lastArcs = ShortestPaths.Lower(network.Graph, feesToNodes, feesOnArcs);
        lastArcsOfSeller[seller] = lastArcs;
        return lastArcs;
    }
}
