namespace Commonwatt;

/// <summary>
/// Finds the prices and flows that give a market its greatest welfare. It raises prices where energy is short and
/// lowers them where it is left over, until every node is in balance.
/// </summary>
/// <remarks>
/// <para>
/// <b>The problem.</b> Energy travels between <i>nodes</i> over one-way <i>arcs</i>. An arc has two <i>ends</i>, its
/// tail and its head. It carries a <i>flow</i> from the one to the other, up to a capacity, and charges a fee for each
/// unit. Each node has a supply curve, which says how much it wants to <i>inject</i> into the network at each price:
/// more at a higher price, and less than nothing if it buys. Where the curve jumps, any amount between a least and
/// a most suits the node equally well.
/// </para>
/// <para>
/// We look for the flows with the greatest <i>welfare</i>, which is what the energy is worth to the buyers, less what
/// it costs the sellers, less the fees. This is known as a min-cost flow with convex costs at the nodes. All numbers
/// are whole, so there is no tolerance. Prices keep within a <i>limit</i> either side of zero, which lies beyond any
/// price that a solution needs.
/// </para>
/// <para>
/// <b>The invariant.</b> Every node has a price, and every arc always carries what a trader would put on it who buys
/// at its tail, pays the fee, and sells at its head. Where the price rises along the arc by less than the fee, the arc
/// is empty. Where it rises by more, the arc is full. Where it rises by just the fee, the arc is <i>tight</i>, and any
/// flow will do. The search starts with all prices and flows at zero, which fits, as no fee is negative.
/// </para>
/// <para>
/// <b>What is left to mend</b> is the nodes. A node's <i>outflow</i> is what leaves it over the arcs, less what
/// arrives. It has a <i>shortage</i> if that is above the most that it wants to inject at its price, and a
/// <i>surplus</i> if it is below the least. The search goes in rounds. A round deals with the shortages in three steps:
/// </para>
/// <list type="number">
/// <item>
/// Send energy from nodes that can spare it to nodes that are short, over tight arcs only, until no more gets through.
/// An arc has <i>room</i> both ways: forwards up to its capacity, and backwards by taking back some of its flow.
/// </item>
/// <item>
/// Take the nodes that are still short, and all that could send to them but have nothing to spare. Split these into
/// <i>zones</i>: sets of nodes that tight arcs hold together. Each zone is short as a whole.
/// </item>
/// <item>
/// Raise all the prices in a zone by the same amount, so that its tight arcs stay tight. Stop when the zone wants to
/// inject all that flows out of it, or sooner if an arc that could bring energy in becomes tight.
/// </item>
/// </list>
/// <para>
/// The round then deals with the surpluses in the mirror image: energy is sent away from them, and prices fall. Step 1
/// changes flows only on tight arcs, and step 3 stops before an arc would need another flow, so the invariant holds.
/// </para>
/// <para>
/// <b>An example.</b> A buyer needs 5 units, a seller offers up to 8 at a price of 10, and the arc from seller to buyer
/// has a fee of 2. In the first round the buyer is a zone by itself, and its price rises to 2, where the arc is tight.
/// In the second the seller has nothing to spare at a price of 0, so both are one zone, and their prices rise to 10 and
/// 12. In the third the seller sends 5 units. Nobody is short any more, so no price moves, and the search ends.
/// </para>
/// <para>
/// <b>Why it ends.</b> Add up the most that each node and each arc's trader could gain at the present prices. This sum,
/// the <i>dual</i>, depends on the prices alone. It falls by a zone's shortage when the zone's prices rise by one, and
/// by its surplus when they drop by one. Every round but the last moves a zone, so the dual keeps falling, and no set
/// of prices comes twice. Within the limit there are only so many sets. The method is known as dual descent.
/// </para>
/// <para>
/// <b>Why the answer is optimal.</b> Whatever the flows, their welfare is the sum of what the nodes and the traders
/// gain at our prices, since the payments between them cancel. In the end each node injects what it wants to and each
/// arc carries what its trader wants to. Each of them gains the most that it can, so no other flows give more.
/// </para>
/// <para>
/// <b>If there is no solution,</b> because a node cannot buy or sell what it must at any price, some prices run to the
/// limit. A node there no longer has to balance: it counts as able to spare any amount. The search ends all the same,
/// and the caller finds what is missing at those nodes.
/// </para>
/// </remarks>
internal sealed class PriceSearch
{
    private readonly Adjacency graph;
    private readonly NodeSupply[] supplies;
    private readonly long priceLimit;

