namespace Commonwatt;

/// <summary>A welfare that no allocation can top. It is found from any prices, without the help of a solver.</summary>
/// <remarks>
/// Let every agent trade at its own price, and every arc buy at its tail's price and sell at its head's. The payments
/// cancel, so the welfare of any allocation is the sum of what the agents and the arcs gain. That is at most the sum of
/// what each could gain if it chose freely. At optimal prices the bound is the greatest welfare itself.
/// </remarks>
internal static class WelfareBound
{
    /// <param name="prices">A price for each agent.</param>
    /// <param name="network">The agents and their links.</param>
    public static double At(double[] prices, Network network)
    {
        // An arc without a limit could gain without limit. So prices are first moved until no such arc gains: the
        // buyers' down or the sellers' up, whichever gives the closer bound.
        var greatestRises = Array.ConvertAll(network.Arcs, arc => arc.IsLimited ? double.PositiveInfinity : arc.Fee);

        var lowered = ForAllNodes(prices, network, atJunctions: double.PositiveInfinity);
        ShortestPaths.Lower(network.Graph, lowered, greatestRises);

        var raised = ForAllNodes(prices, network, atJunctions: double.NegativeInfinity);
        ShortestPaths.Raise(network.Graph, raised, greatestRises);

        return Math.Min(GreatestGains(lowered, network), GreatestGains(raised, network));
    }

    private static double[] ForAllNodes(double[] prices, Network network, double atJunctions)
    {
        var all = new double[network.Nodes];
        Array.Fill(all, atJunctions);
        prices.CopyTo(all, 0);
        return all;
    }

    /// <summary>What each agent could gain at its price, and each limited arc between the prices at its ends.</summary>
    private static double GreatestGains(double[] prices, Network network)
    {
        var gains = 0.0;
        for (var i = 0; i < network.Agents.Count; i++)
        {
            var agent = network.Agents[i];
            var injection = agent.Supply.At(prices[i]);
            gains += agent.UtilityAt(injection) + prices[i] * injection;
        }

        foreach (var arc in network.Arcs)
        {
            if (arc.IsLimited)
                gains += arc.Capacity * Math.Max(0, prices[arc.To] - prices[arc.From] - arc.Fee);
        }

        return gains;
    }
}
