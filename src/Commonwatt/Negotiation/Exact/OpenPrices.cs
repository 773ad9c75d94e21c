namespace Commonwatt;

/// <summary>
/// Chooses among optimal prices. They are the solutions of "this price tops that one by at most so much", so there is
/// a highest and a lowest set of them, both found by shortest paths, and the mean of the two is optimal as well.
/// </summary>
internal sealed class OpenPrices
{
    private readonly Adjacency graph;

    // How far an end's far side may rise above, and fall below, its near side. All are relative to the solver's prices.
    private readonly double[] up,
        down,
        lowest,
        highest;
    private readonly List<int> open;

    private OpenPrices(Network network, Units units, long[] prices, List<Step> steps)
    {
        var full = steps
            .Where(step => step.Amount == units.Energy(network.Arcs[step.Terms].Capacity))
            .Select(step => step.Terms)
            .ToHashSet();
        var (count, nodeOf) = (network.Arcs.Length, new int[2 * (network.Arcs.Length + steps.Count)]);
        (up, down) = (new double[nodeOf.Length], new double[nodeOf.Length]);
        Array.Fill(up, double.PositiveInfinity);
        Array.Fill(down, double.PositiveInfinity);
        for (var i = 0; i < count + steps.Count; i++)
        {
            // An arc with room limits the rise along it, and one that carries energy the fall.
            ref readonly var arc = ref network.Arcs[i < count ? i : steps[i - count].Terms];
            var (from, to, fee) =
                i < count
                    ? (arc.From, arc.To, units.Fee(arc))
                    : (steps[i - count].To, steps[i - count].From, -units.Fee(arc));
            (nodeOf[2 * i], nodeOf[2 * i + 1]) = (from, to);
            if (i >= count || !arc.IsLimited || !(full.Contains(i) || units.Energy(arc.Capacity) == 0))
                up[2 * i] = down[2 * i + 1] = Math.Max(0, fee + prices[from] - prices[to]) / units.PerPrice;
        }

        (graph, lowest, highest, open) = (
            new Adjacency(network.Nodes, nodeOf),
            new double[network.Nodes],
            new double[network.Nodes],
            [.. Enumerable.Range(0, network.Agents.Count)]
        );
        Array.Fill(lowest, double.NegativeInfinity);
        Array.Fill(highest, double.PositiveInfinity);
    }

    public static double[] Middle(
        Network network,
        Units units,
        Supply[] supplies,
        double[] injections,
        long[] solved,
        List<Step> steps
    )
    {
        var choice = new OpenPrices(network, units, solved, steps);
        double Solved(int agent) => solved[agent] / units.PerPrice;
        for (var agent = 0; agent < supplies.Length; agent++)
        {
            var (lowest, highest) = supplies[agent]
                .PricesFor(injections[agent], 0.5 / units.PerKwh + 1e-15 * Math.Abs(supplies[agent].Least));
            (choice.lowest[agent], choice.highest[agent]) = (
                Math.Min(0, lowest - Solved(agent)),
                Math.Max(0, highest - Solved(agent))
            );
        }

        choice.Settle(_ => { });

        // Between fixed quantities any price is optimal. It then lies between the sellers' and the buyers' own prices, or else at zero.
        choice.Settle(agent =>
        {
            if (injections[agent] > 0)
                choice.lowest[agent] = supplies[agent].Low - Solved(agent);
            else if (injections[agent] < 0)
                choice.highest[agent] = supplies[agent].High - Solved(agent);
        });
        choice.Settle(agent => choice.highest[agent] = -Solved(agent));
        return [.. Enumerable.Range(0, supplies.Length).Select(agent => Solved(agent) + choice.lowest[agent])];
    }

    /// <summary>Fixes the open prices that have a range at its middle, then those with a floor at it, then those with a ceiling.</summary>
    private void Settle(Action<int> bound)
    {
        open.ForEach(bound);
        for (var pass = 0; pass < 3 && open.Count > 0; pass++)
        {
            double[] ceilings = [.. highest],
                floors = Array.ConvertAll(lowest, price => -price);
            graph.Relax(ceilings, up);
            graph.Relax(floors, down);
            open.RemoveAll(agent =>
            {
                var price = pass switch
                {
                    0 => (ceilings[agent] - floors[agent]) / 2,
                    1 => -floors[agent],
                    _ => ceilings[agent],
                };
                if (double.IsFinite(price))
                    lowest[agent] = highest[agent] = price;
                return double.IsFinite(price);
            });
        }
    }
}
