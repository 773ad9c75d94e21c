namespace Commonwatt;

/// <summary>Finds the allocation with the greatest welfare, from the curves of all agents.</summary>
/// <remarks>
/// <list type="number">
/// <item><see cref="Twins"/> shrinks the network, and <see cref="Units"/> turns it into whole numbers.</item>
/// <item><see cref="PriceSearch"/> finds optimal prices and flows on it.</item>
/// <item><see cref="UnmetMinimums"/> says what is wrong if the market has no solution.</item>
/// <item><see cref="FewestHops"/> chooses among the optimal flows.</item>
/// <item><see cref="TwinShares"/> and <see cref="FlowSplitter"/> hand the result back to the single agents.</item>
/// <item><see cref="OpenPrices"/> chooses among the optimal prices.</item>
/// </list>
/// </remarks>
internal static class ExactSolver
{
    /// <summary>Solves the market of the agents' own curves.</summary>
    /// <exception cref="InputException">The agents' minimums cannot all be met.</exception>
    public static Allocation Solve(Network network) =>
        Solve(network, [.. network.Agents.Select(agent => agent.Supply)], Units.FinestPerKwh);

    /// <summary>Solves a market of other curves on the same links.</summary>
    /// <param name="network">The links.</param>
    /// <param name="supplies">A curve for each agent.</param>
    /// <param name="finestPerKwh">Quantities are whole numbers of this part of a kWh.</param>
    /// <exception cref="InputException">The agents' minimums cannot all be met.</exception>
    public static Allocation Solve(Network network, Supply[] supplies, double finestPerKwh)
    {
        var market = MergedMarket.Of(network, supplies, finestPerKwh);
        var search = PriceSearch.Solve(market.Problem);
        UnmetMinimums.ThrowIfAny(market, search.Optimum);
        return Allocate(market, search);
    }

    /// <summary>
    /// Solves a market whose fixed quantities balance but for rounding. What is left over or missing stays where it
    /// falls, and the prices mean nothing.
    /// </summary>
    public static Allocation SolveLeniently(Network network, Supply[] supplies)
    {
        var market = MergedMarket.Of(network, supplies, Units.FinestPerKwh);
        return Allocate(market, PriceSearch.Solve(market.Problem));
    }

    /// <summary>Checks that a market has a solution. It takes the agents' limits, and none of their prices.</summary>
    /// <exception cref="InputException">The agents' minimums cannot all be met.</exception>
    public static void CheckMinimums(Network network)
    {
        Supply[] limits = [.. network.Agents.Select(agent => agent.Supply with { LowPrice = 0, HighPrice = 0 })];

        var market = MergedMarket.Of(network, limits, Units.FinestPerKwh);
        UnmetMinimums.ThrowIfAny(market, PriceSearch.Solve(market.Problem).Optimum);
    }

    private static Allocation Allocate(MergedMarket market, PriceSearch.Result search)
    {
        var flows = FewestHops.Choose(market, search.Optimum);
        var shares = TwinShares.Of(market, search.Optimum, flows.Outflows);
        var nodeFlows = FlowSplitter.AmongTwins(market.Network.Twins, flows.OnArcs, shares.OfGroups);

        return new Allocation(
            shares.Injections,
            OpenPrices.Choose(market, shares, nodeFlows),
            FlowSplitter.PastJunctions(market, nodeFlows),
            search.RoundsWithMoves
        );
    }
}