    // The prices and flows so far.
    private readonly FlowState state;

    // Step 1 grows a tree of tight arcs from each node that is out of balance, its root. The forest lists the nodes of
    // all these trees: the roots first, and every other node after its parent.
    private readonly NodeSet forest;
    private int rootCount;

    // For each node of the forest but the roots: the parent's end of the arc that joins the two, and how much of the
    // parent's imbalance the node can take over, with the help of its descendants.
    private readonly ArcEnd[] endAtParent;
    private readonly long[] canTakeOver;

    // Steps 2 and 3 work on one zone at a time. A node is zoned if it is in that zone or in an earlier one.
    private readonly NodeSet zone;
    private readonly NodeSet zoned;

    private PriceSearch(FlowProblem problem)
    {
        graph = problem.Graph;
        supplies = problem.Supplies;
        priceLimit = problem.PriceLimit;
        state = new FlowState(problem);

        forest = new NodeSet(graph.Nodes);
        endAtParent = new ArcEnd[graph.Nodes];
        canTakeOver = new long[graph.Nodes];
        zone = new NodeSet(graph.Nodes);
        zoned = new NodeSet(graph.Nodes);
    }

    /// <summary>The two ways in which a node can be out of balance.</summary>
    private enum Imbalance
    {
        /// <summary>More flows out than it wants to inject. It needs energy, or a higher price.</summary>
        Shortage,

        /// <summary>Less flows out than it wants to inject. It needs to be rid of energy, or a lower price.</summary>
        Surplus,
    }

    /// <summary>Holds rounds until one of them moves no price.</summary>
    public static Result Solve(FlowProblem problem)
    {
        var search = new PriceSearch(problem);
        var roundsWithMoves = 0;
        while (true)
        {
            var pricesRose = search.Mend(Imbalance.Shortage);
            var pricesFell = search.Mend(Imbalance.Surplus);
            if (!pricesRose && !pricesFell)
                return new Result(search.state, roundsWithMoves);

            roundsWithMoves++;
        }
    }

    /// <summary>Takes the three steps for one kind of imbalance, and says whether prices had to move.</summary>
    private bool Mend(Imbalance imbalance)
    {
        SendAllThatGetsThrough(imbalance);

        // The roots are now the nodes that are still out of balance. Every zone has one, so they lead to all zones.
        zoned.Clear();
        foreach (var root in forest.All[..rootCount])
        {
            if (zoned.Contains(root))
                continue;

            FindZoneOf(root);
            MoveZonePrices(imbalance);
        }

        // The first zone can always move, since every tight arc over which it could hand its imbalance on leads to
        // another of its own nodes. So prices moved exactly if a root was left.
        return rootCount > 0;
    }

    // Step 1: send energy over tight arcs.

    /// <summary>Sends energy in passes, each of which leaves less imbalance than the one before.</summary>
    /// <remarks>
    /// To treat both kinds alike, think of the imbalance as what travels. A node <i>hands over</i> a shortage by being
    /// sent energy, and a surplus by sending it. Its neighbour <i>takes over</i> the imbalance, and either has enough
    /// to <i>spare</i> to bear it, or hands it on. After the last pass, the forest holds the nodes that are still out
    /// of balance and all that are in reach of them, and none of these has anything to spare.
    /// </remarks>
    private void SendAllThatGetsThrough(Imbalance imbalance)
    {
        bool sentAny;
        do
        {
            PlantRoots(imbalance);
            GrowForest(imbalance);
            WorkOutWhatEachCanTakeOver(imbalance);
            sentAny = HandImbalanceOutwards(imbalance);
        } while (sentAny);
    }

    /// <summary>Starts the forest anew from the nodes with the imbalance: those with a negative spare.</summary>
    private void PlantRoots(Imbalance imbalance)
    {
        forest.Clear();
        for (var node = 0; node < graph.Nodes; node++)
        {
            if (Spare(node, imbalance) < 0)
                forest.Add(node);
        }

        rootCount = forest.Count;
    }

