namespace Commonwatt.Reference;

/// <summary>A negotiated market written out plainly for HiGHS: a variable for every pair of partners.</summary>
internal static class PairProgram
{
    public static Dictionary<(int Seller, int Buyer), Link> Pairs(IReadOnlyList<Agent> agents, IEnumerable<Link> links)
    {
        var named = agents
            .Index()
            .SelectMany(agent => new[] { (agent.Item.Id, agent.Index), (agent.Item.Class ?? "", agent.Index) })
            .ToLookup(name => name.Item1, name => name.Index);
        var pairs = new Dictionary<(int, int), Link>();
        foreach (var link in links)
        {
            foreach (
                var pair in named[link.Seller]
                    .SelectMany(seller =>
                        named[link.Buyer].Where(buyer => buyer != seller).Select(buyer => (seller, buyer))
                    )
            )
            {
                pairs[pair] = link;
            }
        }

        return pairs;
    }

    /// <summary>The greatest welfare, or null if the minimums cannot be met.</summary>
    /// <param name="agents">The agents.</param>
    /// <param name="links">Their links.</param>
    /// <param name="pieceError">
    /// If given, each curve is cut into flat pieces whose area is off by at most this. HiGHS's quadratic solver fails on some
    /// degenerate programs, and its simplex does not.
    /// </param>
    public static double? Welfare(IReadOnlyList<Agent> agents, IEnumerable<Link> links, double? pieceError = null)
    {
        var program = new Highs(new double[agents.Count]);
        foreach (var (i, agent) in agents.Index())
        {
            var slope =
                agent.MaxKwh > agent.MinKwh ? (agent.MaxPrice - agent.MinPrice) / (agent.MaxKwh - agent.MinKwh) : 0;
            var (cost, entry) = agent.Role == Role.Consumer ? (-agent.MaxPrice, (i, -1)) : (agent.MinPrice, (i, 1));
            var pieces = pieceError is { } error
                ? 1 + (int)((agent.MaxKwh - agent.MinKwh) * Math.Sqrt(slope / (8 * error)))
                : 1;
            var width = (agent.MaxKwh - agent.MinKwh) / pieces;
            program.Variable(agent.MinKwh, agent.MinKwh, cost - slope * agent.MinKwh / 2, 0, entry);
            for (var piece = 0; piece < pieces; piece++)
            {
                program.Variable(
                    0,
                    width,
                    pieceError is null ? cost : cost + slope * width * (piece + 0.5),
                    pieceError is null ? slope : 0,
                    entry
                );
            }

            program.Variable(0, agent.SolarKwh, 0, 0, (i, 1));
        }

        foreach (var ((seller, buyer), link) in Pairs(agents, links))
            program.Variable(0, link.Capacity, link.SellerFee + link.BuyerFee, 0, (seller, -1), (buyer, 1));
        return -program.Minimum();
    }
}
