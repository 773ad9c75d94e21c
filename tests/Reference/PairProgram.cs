namespace Commonwatt.Reference;

/// <summary>A negotiated market written out plainly for HiGHS: a variable for every pair of partners.</summary>
/// <remarks>
/// Each agent has a row, which says that what it produces and buys equals what it consumes and sells. The program
/// minimises costs and fees less utility, which is the welfare with its sign turned. It uses nothing of the solvers.
/// </remarks>
internal static class PairProgram
{
    // The weight in an agent's row of energy that comes to it, and of energy that leaves it.
    private const double Comes = 1;
    private const double Leaves = -1;

    /// <summary>The link that holds for each pair of agents, by index. A later link overrides an earlier one.</summary>
    public static Dictionary<(int Seller, int Buyer), Link> Pairs(IReadOnlyList<Agent> agents, IEnumerable<Link> links)
    {
        var agentsWithId = agents.Index().ToLookup(agent => agent.Item.Id, agent => agent.Index);
        var agentsOfClass = agents.Index().ToLookup(agent => agent.Item.Class ?? "", agent => agent.Index);

        var pairs = new Dictionary<(int Seller, int Buyer), Link>();
        foreach (var link in links)
        {
            foreach (var seller in AgentsCalled(link.Seller))
            {
                foreach (var buyer in AgentsCalled(link.Buyer).Where(buyer => buyer != seller))
                    pairs[(seller, buyer)] = link;
            }
        }

        return pairs;

        IEnumerable<int> AgentsCalled(string name) => agentsWithId[name].Concat(agentsOfClass[name]);
    }

    /// <summary>The greatest welfare, or null if the minimums cannot be met.</summary>
    /// <param name="agents">The agents.</param>
    /// <param name="links">Their links.</param>
    /// <param name="pieceError">
    /// If given, each curve is cut into flat pieces whose area is off by at most this. HiGHS's quadratic solver fails
    /// on some degenerate programs, and its simplex does not.
    /// </param>
    public static double? Welfare(IReadOnlyList<Agent> agents, IEnumerable<Link> links, double? pieceError = null)
    {
        var program = new Highs(rowValues: new double[agents.Count]);
        foreach (var (row, agent) in agents.Index())
            AddAgent(program, row, agent, pieceError);

        foreach (var ((seller, buyer), link) in Pairs(agents, links))
        {
            var fees = link.SellerFee + link.BuyerFee;
            program.Variable(min: 0, max: link.Capacity, fees, curvature: 0, (seller, Leaves), (buyer, Comes));
        }

        return -program.Minimum();
    }

    /// <summary>Adds variables for an agent's minimum, for its curve beyond that, and for its solar.</summary>
    private static void AddAgent(Highs program, int row, Agent agent, double? pieceError)
    {
        var curve = CostCurve.Of(agent);
        var entry = (row, agent.Role == Role.Consumer ? Leaves : Comes);

        // The line runs on backwards over the minimum, whose mean cost is that of its middle.
        var costOfMinimum = curve.FirstCost - curve.Slope * agent.MinKwh / 2;
        program.Variable(min: agent.MinKwh, max: agent.MinKwh, costOfMinimum, curvature: 0, entry);

        if (pieceError is { } error)
            AddInFlatPieces(program, curve, error, entry);
        else
            program.Variable(min: 0, max: curve.Kwh, curve.FirstCost, curvature: curve.Slope, entry);

        program.Variable(min: 0, max: agent.SolarKwh, cost: 0, curvature: 0, (row, Comes));
    }

    /// <summary>
    /// Each piece costs what the line does in its middle. Its area is then right if it is used in full, and off by at
    /// most slope × width² / 8 if in part. The pieces are taken from the cheapest on, so only one is used in part.
    /// </summary>
    private static void AddInFlatPieces(Highs program, CostCurve curve, double error, (int Row, double Value) entry)
    {
        var pieces = 1 + (int)(curve.Kwh * Math.Sqrt(curve.Slope / (8 * error)));
        var width = curve.Kwh / pieces;
        for (var piece = 0; piece < pieces; piece++)
        {
            var cost = curve.FirstCost + curve.Slope * width * (piece + 0.5);
            program.Variable(min: 0, max: width, cost, curvature: 0, entry);
        }
    }

    /// <summary>What each kWh beyond an agent's minimum costs. A consumer's utility is a negative cost.</summary>
    /// <param name="Kwh">How far the curve goes beyond the minimum.</param>
    /// <param name="FirstCost">The cost per kWh where it starts.</param>
    /// <param name="Slope">How much that rises with each kWh.</param>
    private readonly record struct CostCurve(double Kwh, double FirstCost, double Slope)
    {
        public static CostCurve Of(Agent agent)
        {
            var kwh = agent.MaxKwh - agent.MinKwh;
            var firstCost = agent.Role == Role.Consumer ? -agent.MaxPrice : agent.MinPrice;
            var slope = kwh > 0 ? (agent.MaxPrice - agent.MinPrice) / kwh : 0;
            return new CostCurve(kwh, firstCost, slope);
        }
    }
}
