namespace Commonwatt;

/// <summary>Finds the greatest welfare on the network of twins, and hands the result back to the single agents.</summary>
internal sealed class ExactSolver
{
    private readonly Network network;
    private readonly Twins twins;
    private readonly Units units;
    private readonly NodeSupply[] nodes;
    private readonly long[] capacities;
    private readonly PriceSearch search;

    private ExactSolver(Network network, Supply[] supplies, double finestPerKwh)
    {
        (this.network, twins) = (network, network.Twins);
        units = Units.For(supplies, twins.Arcs, twins.Nodes, finestPerKwh);
        nodes = new NodeSupply[twins.Nodes];
        foreach (var (members, inlet, outlet) in twins.Groups)
        {
            var agents = Array.ConvertAll(members, member =>
                member < supplies.Length ? Staircase.Of(supplies[member], units) : default
            );
            (nodes[inlet], nodes[outlet]) =
                inlet == outlet
                    ? (new(agents), new(agents))
                    : (new NodeSupply(agents, Most: 0), new NodeSupply(agents, Least: 0));
        }

        capacities = Array.ConvertAll(twins.Arcs, arc => units.Energy(arc.Capacity));
        search = new PriceSearch(
            twins.Graph,
            nodes,
            Array.ConvertAll(twins.Arcs, arc => units.Fee(arc)),
            capacities,
            units.Ceiling
        );
    }

    /// <summary>The market of the agents' own curves.</summary>
    public static Allocation Solve(Network network) =>
        Solve(network, [.. network.Agents.Select(agent => agent.Supply)]);

    /// <param name="network">The links.</param>
    /// <param name="supplies">A curve for each agent.</param>
    /// <param name="finestPerKwh">Quantities are whole numbers of this part of a kWh.</param>
    /// <param name="lenient">For quantities that balance but for rounding. The crumbs stay where they fall, and the prices mean nothing.</param>
    /// <exception cref="InputException">The agents' minimums cannot all be met.</exception>
    public static Allocation Solve(Network network, Supply[] supplies, double finestPerKwh = 1e9, bool lenient = false)
    {
        var solver = new ExactSolver(network, supplies, finestPerKwh);
        string[] problems = lenient ? [] : [.. solver.Imbalance(1, supplies), .. solver.Imbalance(-1, supplies)];
        return problems.Length == 0 ? solver.Allocate(supplies) : throw new InputException(problems);
    }

    private IEnumerable<string> Imbalance(int sign, Supply[] supplies)
    {
        var missing = Enumerable
            .Range(0, nodes.Length)
            .Sum(node =>
                Math.Max(
                    0,
                    sign > 0 ? search.Outflows[node] - search.Most[node] : search.Least[node] - search.Outflows[node]
                )
            );
        if (missing == 0)
            yield break;
        var cutOff = UserText.List(
            twins
                .Groups.Where(group => sign * search.Prices[sign > 0 ? group.Inlet : group.Outlet] > units.Ceiling / 2)
                .SelectMany(group => group.Members)
                .Where(agent =>
                    agent < supplies.Length && (sign > 0 ? supplies[agent].Most < 0 : supplies[agent].Least > 0)
                )
                .Order()
                .Select(agent => network.Agents[agent].Id)
        );
        var kwh = FormattableString.Invariant($"{missing / units.PerKwh:0.#########} kWh");
        yield return sign > 0
            ? $"The minimum demand cannot be met: {kwh} are missing for {cutOff}. Add supply, links or capacity, or lower min_kwh."
            : $"The minimum output cannot be sold: {kwh} are left over at {cutOff}. Add demand, links or capacity, or lower min_kwh so that it can be curtailed.";
    }

    /// <summary>
    /// Of all optimal flows, those that take the fewest steps: a second search on the tight arcs, where leaving a hub costs
    /// one and leaving anyone else more than all hubs together. It trades nothing that gains nothing.
    /// </summary>
    private (long[] Flows, long[] Outflows) Tidy()
    {
        var (held, tolls, room) = (new long[nodes.Length], new long[capacities.Length], new long[capacities.Length]);
        for (var i = 0; i < tolls.Length; i++)
        {
            var (arc, tight) = (twins.Arcs[i], search.Slack(i) == 0);
            tolls[i] =
                i >= twins.Originals.Count ? 0
                : network.Arcs[twins.Originals[i]].From is var seller && seller >= network.Agents.Count ? 0
                : network.IsPassive(seller) ? 1
                : nodes.Length;
            room[i] = tight ? capacities[i] : 0;
            held[arc.From] += tight ? 0 : search.Flows[i];
            held[arc.To] -= tight ? 0 : search.Flows[i];
        }

        NodeSupply[] ranges =
        [
            .. held.Select(
                (fixedOut, node) =>
                    (
                        Least: Math.Min(search.Least[node], search.Outflows[node]),
                        Most: Math.Max(search.Most[node], search.Outflows[node])
                    )
                        is var range
                        ? new NodeSupply([new Staircase(range.Least - fixedOut, range.Most - range.Least, 0, 0, 0)])
                        : default
            ),
        ];
        var tidy = new PriceSearch(twins.Graph, ranges, tolls, room, 4L * nodes.Length * nodes.Length);
        return (
            [.. tidy.Flows.Select((flow, i) => room[i] > 0 ? flow : search.Flows[i])],
            [.. held.Zip(tidy.Outflows, (a, b) => a + b)]
        );
    }

    private Allocation Allocate(Supply[] supplies)
    {
        var (flows, outflows) = Tidy();
        var (injections, prices) = (new double[supplies.Length], new long[network.Nodes]);
        var ends = new FlowSplitter(network, flows);
        foreach (var (members, inlet, outlet) in twins.Groups)
        {
            var (bought, sold) = (
                Share(inlet, outflows[inlet]),
                inlet == outlet ? null : Share(outlet, outflows[outlet])
            );
            ends.Add(members, inlet, outlet, bought, sold);
            for (var i = 0; i < members.Length; i++)
            {
                var (member, injection) = (members[i], bought[i] + (sold?[i] ?? 0));
                prices[member] =
                    injection < 0 || inlet == outlet ? search.Prices[inlet]
                    : injection > 0 ? search.Prices[outlet]
                    : IdlePrice(supplies[member], inlet, outlet);
                if (member < supplies.Length)
                    injections[member] = injection / units.PerKwh;
            }
        }

        var steps = ends.Steps();
        return new Allocation(
            injections,
            OpenPrices.Middle(network, units, supplies, injections, prices, steps),
            FlowSplitter.BetweenAgents(network, units, steps),
            search.Rounds
        );
    }

    /// <summary>Twins who are indifferent at their node's price share pro rata.</summary>
    private long[] Share(int node, long outflow)
    {
        var (supply, price) = (nodes[node], search.Prices[node]);
        var within = Math.Clamp(outflow, search.Least[node], search.Most[node]);
        var (split, shares) = (
            new EnergySplit(
                new Energy(within - search.Least[node]),
                Math.Max(1, search.Most[node] - search.Least[node])
            ),
            new long[supply.Agents.Length]
        );
        for (var i = 0; i < shares.Length; i++)
        {
            var least = supply.Above(i, price - 1);
            shares[i] = least + split.Take(supply.Above(i, price) - least).Micro;
        }

        return shares;
    }

    private long IdlePrice(in Supply supply, int inlet, int outlet) =>
        Math.Clamp(
            units.Price(Math.Max(supply.PricesFor(0, 1 / units.PerKwh).Lowest, -units.Ceiling / units.PerPrice)),
            search.Prices[outlet],
            search.Prices[inlet]
        );
}
