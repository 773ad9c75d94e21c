namespace Commonwatt;

/// <summary>Turns links by id and class into arcs, where a later link overrides an earlier one for the same pair.</summary>
internal sealed class NetworkBuilder(IReadOnlyList<Agent> agents)
{
    private readonly List<Arc> arcs = [];
    private readonly Dictionary<(string Seller, string Buyer), int> lastRow = [];
    private readonly Dictionary<string, int> ids = agents
        .Index()
        .ToDictionary(agent => agent.Item.Id, agent => agent.Index);
    private int nodes = agents.Count;

    public Network Build(IReadOnlyList<Link>? links)
    {
        int[] all = [.. Enumerable.Range(0, agents.Count)];
        if (links is null)
        {
            Join(
                Array.FindAll(all, i => agents[i].Role == Role.Producer || agents[i].SolarKwh > 0),
                Array.FindAll(all, i => agents[i].Role == Role.Consumer),
                new Link("", "")
            );
        }
        else
        {
            Resolve(
                links,
                all.Where(i => agents[i].Class is not null)
                    .GroupBy(i => agents[i].Class!)
                    .ToDictionary(members => members.Key, members => members.ToArray())
            );
        }

        return new Network(agents, nodes, [.. arcs]);
    }

    private void Resolve(IReadOnlyList<Link> links, Dictionary<string, int[]> classes)
    {
        foreach (var (row, link) in links.Index())
            lastRow[(link.Seller, link.Buyer)] = row;
        var named = links
            .SelectMany(link => (string[])[link.Seller, link.Buyer])
            .Where(ids.ContainsKey)
            .Select(id => ids[id])
            .ToHashSet();
        var pairs = lastRow
            .Where(row => ids.ContainsKey(row.Key.Seller) && ids.ContainsKey(row.Key.Buyer))
            .Select(row => (Seller: ids[row.Key.Seller], Buyer: ids[row.Key.Buyer], Row: row.Value))
            .ToLookup(pair => (agents[pair.Seller].Class, agents[pair.Buyer].Class));

        foreach (var (row, link) in links.Index())
        {
            if (IsOverridden(link.Seller, link.Buyer, row))
                continue;
            int[] Members(string name, Func<string, bool> overridden) =>
                ids.TryGetValue(name, out var id)
                    ? [id]
                    : Array.FindAll(classes[name], i => !named.Contains(i) || !overridden(agents[i].Id));
            var (sellers, buyers) = (
                Members(link.Seller, id => IsOverridden(id, link.Buyer, row)),
                Members(link.Buyer, id => IsOverridden(link.Seller, id, row))
            );

            // Only the agents of single pairs that come later need arcs of their own.
            var later = pairs[(link.Seller, link.Buyer)]
                .Where(pair => pair.Row > row)
                .Select(pair => (pair.Seller, pair.Buyer))
                .ToHashSet();
            int[] oddSellers = later.Count == 0 ? [] : [.. sellers.Intersect(later.Select(pair => pair.Seller))];
            int[] oddBuyers = later.Count == 0 ? [] : [.. buyers.Intersect(later.Select(pair => pair.Buyer))];
            Join(later.Count == 0 ? sellers : [.. sellers.Except(oddSellers)], buyers, link);
            Join(oddSellers, later.Count == 0 ? [] : [.. buyers.Except(oddBuyers)], link);
            foreach (var seller in oddSellers)
                Join([seller], [.. oddBuyers.Where(buyer => !later.Contains((seller, buyer)))], link);
        }
    }

    /// <summary>Whether a later row covers all that two names do.</summary>
    private bool IsOverridden(string seller, string buyer, int row)
    {
        string ClassOf(string name) => ids.TryGetValue(name, out var id) ? agents[id].Class ?? name : name;
        bool Later(string from, string to) => lastRow.GetValueOrDefault((from, to)) > row;
        return Later(seller, buyer)
            || Later(ClassOf(seller), buyer)
            || Later(seller, ClassOf(buyer))
            || Later(ClassOf(seller), ClassOf(buyer));
    }

    private void Join(int[] sellers, int[] buyers, Link link)
    {
        var direct = sellers.Length < 2 || buyers.Length < 2 || double.IsFinite(link.Capacity);
        if (
            arcs.Count + (direct ? (long)sellers.Length * buyers.Length : sellers.Length + buyers.Length)
            > Network.MaxArcs
        )
        {
            throw new InputException(
                $"The link from {UserText.Quote(link.Seller)} to {UserText.Quote(link.Buyer)} takes the market past the limit of {Network.MaxArcs} links. "
                    + "A capacity holds for each pair: put it on a link between two hubs."
            );
        }

        foreach (var seller in link.Capacity > 0 ? sellers : [])
        {
            foreach (var buyer in direct ? buyers : [nodes])
            {
                if (buyer != seller)
                    arcs.Add(new Arc(seller, buyer, link.SellerFee, link.BuyerFee, link.Capacity));
            }
        }

        if (direct)
            return;
        foreach (var buyer in buyers)
            arcs.Add(new Arc(nodes, buyer));
        nodes++;
    }
}
