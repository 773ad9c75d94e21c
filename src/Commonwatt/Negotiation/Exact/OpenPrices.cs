namespace Commonwatt;

/// <summary>Chooses the middle of the optimal prices, where the optimum leaves them open.</summary>
/// <remarks>
/// <para>
/// If a seller's last kWh costs 0.10 and a buyer's is worth 0.30, and both are at their limits, then any price between
/// the two is optimal. The search stops at whichever it meets first, which would favour one side.
/// </para>
/// <para>
/// Prices are optimal if each agent's is within a range of its own, and all keep to some <see cref="RiseLimits"/> of
/// the form "this price tops that one by at most so much". Such a system has a highest and a lowest solution, both
/// found by shortest paths, and the mean of the two is a solution as well.
/// </para>
/// <para>
/// The work is done on <i>shifts</i>: how far each price is from the one that the search found. Those prices are
/// optimal, so no limit on the shifts is negative, as shortest paths need.
/// </para>
/// </remarks>
internal sealed class OpenPrices
{
    // A double has about 16 digits, so a large injection may be off by this share of itself.
    private const double RelativeRounding = 1e-15;

    private readonly MergedMarket market;
    private readonly TwinShares found;
    private readonly RiseLimits limits;

    // The range of each node's shift. Once a price is chosen, both ends are the same.
    private readonly double[] lowestShifts;
    private readonly double[] highestShifts;

    private readonly List<int> openAgents;

    private OpenPrices(MergedMarket market, TwinShares found, RiseLimits limits)
    {
        this.market = market;
        this.found = found;
        this.limits = limits;
        openAgents = [.. Enumerable.Range(0, market.Supplies.Length)];

        lowestShifts = new double[market.Network.Nodes];
        highestShifts = new double[market.Network.Nodes];
        Array.Fill(lowestShifts, double.NegativeInfinity);
        Array.Fill(highestShifts, double.PositiveInfinity);
    }

    /// <summary>A price per kWh for each agent.</summary>
    /// <param name="market">The market.</param>
    /// <param name="found">Its optimal injections, with one set of optimal prices.</param>
    /// <param name="flows">Its optimal flows.</param>
    public static double[] Choose(MergedMarket market, TwinShares found, List<NodeFlow> flows)
    {
        var prices = new OpenPrices(market, found, RiseLimits.Of(market, found.Prices, flows));

        prices.BoundByInjections();
        prices.ChooseAllThatAreBounded();

        // Between fixed quantities any price is optimal. It then lies between the sellers' and the buyers' own prices.
        prices.BoundByOwnPrices();
        prices.ChooseAllThatAreBounded();

        // What is still open has nothing to go by, and is set to zero.
        prices.BoundByZero();
        prices.ChooseAllThatAreBounded();

        return [.. Enumerable.Range(0, market.Supplies.Length).Select(prices.ChosenPrice)];
    }

    private double FoundPrice(int agent) => market.Units.ToPricePerKwh(found.Prices[agent]);

    private double ChosenPrice(int agent) => FoundPrice(agent) + lowestShifts[agent];

    /// <summary>An agent's price must be one at which its injection is a best one.</summary>
    private void BoundByInjections()
    {
        var halfUnit = 0.5 / market.Units.PerKwh;
        foreach (var agent in openAgents)
        {
            var supply = market.Supplies[agent];
            var tolerance = halfUnit + RelativeRounding * Math.Abs(supply.Least);
            var range = supply.PricesFor(found.Injections[agent], tolerance);

            // The price that was found is always allowed, though rounding may have put it just outside the range.
            lowestShifts[agent] = Math.Min(0, range.Lowest - FoundPrice(agent));
            highestShifts[agent] = Math.Max(0, range.Highest - FoundPrice(agent));
        }
    }

    private void BoundByOwnPrices()
    {
        foreach (var agent in openAgents)
        {
            if (found.Injections[agent] > 0)
                lowestShifts[agent] = market.Supplies[agent].LowPrice - FoundPrice(agent);
            else if (found.Injections[agent] < 0)
                highestShifts[agent] = market.Supplies[agent].HighPrice - FoundPrice(agent);
        }
    }

    private void BoundByZero()
    {
        foreach (var agent in openAgents)
            highestShifts[agent] = -FoundPrice(agent);
    }

    /// <summary>A range with two ends takes its middle. After those, a range with one end takes that end.</summary>
    private void ChooseAllThatAreBounded()
    {
        ChooseWhereFinite((lowest, highest) => (highest + lowest) / 2);
        ChooseWhereFinite((lowest, _) => lowest);
        ChooseWhereFinite((_, highest) => highest);
    }

    /// <summary>Picks a shift for each open agent from its lowest and its highest, and keeps the finite ones.</summary>
    private void ChooseWhereFinite(Func<double, double, double> pick)
    {
        if (openAgents.Count == 0)
            return;

        var lowest = limits.LowestAbove(lowestShifts);
        var highest = limits.HighestBelow(highestShifts);
        openAgents.RemoveAll(TryChoose);

        bool TryChoose(int agent)
        {
            var shift = pick(lowest[agent], highest[agent]);
            if (!double.IsFinite(shift))
                return false;

            lowestShifts[agent] = shift;
            highestShifts[agent] = shift;
            return true;
        }
    }
}
