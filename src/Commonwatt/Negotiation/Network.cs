namespace Commonwatt;

/// <summary>Who may sell to whom, as a graph of nodes and arcs.</summary>
/// <remarks>
/// The first nodes are the agents. Each further node is a junction, which stands for a link between two classes and
/// saves an arc for every pair: the sellers all reach it, with the link's fees, and it reaches all the buyers for free.
/// </remarks>
internal sealed class Network(IReadOnlyList<Agent> agents, int nodes, Arc[] arcs)
{
    public const int MaxArcs = 10_000_000;

    public IReadOnlyList<Agent> Agents => agents;

    /// <summary>The number of agents and junctions.</summary>
    public int Nodes => nodes;

    public Arc[] Arcs => arcs;

    public Adjacency Graph => field ??= Adjacency.Of(nodes, arcs);

    /// <summary>The smaller network that the exact solver works on. It is kept, as it suits any curves.</summary>
    public Twins Twins => field ??= Twins.Of(this);

    /// <summary>Without links, everyone who can sell is linked to everyone who can buy, for free.</summary>
    /// <exception cref="InputException">The links would take more than <see cref="MaxArcs"/> arcs.</exception>
    public static Network Of(IReadOnlyList<Agent> agents, IReadOnlyList<Link>? links) =>
        NetworkBuilder.Build(agents, links);

    /// <summary>
    /// How far a welfare is from a bound, as a share of the welfare, or of one unit of currency if that is more.
    /// </summary>
    public static double Gap(double bound, double welfare) =>
        Math.Abs(bound - welfare) / Math.Max(1, Math.Abs(welfare));

    public bool IsJunction(int node) => node >= agents.Count;

    public bool IsHub(int node) => !IsJunction(node) && agents[node].Role == Role.Hub;

    /// <summary>The agents' utility less all fees.</summary>
    public double Welfare(Allocation allocation)
    {
        var utility = agents.Select((agent, i) => agent.UtilityAt(allocation.Injections[i])).Sum();
        var fees = allocation.Flows.Sum(flow => flow.Kwh * (flow.SellerFee + flow.BuyerFee));
        return utility - fees;
    }

    /// <summary>How far from the optimum an allocation can be at most, as its own prices prove.</summary>
    public double DualityGap(Allocation allocation) =>
        Gap(WelfareBound.At(allocation.Prices, this), Welfare(allocation));

    /// <summary>The network without junctions: every pair of partners has an arc of its own.</summary>
    /// <exception cref="InputException">That would take more than <see cref="MaxArcs"/> arcs.</exception>
    public Arc[] Pairs()
    {
        var pairs = arcs.Where(arc => !IsJunction(arc.From) && !IsJunction(arc.To)).ToList();
        for (var junction = agents.Count; junction < nodes; junction++)
            AddPairsThrough(junction, pairs);

        return [.. pairs];
    }

    private void AddPairsThrough(int junction, List<Arc> pairs)
    {
        var sales = new List<Arc>();
        var buyers = new List<int>();
        foreach (var end in Graph.EndsAt(junction))
        {
            if (end.IsHead)
                sales.Add(arcs[end.Arc]);
            else
                buyers.Add(arcs[end.Arc].To);
        }

        if (pairs.Count + (long)sales.Count * buyers.Count > MaxArcs)
        {
            throw new InputException(
                $"The market has more than the limit of {MaxArcs} pairs of partners who negotiate. "
                    + "Use the solver exact, or link the classes through a hub."
            );
        }

        foreach (var sale in sales)
        {
            foreach (var buyer in buyers)
            {
                if (buyer != sale.From)
                    pairs.Add(sale with { To = buyer });
            }
        }
    }
}
