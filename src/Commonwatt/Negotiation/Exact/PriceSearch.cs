namespace Commonwatt;

/// <summary>
/// Solves a min-cost flow with convex costs at the nodes, by descent on its dual. Flows always suit the prices: an arc
/// is empty where the price rises by less than its fee, and full where by more. Each round sends what it can to the nodes
/// in want over the tight arcs between those cases. The nodes that could still reach one are short as a whole, so their
/// price rises until they balance or another arc is tight. The same is done for surplus, downwards. Every move lowers the
/// dual, which is a whole number, so the search ends; and when no move is left, prices and flows prove each other optimal.
/// </summary>
internal sealed class PriceSearch
{
    private readonly Adjacency graph;
    private readonly NodeSupply[] supplies;
    private readonly long[] fees,
        capacities,
        deliverable;
    private readonly long ceiling;
    private readonly int[] order,
        via,
        mark,
        zone;
    private int stamp;

    public PriceSearch(Adjacency graph, NodeSupply[] supplies, long[] fees, long[] capacities, long ceiling)
    {
        var nodes = graph.Nodes;
        (this.graph, this.supplies, this.fees, this.capacities, this.ceiling) = (
            graph,
            supplies,
            fees,
            capacities,
            ceiling
        );
        (Prices, Outflows, Least, Most, Flows, deliverable) = (
            new long[nodes],
            new long[nodes],
            new long[nodes],
            new long[nodes],
            new long[fees.Length],
            new long[nodes]
        );
        (order, via, mark, zone) = (new int[nodes], new int[nodes], new int[nodes], new int[nodes]);
        for (var node = 0; node < nodes; node++)
            SetPrice(node, 0);
        while (Round(1) | Round(-1))
            Rounds++;
    }

    public long[] Prices { get; }

    public long[] Flows { get; }

    /// <summary>What leaves each node, less what arrives.</summary>
    public long[] Outflows { get; }

    /// <summary>With <see cref="Most"/>, the range of injections that suit each node's price.</summary>
    public long[] Least { get; }

    public long[] Most { get; }

    public int Rounds { get; }

    /// <summary>By how much an arc's fee tops the rise in price along it.</summary>
    public long Slack(int arc) => fees[arc] + Prices[graph.NodeOf[2 * arc]] - Prices[graph.NodeOf[2 * arc + 1]];

    private void SetPrice(int node, long price) =>
        (Prices[node], Least[node], Most[node]) = (price, supplies[node].Above(price - 1), supplies[node].Above(price));

    // All below is told for sign 1, where nodes in want raise their price. With -1, read surplus for want.
    private long Spare(int node, int sign) =>
        sign * Prices[node] >= ceiling ? Units.Unlimited
        : sign > 0 ? Most[node] - Outflows[node]
        : Outflows[node] - Least[node];

    /// <summary>How much more can come in at an end of an arc.</summary>
    private long Room(int end, int sign) =>
        end % 2 == 1 == sign > 0 ? capacities[end / 2] - Flows[end / 2] : Flows[end / 2];

    private bool Round(int sign)
    {
        int reached;
        do reached = Search(sign);
        while (Send(reached, sign));

        // Zones that no tight arc joins move apart.
        var inWant = stamp++;
        foreach (var start in order.AsSpan(0, reached))
        {
            if (mark[start] != inWant)
                continue;
            var size = 0;
            mark[zone[size++] = start] = ++stamp;
            for (var i = 0; i < size; i++)
            {
                foreach (var end in graph[zone[i]])
                {
                    if (mark[graph.Across(end)] == inWant && Slack(end / 2) == 0)
                        mark[zone[size++] = graph.Across(end)] = stamp;
                }
            }

            Move(zone.AsSpan(0, size), sign);
        }

        return reached > 0;
    }