    /// <summary>Adds, breadth first, every node that the roots can reach over tight arcs with room.</summary>
    private void GrowForest(Imbalance imbalance)
    {
        // The forest grows as the loop runs, so each new node has its turn too.
        for (var i = 0; i < forest.Count; i++)
        {
            foreach (var end in graph.EndsAt(forest[i]))
            {
                var neighbour = graph.NodeAcross(end);
                if (forest.Contains(neighbour))
                    continue;

                if (RoomToHandOver(end, imbalance) > 0 && state.IsTight(end.Arc))
                {
                    forest.Add(neighbour);
                    endAtParent[neighbour] = end;
                }
            }
        }
    }

    /// <summary>
    /// From the leaves inwards: a node can take over what it has to spare and what its children can take over, as far
    /// as the arc to its parent has room.
    /// </summary>
    private void WorkOutWhatEachCanTakeOver(Imbalance imbalance)
    {
        foreach (var node in forest.All)
            canTakeOver[node] = Math.Max(0, Spare(node, imbalance));

        for (var i = forest.Count - 1; i >= rootCount; i--)
        {
            var node = forest[i];
            var end = endAtParent[node];
            var parent = graph.NodeAt(end);

            canTakeOver[node] = Math.Min(canTakeOver[node], RoomToHandOver(end, imbalance));

            // "Unlimited" is only a very large number, and the sum of several would overflow.
            canTakeOver[parent] = Math.Min(Units.Unlimited, canTakeOver[parent] + canTakeOver[node]);
        }
    }

    /// <summary>
    /// From the roots outwards: each node takes over what it can of the imbalance that its parent still has. That may
    /// put it out of balance itself, but by no more than its children then take over in their turn.
    /// </summary>
    /// <returns>Whether any energy was sent.</returns>
    private bool HandImbalanceOutwards(Imbalance imbalance)
    {
        var sentAny = false;
        foreach (var node in forest.All[rootCount..])
        {
            var end = endAtParent[node];
            var leftAtParent = -Spare(graph.NodeAt(end), imbalance);
            var amount = Math.Min(canTakeOver[node], leftAtParent);
            if (amount <= 0)
                continue;

            state.Send(SendingEnd(end, imbalance), amount);
            sentAny = true;
        }

        return sentAny;
    }

    // Step 2: find a zone.

    /// <summary>Gathers the nodes of the forest that tight arcs join to a root, whichever way the arcs point.</summary>
    private void FindZoneOf(int root)
    {
        zone.Clear();
        AddToZone(root);

        for (var i = 0; i < zone.Count; i++)
        {
            foreach (var end in graph.EndsAt(zone[i]))
            {
                var neighbour = graph.NodeAcross(end);
                if (forest.Contains(neighbour) && !zoned.Contains(neighbour) && state.IsTight(end.Arc))
                    AddToZone(neighbour);
            }
        }
    }

    private void AddToZone(int node)
    {
        zone.Add(node);
        zoned.Add(node);
    }

    // Step 3: move the zone's prices.

    /// <summary>Moves them all by one distance: up for a shortage, and down for a surplus.</summary>
    private void MoveZonePrices(Imbalance imbalance)
    {
        // The move of an earlier zone may have made an arc to this one tight. The next round will send energy over it.
        var furthest = FurthestMove(imbalance);
        if (furthest == 0)
            return;

        var distance = DistanceToBalance(imbalance, furthest);
        foreach (var node in zone.All)
            state.SetPrice(node, MovedPrice(node, distance, imbalance));
    }

    /// <summary>
    /// How far the zone's prices can move before one reaches the limit, or an arc that could ease the imbalance becomes
    /// tight. The other arcs at the zone's border only get further from tight, and those inside it do not change.
    /// </summary>
    private long FurthestMove(Imbalance imbalance)
    {
        var furthest = long.MaxValue;
        foreach (var node in zone.All)
        {
            furthest = Math.Min(furthest, DistanceToLimit(node, imbalance));
            foreach (var end in graph.EndsAt(node))
            {
                var crossesBorder = !zone.Contains(graph.NodeAcross(end));
                if (crossesBorder && RoomToHandOver(end, imbalance) > 0)
                    furthest = Math.Min(furthest, state.DistanceToTight(end.Arc));
            }
        }

        return furthest;
    }

