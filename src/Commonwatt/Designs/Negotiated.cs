namespace Commonwatt;

/// <summary>
/// A negotiated market in every interval. A member in need is a consumer whose kWh are worth its grid price, and one
/// with a surplus a producer whose kWh cost what the grid would pay for them.
/// </summary>
internal sealed class Negotiated : Design
{
    public override string Name => "negotiated";

    internal override Market Open(Community community) =>
        community.Links is { } links ? new OnLinks(community, links) : new AllToAll(community.Members.Count);

    /// <summary>With everyone linked for free, the optimum is where the two curves cross.</summary>
    private sealed class AllToAll(int members) : SharingMarket(members)
    {
        protected override Crossing Cross(ReadOnlySpan<Order> demand, ReadOnlySpan<Order> supply) =>
            Curve.AtEquilibrium(base.Cross(demand, supply), demand, supply);

        protected override void Pay(
            Positions positions,
            Crossing crossing,
            ReadOnlySpan<Order> bought,
            ReadOnlySpan<Order> sold,
            Trades trades
        ) => TradeAt(crossing.Midpoint, bought, sold, trades);
    }

    /// <summary>
    /// With links, the exact solver clears each interval. The members are its first agents, in order.
    /// </summary>
    private sealed class OnLinks : Market
    {
        private readonly Network network;

        // The hubs' curves stay empty.
        private readonly Supply[] supplies;

        public OnLinks(Community community, IReadOnlyList<Link> links)
        {
            // A member's role only says that it is no hub. Its curve is set anew in each interval.
            var members = community.Members.Select(member => new Agent(member.Id, Role.Consumer, member.Class));
            var hubs = HubNames(community, links).Select(name => new Agent(name, Role.Hub));

            network = Network.Of([.. members, .. hubs], links);
            supplies = new Supply[network.Agents.Count];
        }

        public override bool IsMemoryless => true;

        public override void Clear(Positions positions, Trades trades)
        {
            var anyNeed = false;
            var anySurplus = false;
            for (var member = 0; member < positions.Count; member++)
            {
                supplies[member] = CurveOf(member, positions);
                anyNeed |= positions.Net[member].Micro > 0;
                anySurplus |= positions.Net[member].Micro < 0;
            }

            if (!anyNeed || !anySurplus)
                return;

            var allocation = ExactSolver.Solve(network, supplies, finestPerKwh: Energy.PerKwh);
            foreach (var route in RouteTracer.Trace(allocation))
                AddTrade(route, allocation.Prices, trades);
        }

        /// <summary>A hub is a seller whose name is neither a member's id nor a class.</summary>
        private static IEnumerable<string> HubNames(Community community, IReadOnlyList<Link> links)
        {
            var idsAndClasses = community.Members.SelectMany(member => new[] { member.Id, member.Class ?? member.Id });
            return links.Select(link => link.Seller).Except(idsAndClasses).Order(StringComparer.Ordinal);
        }

        /// <summary>A member trades any part of its position, at a price no worse than the grid's.</summary>
        private static Supply CurveOf(int member, Positions positions)
        {
            var neededKwh = positions.Net[member].ToDouble();
            var gridPrice = positions.GridLimit(member);

            return Supply.Flat(least: Math.Min(0, -neededKwh), size: Math.Abs(neededKwh), price: gridPrice.ToDouble());
        }

        /// <summary>
        /// Hubs have no bills, so each route is one trade from end to end. The seller pays its own fee, and the buyer
        /// all others.
        /// </summary>
        private static void AddTrade(Route route, double[] marginalPrices, Trades trades)
        {
            var price = ToPrice(route.PriceAt(marginalPrices));
            trades.Add(new Trade(route.Buyer, route.Seller, route.Energy, price, Fee: ToPrice(route.BuyerFee)));
            trades.ChargeSellerFee(route.Seller, route.Energy * ToPrice(route.SellerFee));
        }

        private static Price ToPrice(double perKwh) => new((long)Math.Round(perKwh * Price.PerOne));
    }
}