    /// <summary>Finds, breadth first, the nodes that can send to a node in want, and returns their number.</summary>
    private int Search(int sign)
    {
        var count = 0;
        stamp++;
        for (var node = 0; node < order.Length; node++)
        {
            if (Spare(node, sign) < 0)
                (order[count++], via[node], mark[node]) = (node, -1, stamp);
        }

        for (var i = 0; i < count; i++)
        {
            foreach (var end in graph[order[i]])
            {
                var other = graph.Across(end);
                if (mark[other] != stamp && Room(end, sign) > 0 && Slack(end / 2) == 0)
                    (order[count++], via[other], mark[other]) = (other, end, stamp);
            }
        }

        return count;
    }

    /// <summary>Sends as much as the search's trees can carry, and says whether that was anything.</summary>
    private bool Send(int count, int sign)
    {
        var nodes = order.AsSpan(0, count);
        foreach (var node in nodes)
            deliverable[node] = Math.Max(0, Spare(node, sign));
        for (var i = count - 1; i >= 0 && via[nodes[i]] >= 0; i--)
        {
            var (node, parent) = (nodes[i], graph.NodeOf[via[nodes[i]]]);
            deliverable[node] = Math.Min(deliverable[node], Room(via[node], sign));
            deliverable[parent] = Math.Min(Units.Unlimited, deliverable[parent] + deliverable[node]);
        }

        // From the roots outwards, each node passes on what its parent still wants, and may then be in want itself.
        var sent = false;
        foreach (var node in nodes)
        {
            if (
                via[node] is not (>= 0 and var end)
                || Math.Min(deliverable[node], -Spare(graph.NodeOf[end], sign)) is not (> 0 and var amount)
            )
            {
                continue;
            }

            Flows[end / 2] += end % 2 == 1 == sign > 0 ? amount : -amount;
            Outflows[node] += sign * amount;
            Outflows[graph.NodeOf[end]] -= sign * amount;
            sent = true;
        }

        return sent;
    }

    private void Move(ReadOnlySpan<int> nodes, int sign)
    {
        var (furthest, outflow, want) = (long.MaxValue, 0L, 0L);
        foreach (var node in nodes)
        {
            (furthest, outflow, want) = (
                Math.Min(furthest, ceiling - sign * Prices[node]),
                outflow + Outflows[node],
                want - Spare(node, sign)
            );
            foreach (var end in graph[node])
            {
                if (mark[graph.Across(end)] != stamp && Room(end, sign) > 0)
                    furthest = Math.Min(furthest, Math.Abs(Slack(end / 2)));
            }
        }

        var distance = want > 0 ? Balance(nodes, sign, outflow, furthest) : 0;
        foreach (var node in distance > 0 ? nodes : [])
            SetPrice(node, Prices[node] + sign * distance);
    }

    /// <summary>The least move, up to the furthest, after which the nodes supply their outflow.</summary>
    private long Balance(ReadOnlySpan<int> nodes, int sign, long outflow, long furthest)
    {
        var (low, high) = (0L, furthest);
        var (spareLow, spareHigh) = (SpareAfter(nodes, low), SpareAfter(nodes, high));

        // Supply is piecewise linear, so a secant soon lands on the answer. Halving every other step bounds the worst case.
        for (var step = 0; spareHigh >= 0 && high - low > 1; step++)
        {
            var share = step % 2 == 1 ? 0.5 : (-0.5 - spareLow) / ((double)spareHigh - spareLow);
            var probe = low + Math.Clamp((long)(share * (high - low)), 1, high - low - 1);
            var spare = SpareAfter(nodes, probe);
            (low, spareLow, high, spareHigh) =
                spare < 0 ? (probe, spare, high, spareHigh) : (low, spareLow, probe, spare);
        }

        return high;

        long SpareAfter(ReadOnlySpan<int> nodes, long distance)
        {
            var supply = 0L;
            foreach (var node in nodes)
                supply += supplies[node].Above(sign > 0 ? Prices[node] + distance : Prices[node] - distance - 1);
            return sign * (supply - outflow);
        }
    }
}