    /// <summary>The shortest move that ends the zone's imbalance, or the furthest if even that does not.</summary>
    /// <remarks>
    /// The further the prices move, the more the zone has to spare. So the answer can be closed in between a move that
    /// is too short and one that is enough. Supply curves are straight in pieces, so a straight line between the two
    /// soon lands on it. Every other try is halfway between them, which bounds the worst case.
    /// </remarks>
    private long DistanceToBalance(Imbalance imbalance, long furthest)
    {
        var enough = TryMove(furthest, imbalance);
        if (enough.Spare < 0)
            return furthest;

        var tooShort = TryMove(0, imbalance);
        for (var tries = 0; enough.Distance - tooShort.Distance > 1; tries++)
        {
            var width = enough.Distance - tooShort.Distance;
            var share = int.IsEvenInteger(tries) ? ShareOfWayToBalance(tooShort, enough) : 0.5;

            // Each try lies strictly between the two, so they always come closer.
            var distance = tooShort.Distance + Math.Clamp((long)(share * width), 1, width - 1);

            var move = TryMove(distance, imbalance);
            if (move.Spare < 0)
                tooShort = move;
            else
                enough = move;
        }

        return enough.Distance;
    }

    /// <summary>
    /// How far along a straight line from one move to the other the zone comes into balance, from 0 to 1. A spare of -1
    /// is still too little and one of 0 is enough, so the line is followed to halfway between those.
    /// </summary>
    private static double ShareOfWayToBalance(TrialMove tooShort, TrialMove enough) =>
        (-0.5 - tooShort.Spare) / ((double)enough.Spare - tooShort.Spare);

    private TrialMove TryMove(long distance, Imbalance imbalance)
    {
        var spare = 0L;
        foreach (var node in zone.All)
            spare += SpareAt(MovedPrice(node, distance, imbalance), node, imbalance);

        return new TrialMove(distance, spare);
    }

    // The rest is all that differs between a shortage and a surplus.

    /// <summary>
    /// How much of an imbalance a node could take over from others, and still be in balance. It is negative for a node
    /// that has this imbalance itself.
    /// </summary>
    private long Spare(int node, Imbalance imbalance)
    {
        // A node whose price has reached the limit no longer has to balance.
        if (DistanceToLimit(node, imbalance) <= 0)
            return Units.Unlimited;

        return imbalance == Imbalance.Shortage
            ? state.MostInjection(node) - state.Outflow(node)
            : state.Outflow(node) - state.LeastInjection(node);
    }

    /// <summary>What a node would have to spare at another price, by its supply curve alone.</summary>
    private long SpareAt(long price, int node, Imbalance imbalance) =>
        imbalance == Imbalance.Shortage
            ? supplies[node].MostAt(price) - state.Outflow(node)
            : state.Outflow(node) - supplies[node].LeastAt(price);

    /// <summary>How much imbalance the node at an end can hand over to the node across.</summary>
    private long RoomToHandOver(ArcEnd end, Imbalance imbalance) => state.Room(SendingEnd(end, imbalance));

    /// <summary>The node at an end hands over a shortage by being sent energy, and a surplus by sending it.</summary>
    private static ArcEnd SendingEnd(ArcEnd end, Imbalance imbalance) =>
        imbalance == Imbalance.Shortage ? end.Opposite : end;

    private long MovedPrice(int node, long distance, Imbalance imbalance) =>
        imbalance == Imbalance.Shortage ? state.Price(node) + distance : state.Price(node) - distance;

    private long DistanceToLimit(int node, Imbalance imbalance) =>
        imbalance == Imbalance.Shortage ? priceLimit - state.Price(node) : priceLimit + state.Price(node);

    /// <summary>
    /// The prices and flows, which are optimal if the problem has a solution, and the rounds in which prices moved.
    /// </summary>
    public readonly record struct Result(FlowState Optimum, int RoundsWithMoves);

    /// <summary>A distance by which the zone's prices might move, and what the zone would then have to spare.</summary>
    private readonly record struct TrialMove(long Distance, long Spare);
}
