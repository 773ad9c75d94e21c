namespace Commonwatt;

/// <summary>The design <see cref="Negotiated"/> over links. The exact solver clears each interval.</summary>
/// <remarks>
/// The members are its first agents, in order. An agent has one curve, but without netting a member may have both a
/// need and a surplus. Its need is then a further agent, which only that member reaches, for free. The hubs come last.
/// </remarks>
internal sealed class LinkedMarket : Market
{
    private readonly Community community;
    private readonly Network wholeNetwork;

    // The hubs' curves stay empty.
    private readonly Supply[] supplies;

    // The network without the members who were away when it was made.
    private readonly bool[] leftOut;
    private Network network;

    public LinkedMarket(Community community, IReadOnlyList<Link> links)
    {
        this.community = community;

        // A member's role only says that it is no hub. Its curve is set anew in each interval.
        var members = community.Members.Select(member => new Agent(member.Id, Role.Consumer, member.Class));
        var hubs = HubNames(community, links).Select(name => new Agent(name, Role.Hub));

        List<Link> toNeeds = community.Netting ? [] : [.. community.MemberIds.Select(id => new Link(id, NeedOf(id)))];
        var needs = toNeeds.Select(link => new Agent(link.Buyer, Role.Consumer));

        wholeNetwork = Network.Of([.. members, .. needs, .. hubs], [.. links, .. toNeeds]);
        network = wholeNetwork;
        supplies = new Supply[network.Agents.Count];
        leftOut = new bool[community.Members.Count];
    }

    public override void Clear(Positions positions, Trades trades)
    {
        if (!Columns.Any(positions.Need) || !Columns.Any(positions.Surplus))
            return;

        SetCurves(positions);
        if (community.Edition > Edition.First)
            LeaveOut(positions.Away);

        var allocation = ExactSolver.Solve(network, supplies, finestPerKwh: Energy.PerKwh);
        foreach (var route in RouteTracer.Trace(allocation))
            trades.Add(TradeAlong(route, allocation.Prices));
    }

    /// <summary>A hub is a seller whose name is neither a member's id nor a class.</summary>
    private static IEnumerable<string> HubNames(Community community, IReadOnlyList<Link> links)
    {
        var idsAndClasses = community.Members.SelectMany(member => new[] { member.Id, member.Class ?? member.Id });
        return links.Select(link => link.Seller).Except(idsAndClasses).Order(StringComparer.Ordinal);
    }

    /// <summary>The name of a member's need. No id from a file has a line break.</summary>
    private static string NeedOf(string id) => $"{id}\nneed";

    /// <summary>A member trades any part of a position, at a price no worse than the grid's.</summary>
    private static Supply CurveOf(Side side, int member, Positions positions)
    {
        var kwh = positions.On(side)[member].ToDouble();
        var gridPrice = positions.GridLimit(side, member).ToDouble();

        return Supply.Flat(least: side == Side.Buy ? -kwh : 0, size: kwh, price: gridPrice);
    }

    private static Price ToPrice(double perKwh) => new((long)Math.Round(perKwh * Price.PerOne));

    private void SetCurves(Positions positions)
    {
        for (var member = 0; member < positions.Count; member++)
        {
            var isOnlyInNeed = positions.AreNetted && positions.Need[member].IsPositive;
            supplies[member] = CurveOf(isOnlyInNeed ? Side.Buy : Side.Sell, member, positions);

            if (!positions.AreNetted)
                supplies[positions.Count + member] = CurveOf(Side.Buy, member, positions);
        }
    }

    /// <summary>A member who is away passes nothing on, so its arcs go.</summary>
    private void LeaveOut(bool[] away)
    {
        if (away.AsSpan().SequenceEqual(leftOut))
            return;

        away.CopyTo(leftOut, 0);
        var arcs = Array.FindAll(wholeNetwork.Arcs, arc => !IsAway(arc.From) && !IsAway(arc.To));
        network = new Network(wholeNetwork.Agents, wholeNetwork.Nodes, arcs);

        bool IsAway(int node) => node < away.Length && away[node];
    }

    /// <summary>
    /// Hubs have no bills, so each route is one trade from end to end. The seller pays its own fee, and the buyer all
    /// others.
    /// </summary>
    private Trade TradeAlong(Route route, double[] marginalPrices)
    {
        var buyer = route.Buyer % community.Members.Count;
        return new Trade(buyer, route.Seller, route.Energy, ToPrice(route.PriceAt(marginalPrices)))
        {
            Fee = ToPrice(route.BuyerFee),
            SellerFee = ToPrice(route.SellerFee),
        };
    }
}
