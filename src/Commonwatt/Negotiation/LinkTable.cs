namespace Commonwatt;

/// <summary>Agents, by index, of whom every seller may sell to every buyer on the terms of one link.</summary>
internal readonly record struct Partners(int[] Sellers, int[] Buyers, Link Link);

/// <summary>
/// Works out whom each row of links.csv holds for. A name is an agent's id or a class, and a later row overrides an
/// earlier one for the pairs that both cover.
/// </summary>
/// <remarks>
/// A link between two classes may cover billions of pairs, so they are never listed. A later row takes away the whole
/// link, or one seller, or one buyer, or one pair, and only the last of these breaks the link into several parts.
/// </remarks>
internal sealed class LinkTable
{
    private readonly IReadOnlyList<Agent> agents;
    private readonly IReadOnlyList<Link> links;
    private readonly Dictionary<string, int> agentWithId;
    private readonly Dictionary<string, int[]> agentsOfClass;
    private readonly Dictionary<(string Seller, string Buyer), int> lastRowWithNames = [];
    private readonly HashSet<int> agentsNamedById;
    private readonly ILookup<(string? SellerClass, string? BuyerClass), PairRow> pairRowsByClass;

    public LinkTable(IReadOnlyList<Agent> agents, IReadOnlyList<Link> links)
    {
        this.agents = agents;
        this.links = links;
        agentWithId = agents.Index().ToDictionary(agent => agent.Item.Id, agent => agent.Index);
        agentsOfClass = GroupByClass(agents);

        foreach (var (row, link) in links.Index())
            lastRowWithNames[(link.Seller, link.Buyer)] = row;

        var names = links.SelectMany(link => new[] { link.Seller, link.Buyer });
        agentsNamedById = [.. names.Where(agentWithId.ContainsKey).Select(id => agentWithId[id])];
        pairRowsByClass = PairRows().ToLookup(pair => (agents[pair.Seller].Class, agents[pair.Buyer].Class));
    }

    /// <summary>The partners of each row, in the rows' order. No pair comes twice.</summary>
    public IEnumerable<Partners> Resolve()
    {
        foreach (var (row, link) in links.Index())
        {
            if (IsOverridden(link.Seller, link.Buyer, row))
                continue;

            var sellers = AgentsCalled(link.Seller, except: seller => IsOverridden(seller, link.Buyer, row));
            var buyers = AgentsCalled(link.Buyer, except: buyer => IsOverridden(link.Seller, buyer, row));
            foreach (var part in WithoutLaterPairs(new Partners(sellers, buyers, link), row))
                yield return part;
        }
    }

    private static Dictionary<string, int[]> GroupByClass(IReadOnlyList<Agent> agents) =>
        Enumerable
            .Range(0, agents.Count)
            .Where(i => agents[i].Class is not null)
            .GroupBy(i => agents[i].Class!)
            .ToDictionary(group => group.Key, group => group.ToArray());

    private IEnumerable<PairRow> PairRows()
    {
        foreach (var (names, row) in lastRowWithNames)
        {
            if (!agentWithId.TryGetValue(names.Seller, out var seller))
                continue;
            if (agentWithId.TryGetValue(names.Buyer, out var buyer))
                yield return new PairRow(seller, buyer, row);
        }
    }

    /// <summary>Whether a later row covers every pair that two names cover.</summary>
    private bool IsOverridden(string seller, string buyer, int row)
    {
        return ComesLater(seller, buyer)
            || ComesLater(ClassOrName(seller), buyer)
            || ComesLater(seller, ClassOrName(buyer))
            || ComesLater(ClassOrName(seller), ClassOrName(buyer));

        bool ComesLater(string from, string to) => lastRowWithNames.GetValueOrDefault((from, to)) > row;
    }

    /// <summary>The class of the agent with this id, if there is one, and otherwise the name itself.</summary>
    private string ClassOrName(string name) =>
        agentWithId.TryGetValue(name, out var agent) ? agents[agent].Class ?? name : name;

    /// <summary>The agent with an id, or the agents of a class except some, who are picked by their id.</summary>
    private int[] AgentsCalled(string name, Func<string, bool> except)
    {
        if (agentWithId.TryGetValue(name, out var agent))
            return [agent];

        // Only a row that names an agent can set it apart from its class, so most agents need no closer look.
        return Array.FindAll(agentsOfClass[name], i => !agentsNamedById.Contains(i) || !except(agents[i].Id));
    }

    /// <summary>Breaks a link between classes into parts that leave out the pairs which later rows name.</summary>
    private IEnumerable<Partners> WithoutLaterPairs(Partners partners, int row)
    {
        var (sellers, buyers, link) = partners;
        var laterPairs = pairRowsByClass[(link.Seller, link.Buyer)]
            .Where(pair => pair.Row > row)
            .Select(pair => (pair.Seller, pair.Buyer))
            .ToHashSet();
        if (laterPairs.Count == 0)
        {
            yield return partners;
            yield break;
        }

        int[] namedSellers = [.. sellers.Intersect(laterPairs.Select(pair => pair.Seller))];
        int[] namedBuyers = [.. buyers.Intersect(laterPairs.Select(pair => pair.Buyer))];
        yield return new Partners([.. sellers.Except(namedSellers)], buyers, link);
        yield return new Partners(namedSellers, [.. buyers.Except(namedBuyers)], link);

        // Only between a named seller and a named buyer must each pair be looked at.
        foreach (var seller in namedSellers)
        {
            var remainingBuyers = Array.FindAll(namedBuyers, buyer => !laterPairs.Contains((seller, buyer)));
            yield return new Partners([seller], remainingBuyers, link);
        }
    }

    /// <summary>A row that names one seller and one buyer by their ids.</summary>
    private readonly record struct PairRow(int Seller, int Buyer, int Row);
}
