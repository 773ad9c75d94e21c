namespace Commonwatt;

/// <summary>Energy on an arc between two of a network's own nodes. <c>Terms</c> is an arc of the network with the same fees and capacity.</summary>
internal readonly record struct Step(int From, int To, long Amount, int Terms);

/// <summary>Splits the flows between groups of twins among their members, one after another, so that each has few partners.</summary>
internal sealed class FlowSplitter(Network network, long[] flows)
{
    private readonly Queue[] sellers = new Queue[network.Twins.Nodes],
        buyers = new Queue[network.Twins.Nodes];
    private int inner = network.Twins.Originals.Count;

    /// <summary>Joins the steps into and out of each junction.</summary>
    public static List<Flow> BetweenAgents(Network network, Units units, List<Step> steps)
    {
        var agents = network.Agents.Count;
        var onward = steps
            .Where(step => step.From >= agents)
            .GroupBy(step => step.From)
            .ToDictionary(
                junction => junction.Key,
                junction => new Queue([.. junction.Select(step => step.To)], [.. junction.Select(step => step.Amount)])
            );
        var result = new List<Flow>(steps.Count);
        foreach (var step in steps.Where(step => step.From < agents))
        {
            for (var left = step.Amount; left > 0; )
            {
                var (buyer, amount) =
                    step.To < agents
                        ? (step.To, left)
                        : onward.GetValueOrDefault(step.To)?.Take(left) ?? (step.From, left);
                if (buyer != step.From)
                {
                    result.Add(
                        new Flow(
                            step.From,
                            buyer,
                            amount / units.PerKwh,
                            network.Arcs[step.Terms].SellerFee,
                            network.Arcs[step.Terms].BuyerFee
                        )
                    );
                }

                left -= amount;
            }
        }

        return result;
    }

    /// <summary>Takes the groups in their order, with each member's injection at the inlet and the outlet.</summary>
    public void Add(int[] members, int inlet, int outlet, long[] atInlet, long[]? atOutlet)
    {
        long[] bought = atOutlet is null ? [Units.Unlimited] : Array.ConvertAll(atInlet, injection => -injection),
            sold = atOutlet is null ? [Units.Unlimited] : [.. atOutlet];

        // The first member passes on whatever goes through the group.
        var passed = atOutlet is null ? 0 : flows[inner++];
        (bought[0], sold[0]) = (bought[0] + passed, sold[0] + passed);
        (buyers[inlet], sellers[outlet]) = (new Queue(members, bought), new Queue(members, sold));
    }

    public List<Step> Steps()
    {
        var steps = new List<Step>();
        foreach (var (i, terms) in network.Twins.Originals.Index())
        {
            for (var left = flows[i]; left > 0; )
            {
                var (seller, sold) = sellers[network.Twins.Arcs[i].From].Take(left);
                for (left -= sold; sold > 0; sold -= steps[^1].Amount)
                {
                    var (buyer, amount) = buyers[network.Twins.Arcs[i].To].Take(sold);
                    steps.Add(new Step(seller, buyer, amount, terms));
                }
            }
        }

        return steps;
    }

    private sealed class Queue(int[] members, long[] amounts)
    {
        private int next;

        /// <summary>Takes up to an amount from the first member who has any left. The last one also takes the crumbs of a lenient solve.</summary>
        public (int Member, long Amount) Take(long most)
        {
            while (amounts[next] == 0 && next + 1 < amounts.Length)
                next++;
            var amount = amounts[next] > 0 ? Math.Min(most, amounts[next]) : most;
            amounts[next] = Math.Max(0, amounts[next] - amount);
            return (members[next], amount);
        }
    }
}
