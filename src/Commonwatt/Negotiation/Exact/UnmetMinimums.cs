using static System.FormattableString;

namespace Commonwatt;

/// <summary>
/// Tells a market without a solution from the end of a <see cref="PriceSearch"/>, and names its cause.
/// </summary>
/// <remarks>
/// The search leaves a node out of balance only at the price limit. Everyone who competes with that node for the same
/// energy has followed it there, give or take some fees, while all other prices stay far from the limit.
/// </remarks>
internal static class UnmetMinimums
{
    /// <exception cref="InputException">The agents' minimums cannot all be met.</exception>
    public static void ThrowIfAny(MergedMarket market, FlowState optimum)
    {
        var shortage = 0L;
        var surplus = 0L;
        for (var node = 0; node < market.Problem.Graph.Nodes; node++)
        {
            shortage += Math.Max(0, optimum.Outflow(node) - optimum.MostInjection(node));
            surplus += Math.Max(0, optimum.LeastInjection(node) - optimum.Outflow(node));
        }

        var problems = new List<string>();
        if (shortage > 0)
            problems.Add(DescribeShortage(shortage, market, optimum));
        if (surplus > 0)
            problems.Add(DescribeSurplus(surplus, market, optimum));

        if (problems.Count > 0)
            throw new InputException(problems);
    }

    private static string DescribeShortage(long shortage, MergedMarket market, FlowState optimum)
    {
        var nearLimit = market.Units.PriceLimit / 2;
        var groups = market.Network.Twins.Groups.Where(group => optimum.Price(group.Inlet) > nearLimit);
        var mustBuy = Names(groups, market, supply => supply.Most < 0);

        return $"The minimum demand cannot be met: {Kwh(shortage, market.Units)} are missing for {mustBuy}. "
            + "Add supply, links or capacity, or lower min_kwh.";
    }

    private static string DescribeSurplus(long surplus, MergedMarket market, FlowState optimum)
    {
        var nearLimit = -market.Units.PriceLimit / 2;
        var groups = market.Network.Twins.Groups.Where(group => optimum.Price(group.Outlet) < nearLimit);
        var mustSell = Names(groups, market, supply => supply.Least > 0);

        return $"The minimum output cannot be sold: {Kwh(surplus, market.Units)} are left over at {mustSell}. "
            + "Add demand, links or capacity, or lower min_kwh so that it can be curtailed.";
    }

    /// <summary>The ids of those agents in some groups whose curves pass a test.</summary>
    private static string Names(IEnumerable<TwinGroup> groups, MergedMarket market, Func<Supply, bool> test)
    {
        var agents = groups.SelectMany(group => group.Members).Where(node => !market.Network.IsJunction(node));
        var chosen = agents.Where(agent => test(market.Supplies[agent])).Order();
        return UserText.List(chosen.Select(agent => market.Network.Agents[agent].Id));
    }

    private static string Kwh(long energy, Units units) => Invariant($"{units.ToKwh(energy):0.#########} kWh");
}
