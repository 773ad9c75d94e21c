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

    private sealed class OnLinks : Market
    {
        private readonly Network network;
        private readonly Supply[] supplies;

        public OnLinks(Community community, IReadOnlyList<Link> links)
        {
            var hubs = links
                .Select(link => link.Seller)
                .Except(community.Members.SelectMany(member => (string?[])[member.Id, member.Class]))
                .Order(StringComparer.Ordinal);
            network = Network.Of(
                [
                    .. community.Members.Select(member => new Agent(member.Id, Role.Consumer, member.Class)),
                    .. hubs.Select(hub => new Agent(hub!, Role.Hub)),
                ],
                links
            );
            supplies = new Supply[network.Agents.Count];
        }

        public override bool IsMemoryless => true;

        public override void Clear(Positions positions, Trades trades)
        {
            var (anyNeed, anySurplus) = (false, false);
            for (var member = 0; member < positions.Count; member++)
            {
                var kwh = (double)positions.Net[member].Micro / Energy.PerKwh;
                var price = (double)(kwh > 0 ? positions.Bid(member) : positions.SellPrice[member]).Nano / Price.PerOne;
                (supplies[member], anyNeed, anySurplus) = (
                    new Supply(Math.Min(0, -kwh), Math.Abs(kwh), price, price),
                    anyNeed || kwh > 0,
                    anySurplus || kwh < 0
                );
            }

            if (anyNeed && anySurplus)
                FollowRoutes(ExactSolver.Solve(network, supplies, finestPerKwh: Energy.PerKwh), trades);
        }

        private static long Micro(double kwh) => (long)Math.Round(kwh * Energy.PerKwh);

        private static Price PriceOf(double perKwh) => new((long)Math.Round(perKwh * Price.PerOne));

        /// <summary>Hubs have no bills, so each route is one trade from end to end. The seller pays its own fee, and the buyer all others.</summary>
        private static void FollowRoutes(Allocation allocation, Trades trades)
        {
            var (flows, spare) = (allocation.Flows, Array.ConvertAll(allocation.Injections, Micro));
            var (left, route) = (flows.ConvertAll(flow => Micro(flow.Kwh)), new List<int>());
            var onward = Enumerable
                .Range(0, flows.Count)
                .GroupBy(flow => flows[flow].Seller)
                .ToDictionary(own => own.Key, own => new Queue<int>(own));
            for (var seller = 0; seller < spare.Length; seller++)
            {
                while (spare[seller] > 0)
                {
                    var buyer = seller;
                    for (route.Clear(); spare[buyer] >= 0; buyer = flows[route[^1]].Buyer)
                        route.Add(onward[buyer].Peek());
                    var energy = new Energy(
                        Math.Min(Math.Min(spare[seller], -spare[buyer]), route.Min(flow => left[flow]))
                    );
                    foreach (var flow in route.Where(flow => (left[flow] -= energy.Micro) == 0))
                        onward[flows[flow].Seller].Dequeue();
                    (spare[seller], spare[buyer]) = (spare[seller] - energy.Micro, spare[buyer] + energy.Micro);

                    var sellerFee = flows[route[0]].SellerFee;
                    var whole = new Flow(
                        seller,
                        buyer,
                        0,
                        sellerFee,
                        route.Sum(flow => flows[flow].SellerFee + flows[flow].BuyerFee) - sellerFee
                    );
                    trades.Add(
                        new Trade(
                            buyer,
                            seller,
                            energy,
                            PriceOf(whole.Price(allocation.Prices)),
                            Fee: PriceOf(whole.BuyerFee)
                        )
                    );
                    trades.ChargeSellerFee(seller, energy * PriceOf(sellerFee));
                }
            }
        }
    }
}
