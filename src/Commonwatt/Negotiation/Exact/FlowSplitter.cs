namespace Commonwatt;

/// <summary>Energy that goes from one agent or junction of a network to another.</summary>
/// <param name="From">The node that sends it.</param>
/// <param name="To">The node that gets it.</param>
/// <param name="Amount">In whole <see cref="Units"/>.</param>
/// <param name="TermsArc">
/// An arc of the network with the same fees and capacity: that between the two nodes, or between twins of theirs.
/// </param>
internal readonly record struct NodeFlow(int From, int To, long Amount, int TermsArc);

/// <summary>Turns the flows of a <see cref="MergedMarket"/> into flows from one agent to another.</summary>
/// <remarks>
/// Twins have the same partners on the same terms, as do the buyers at a junction, so any pairing is as good as any
/// other. They are served one after another, each in full before the next, which leaves each with few partners.
/// </remarks>
internal static class FlowSplitter
{
    /// <summary>Splits the flows between groups of twins among their members.</summary>
    /// <param name="twins">The groups, and the arcs between and within them.</param>
    /// <param name="flows">The flow on each of those arcs.</param>
    /// <param name="shares">The shares within each group that has several members.</param>
    public static List<NodeFlow> AmongTwins(Twins twins, long[] flows, List<GroupShares> shares)
    {
        var queues = QueuesAtNodes(twins, flows, shares);

        var nodeFlows = new List<NodeFlow>();
        foreach (var (arc, termsArc) in twins.OriginalArcs.Index())
        {
            var sellers = queues[twins.Arcs[arc].From];
            var buyers = queues[twins.Arcs[arc].To];

            var left = flows[arc];
            while (left > 0)
            {
                var sale = sellers.Take(left);
                Deliver(sale, buyers, termsArc, nodeFlows);
                left -= sale.Amount;
            }
        }

        return nodeFlows;
    }

    /// <summary>Joins the flows into each junction with those out of it, so that only agents are left.</summary>
    public static List<Flow> PastJunctions(MergedMarket market, List<NodeFlow> nodeFlows)
    {
        var network = market.Network;
        var buyersAtJunction = nodeFlows
            .Where(flow => network.IsJunction(flow.From))
            .GroupBy(flow => flow.From)
            .ToDictionary(junction => junction.Key, QueueOfBuyers);

        var direct = new List<NodeFlow>(nodeFlows.Count);
        foreach (var flow in nodeFlows.Where(flow => !network.IsJunction(flow.From)))
        {
            // A lenient solve may leave a trace of energy at a junction that has no buyers. That is dropped.
            if (!network.IsJunction(flow.To))
                direct.Add(flow);
            else if (buyersAtJunction.TryGetValue(flow.To, out var buyers))
                Deliver(new Portion(flow.From, flow.Amount), buyers, flow.TermsArc, direct);
        }

        // An agent on both sides of a junction may have been paired with itself.
        direct.RemoveAll(flow => flow.From == flow.To);
        return direct.ConvertAll(flow => InKwh(flow, market));
    }

    /// <summary>The buyers who wait at each inlet, and the sellers who wait at each outlet.</summary>
    private static PartnerQueue[] QueuesAtNodes(Twins twins, long[] flows, List<GroupShares> shares)
    {
        var queues = new PartnerQueue[twins.Nodes];
        foreach (var single in twins.Groups.Where(group => group.IsSingle))
            queues[single.Inlet] = new PartnerQueue(single.Members, [Units.Unlimited]);

        var flowsWithinGroups = flows.AsSpan(twins.OriginalArcs.Count);
        foreach (var (index, group) in twins.Groups.Where(group => !group.IsSingle).Index())
        {
            long[] bought = [.. shares[index].Bought];
            long[] sold = [.. shares[index].Sold];

            // The first member passes on whatever goes through the group.
            bought[0] += flowsWithinGroups[index];
            sold[0] += flowsWithinGroups[index];

            queues[group.Inlet] = new PartnerQueue(group.Members, bought);
            queues[group.Outlet] = new PartnerQueue(group.Members, sold);
        }

        return queues;
    }

    private static PartnerQueue QueueOfBuyers(IEnumerable<NodeFlow> flows) =>
        new(nodes: [.. flows.Select(flow => flow.To)], amounts: [.. flows.Select(flow => flow.Amount)]);

    /// <summary>Hands a sale to the next buyers in a queue, and adds a flow for each of them.</summary>
    private static void Deliver(Portion sale, PartnerQueue buyers, int termsArc, List<NodeFlow> flows)
    {
        var left = sale.Amount;
        while (left > 0)
        {
            var purchase = buyers.Take(left);
            flows.Add(new NodeFlow(sale.Node, purchase.Node, purchase.Amount, termsArc));
            left -= purchase.Amount;
        }
    }

    private static Flow InKwh(NodeFlow flow, MergedMarket market)
    {
        var terms = market.Network.Arcs[flow.TermsArc];
        return new Flow(flow.From, flow.To, market.Units.ToKwh(flow.Amount), terms.SellerFee, terms.BuyerFee);
    }

    /// <summary>An amount that one node buys or sells.</summary>
    private readonly record struct Portion(int Node, long Amount);

    /// <summary>Nodes that wait in turn, each with an amount that it has yet to buy or to sell.</summary>
    private sealed class PartnerQueue(int[] nodes, long[] amounts)
    {
        private int front;

        /// <summary>Takes up to an amount from the first node that has any left.</summary>
        public Portion Take(long most)
        {
            while (amounts[front] == 0 && front + 1 < amounts.Length)
                front++;

            // A lenient solve may ask for a little more than all of them have. That falls to the last.
            if (amounts[front] <= 0)
                return new Portion(nodes[front], most);

            var amount = Math.Min(most, amounts[front]);
            amounts[front] -= amount;
            return new Portion(nodes[front], amount);
        }
    }
}
