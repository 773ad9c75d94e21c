namespace Commonwatt;

/// <summary>What each member of a <see cref="TwinGroup"/> buys and sells, in whole units. None is negative.</summary>
internal readonly record struct GroupShares(long[] Bought, long[] Sold);

/// <summary>Each agent's part in the optimum of a <see cref="MergedMarket"/>: its injection and its price.</summary>
internal sealed class TwinShares
{
    private readonly MergedMarket market;
    private readonly FlowState optimum;
    private readonly long[] outflows;

    private TwinShares(MergedMarket market, FlowState optimum, long[] outflows)
    {
        this.market = market;
        this.optimum = optimum;
        this.outflows = outflows;
        Injections = new double[market.Supplies.Length];
        Prices = new long[market.Network.Nodes];
    }

    /// <summary>The kWh that each agent puts into the market.</summary>
    public double[] Injections { get; }

    /// <summary>An optimal price for each agent and each junction, in whole steps.</summary>
    public long[] Prices { get; }

    /// <summary>The shares within each group that has several members, in the groups' order.</summary>
    public List<GroupShares> OfGroups { get; } = [];

    /// <param name="market">The market.</param>
    /// <param name="optimum">Its optimal prices.</param>
    /// <param name="outflows">For each inlet and outlet, an outflow that suits its price.</param>
    public static TwinShares Of(MergedMarket market, FlowState optimum, long[] outflows)
    {
        var shares = new TwinShares(market, optimum, outflows);
        foreach (var group in market.Network.Twins.Groups)
        {
            if (group.IsSingle)
                shares.AddSingle(group);
            else
                shares.AddTwins(group);
        }

        return shares;
    }

    private void AddSingle(TwinGroup group)
    {
        var member = group.Members[0];
        Prices[member] = optimum.Price(group.Inlet);
        if (!market.Network.IsJunction(member))
            Injections[member] = market.Units.ToKwh(InjectionAt(group.Inlet));
    }

    private void AddTwins(TwinGroup group)
    {
        var bought = Array.ConvertAll(ShareOut(group.Inlet), injection => -injection);
        var sold = ShareOut(group.Outlet);
        OfGroups.Add(new GroupShares(bought, sold));

        for (var i = 0; i < group.Members.Length; i++)
        {
            var agent = group.Members[i];
            var injection = sold[i] - bought[i];
            Injections[agent] = market.Units.ToKwh(injection);
            Prices[agent] = injection switch
            {
                < 0 => optimum.Price(group.Inlet),
                > 0 => optimum.Price(group.Outlet),
                0 => IdlePrice(agent, group),
            };
        }
    }

    /// <summary>A node's outflow, without what a lenient solve has left over or missing there.</summary>
    private long InjectionAt(int node) =>
        Math.Clamp(outflows[node], optimum.LeastInjection(node), optimum.MostInjection(node));

    /// <summary>
    /// Each agent at a node injects the least that it wants to at the node's price. The rest is shared among those who
    /// are indifferent at that price, pro rata to how much more they could inject.
    /// </summary>
    private long[] ShareOut(int node)
    {
        var supply = market.Problem.Supplies[node];
        var price = optimum.Price(node);
        var rest = InjectionAt(node) - optimum.LeastInjection(node);
        var leeway = optimum.MostInjection(node) - optimum.LeastInjection(node);

        // The split only counts, so it does not matter that these units are not those of Energy.
        var split = new EnergySplit(new Energy(rest), totalWeight: leeway);
        var injections = new long[supply.Agents];
        for (var agent = 0; agent < injections.Length; agent++)
        {
            var least = supply.LeastAt(price, agent);
            var ownLeeway = supply.MostAt(price, agent) - least;
            injections[agent] = least + split.Take(ownLeeway).Micro;
        }

        return injections;
    }

    /// <summary>
    /// The price of a twin that does not trade: the lowest at which it would not want to, kept between the price at
    /// which its group sells and that at which it buys.
    /// </summary>
    private long IdlePrice(int agent, TwinGroup group)
    {
        var units = market.Units;
        var lowest = market.Supplies[agent].PricesFor(injection: 0, tolerance: units.ToKwh(1)).Lowest;
        var withinLimit = Math.Max(lowest, units.ToPricePerKwh(-units.PriceLimit));

        return Math.Clamp(units.Price(withinLimit), optimum.Price(group.Outlet), optimum.Price(group.Inlet));
    }
}
