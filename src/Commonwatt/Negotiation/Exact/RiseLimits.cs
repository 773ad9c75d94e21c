namespace Commonwatt;

/// <summary>
/// How far optimal prices can shift against each other before the optimal flows no longer suit them. Each limit is an
/// arc of a graph, and says by how much the shift at its head may top the shift at its tail.
/// </summary>
/// <remarks>
/// Along a link that has room, the price may rise by at most the fee, or more would be sent. Along a link that carries
/// energy it must rise by at least the fee, which is a limit on the rise in the opposite direction.
/// </remarks>
internal sealed class RiseLimits
{
    private readonly Adjacency graph;
    private readonly double[] greatestRises;

    private RiseLimits(Adjacency graph, double[] greatestRises)
    {
        this.graph = graph;
        this.greatestRises = greatestRises;
    }

    /// <param name="market">The market.</param>
    /// <param name="prices">The optimal price of each agent and junction, from which shifts are measured.</param>
    /// <param name="flows">The optimal flows.</param>
    public static RiseLimits Of(MergedMarket market, long[] prices, List<NodeFlow> flows)
    {
        var arcs = market.Network.Arcs;
        var units = market.Units;
        var nodeAtEnd = new int[2 * (arcs.Length + flows.Count)];
        var greatestRises = new double[arcs.Length + flows.Count];

        var filledArcs = FilledArcs(market, flows);
        for (var i = 0; i < arcs.Length; i++)
        {
            var arc = arcs[i];
            SetLimit(i, arc.From, arc.To, units.Fee(arc));

            var isFull = arc.IsLimited && (filledArcs.Contains(i) || units.Energy(arc.Capacity) == 0);
            if (isFull)
                greatestRises[i] = double.PositiveInfinity;
        }

        for (var i = 0; i < flows.Count; i++)
        {
            var flow = flows[i];
            SetLimit(arcs.Length + i, tail: flow.To, head: flow.From, -units.Fee(arcs[flow.TermsArc]));
        }

        return new RiseLimits(new Adjacency(market.Network.Nodes, nodeAtEnd), greatestRises);

        void SetLimit(int limit, int tail, int head, long greatestRiseInPrice)
        {
            nodeAtEnd[ArcEnd.TailOf(limit).Index] = tail;
            nodeAtEnd[ArcEnd.HeadOf(limit).Index] = head;

            var presentRise = prices[head] - prices[tail];
            greatestRises[limit] = units.ToPricePerKwh(Math.Max(0, greatestRiseInPrice - presentRise));
        }
    }

    /// <summary>The highest shifts that keep to the limits, and to a ceiling for each node.</summary>
    public double[] HighestBelow(double[] ceilings)
    {
        double[] shifts = [.. ceilings];
        ShortestPaths.Lower(graph, shifts, greatestRises);
        return shifts;
    }

    /// <summary>The lowest shifts that keep to the limits, and to a floor for each node.</summary>
    public double[] LowestAbove(double[] floors)
    {
        double[] shifts = [.. floors];
        ShortestPaths.Raise(graph, shifts, greatestRises);
        return shifts;
    }

    /// <summary>
    /// An agent with a limited arc has no twin, so such an arc has one flow at most, on its own terms.
    /// </summary>
    private static HashSet<int> FilledArcs(MergedMarket market, List<NodeFlow> flows)
    {
        var filled = new HashSet<int>();
        foreach (var flow in flows)
        {
            var capacity = market.Network.Arcs[flow.TermsArc].Capacity;
            if (flow.Amount == market.Units.Energy(capacity))
                filled.Add(flow.TermsArc);
        }

        return filled;
    }
}
