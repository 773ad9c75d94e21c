namespace Commonwatt;

/// <summary>
/// Who may sell to whom. The first nodes are the agents. Each further one is a junction, which stands for a link between
/// two classes: its sellers all reach it, with the link's fees, and it reaches all its buyers for free.
/// </summary>
internal sealed class Network(IReadOnlyList<Agent> agents, int nodes, Arc[] arcs)
{
    public const int MaxArcs = 10_000_000;

    public IReadOnlyList<Agent> Agents => agents;

    public int Nodes => nodes;

    public Arc[] Arcs => arcs;

    public Adjacency Graph => field ??= Adjacency.Of(nodes, arcs);

    public Twins Twins => field ??= new Twins(this);

    /// <summary>Without links, everyone who can sell is linked to everyone who can buy, for free.</summary>
    public static Network Of(IReadOnlyList<Agent> agents, IReadOnlyList<Link>? links) =>
        new NetworkBuilder(agents).Build(links);

    /// <summary>How far a welfare is from its bound, as a share of it, or of one unit of currency if it is less.</summary>
    public static double Gap(double bound, double welfare) =>
        Math.Abs(bound - welfare) / Math.Max(1, Math.Abs(welfare));

    /// <summary>Whether passing energy on is all that a node is for.</summary>
    public bool IsPassive(int node) => node >= agents.Count || agents[node].Role == Role.Hub;

    /// <summary>Every pair of partners as an arc of its own.</summary>
    public Arc[] Pairs()
    {
        var pairs = arcs.Where(arc => arc.From < agents.Count && arc.To < agents.Count).ToList();
        for (var junction = agents.Count; junction < nodes; junction++)
        {
            var sides = Graph[junction].ToArray().ToLookup(end => end % 2 == 1, end => arcs[end / 2]);
            if (pairs.Count + (long)sides[true].Count() * sides[false].Count() > MaxArcs)
            {
                throw new InputException(
                    $"The market has more than the limit of {MaxArcs} pairs of partners who negotiate. Use the solver exact, or link the classes through a hub."
                );
            }

            foreach (var sale in sides[true])
            {
                pairs.AddRange(
                    sides[false]
                        .Where(purchase => purchase.To != sale.From)
                        .Select(purchase => sale with { To = purchase.To })
                );
            }
        }

        return [.. pairs];
    }

    public double Welfare(double[] injections, IEnumerable<Flow> flows) =>
        agents.Select((agent, i) => agent.Utility(injections[i])).Sum()
        - flows.Sum(flow => flow.Kwh * (flow.SellerFee + flow.BuyerFee));

    /// <summary>
    /// A welfare that no allocation can top, from any prices: what each agent could gain at its price, plus what each
    /// limited link could gain between its ends. A link without a limit must gain nothing, so prices are first moved
    /// until none does: the buyers' down or the sellers' up, whichever gives the closer bound.
    /// </summary>
    public double WelfareBound(double[] prices)
    {
        return Math.Min(Bound(1), Bound(-1));

        double Bound(int sign)
        {
            var (moved, lengths) = (new double[nodes], new double[2 * arcs.Length]);
            for (var node = 0; node < nodes; node++)
                moved[node] = node < agents.Count ? sign * prices[node] : double.PositiveInfinity;
            for (var end = 0; end < lengths.Length; end++)
            {
                lengths[end] =
                    end % 2 == 0 == sign > 0 && !arcs[end / 2].IsLimited ? arcs[end / 2].Fee : double.PositiveInfinity;
            }

            Graph.Relax(moved, lengths);

            var bound = 0.0;
            for (var i = 0; i < agents.Count; i++)
            {
                var best = agents[i].Supply.At(sign * moved[i]);
                bound += agents[i].Utility(best) + sign * moved[i] * best;
            }

            foreach (var arc in arcs)
            {
                bound += arc.IsLimited
                    ? arc.Capacity * Math.Max(0, sign * (moved[arc.To] - moved[arc.From]) - arc.Fee)
                    : 0;
            }

            return bound;
        }
    }
}
