namespace Commonwatt;

/// <summary>Lays the arcs and junctions of a <see cref="Network"/>, one link after another.</summary>
internal sealed class NetworkBuilder
{
    private readonly List<Arc> arcs = [];
    private int nodes;

    private NetworkBuilder(int agents) => nodes = agents;

    /// <inheritdoc cref="Network.Of"/>
    public static Network Build(IReadOnlyList<Agent> agents, IReadOnlyList<Link>? links)
    {
        var allPartners = links is null ? [AllWhoCanTrade(agents)] : new LinkTable(agents, links).Resolve();

        var builder = new NetworkBuilder(agents.Count);
        foreach (var partners in allPartners)
            builder.Connect(partners);

        return new Network(agents, builder.nodes, [.. builder.arcs]);
    }

    private static Partners AllWhoCanTrade(IReadOnlyList<Agent> agents)
    {
        int[] all = [.. Enumerable.Range(0, agents.Count)];
        var sellers = Array.FindAll(all, i => agents[i].Role == Role.Producer || agents[i].SolarKwh > 0);
        var buyers = Array.FindAll(all, i => agents[i].Role == Role.Consumer);
        var freeLink = new Link(Seller: "", Buyer: "");

        return new Partners(sellers, buyers, freeLink);
    }

    private void Connect(Partners partners)
    {
        // A capacity holds for each pair, which a junction cannot keep apart.
        var isManyToMany = partners.Sellers.Length > 1 && partners.Buyers.Length > 1;
        if (isManyToMany && !double.IsFinite(partners.Link.Capacity))
            ConnectThroughJunction(partners);
        else
            ConnectEachPair(partners);
    }

    private void ConnectThroughJunction(Partners partners)
    {
        var (sellers, buyers, link) = partners;
        CheckRoomFor(sellers.Length + buyers.Length, link);

        var junction = nodes;
        nodes++;

        foreach (var seller in sellers)
            arcs.Add(new Arc(seller, junction, link.SellerFee, link.BuyerFee));
        foreach (var buyer in buyers)
            arcs.Add(new Arc(junction, buyer));
    }

    private void ConnectEachPair(Partners partners)
    {
        var (sellers, buyers, link) = partners;
        CheckRoomFor((long)sellers.Length * buyers.Length, link);

        // Such a link is only there to override an earlier one.
        if (link.Capacity <= 0)
            return;

        foreach (var seller in sellers)
        {
            foreach (var buyer in buyers)
            {
                if (buyer != seller)
                    arcs.Add(new Arc(seller, buyer, link.SellerFee, link.BuyerFee, link.Capacity));
            }
        }
    }

    private void CheckRoomFor(long newArcs, Link link)
    {
        if (arcs.Count + newArcs <= Network.MaxArcs)
            return;

        throw new InputException(
            $"The link from {UserText.Quote(link.Seller)} to {UserText.Quote(link.Buyer)} "
                + $"takes the market past the limit of {Network.MaxArcs} links. "
                + "A capacity holds for each pair: put it on a link between two hubs."
        );
    }
}
