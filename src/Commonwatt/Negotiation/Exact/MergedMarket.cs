namespace Commonwatt;

/// <summary>A market, together with the smaller problem in whole numbers that stands for it.</summary>
/// <param name="Network">The agents and their links.</param>
/// <param name="Supplies">A curve for each agent.</param>
/// <param name="Units">What the problem counts in.</param>
/// <param name="Problem">The market on the nodes and arcs of the network's <see cref="Twins"/>.</param>
internal sealed record MergedMarket(Network Network, Supply[] Supplies, Units Units, FlowProblem Problem)
{
    public static MergedMarket Of(Network network, Supply[] supplies, double finestPerKwh)
    {
        var twins = network.Twins;
        var units = Units.For(supplies, twins, finestPerKwh);

        var problem = new FlowProblem(
            twins.Graph,
            NodeSupplies(network, supplies, units),
            Fees: Array.ConvertAll(twins.Arcs, arc => units.Fee(arc)),
            Capacities: Array.ConvertAll(twins.Arcs, arc => units.Energy(arc.Capacity)),
            units.PriceLimit
        );
        return new MergedMarket(network, supplies, units, problem);
    }

    private static NodeSupply[] NodeSupplies(Network network, Supply[] supplies, Units units)
    {
        var nodes = new NodeSupply[network.Twins.Nodes];
        foreach (var group in network.Twins.Groups)
        {
            var members = new Staircase[group.Members.Length];
            for (var i = 0; i < members.Length; i++)
            {
                var member = group.Members[i];
                var supply = network.IsJunction(member) ? Supply.Fixed(0) : supplies[member];
                members[i] = Staircase.Of(supply, units);
            }

            if (group.IsSingle)
            {
                nodes[group.Inlet] = NodeSupply.Of(members);
            }
            else
            {
                nodes[group.Inlet] = NodeSupply.PurchasesOf(members);
                nodes[group.Outlet] = NodeSupply.SalesOf(members);
            }
        }

        return nodes;
    }
}
