namespace Commonwatt;

/// <summary>
/// The trading game of a community with too many groups to evaluate. It samples orders of arrival, as many as a budget
/// of work allows. One pass through an order gives the worth of every group that the order starts with.
/// </summary>
internal sealed class SampledGame : TradingGame
{
    // How many times in all a member may be added to a group: members × intervals × orders.
    private const double WorkBudget = 4e7;
    private const int MinOrders = 8;
    private const int MaxOrders = 600;

    // Fixed, so that the same community always gives the same figures.
    private const int ShapleySeed = 1;
    private const int LeaversSeed = 2;

    private readonly int orderCount;

    public SampledGame(Community community, SettlementOptions options)
        : base(community, options)
    {
        var intervals = options.BilledPeriod(community.Timeline).Count;
        var affordable = (int)Math.Clamp(WorkBudget / MemberCount / intervals, MinOrders, MaxOrders);

        // Orders come in pairs: one, and its reverse.
        var pairs = affordable / 2;
        orderCount = 2 * pairs;

        var estimates = EstimateShapley(pairs);
        Shapley = [.. Everyone().Select(member => estimates.Average(estimate => estimate[member]))];
        ShapleyErrors = [.. Everyone().Select(member => StandardError(estimates, member))];
    }

    public override bool IsExact => false;

    public override double[] Shapley { get; }

    public override double[] ShapleyErrors { get; }

    /// <inheritdoc/>
    /// <remarks>This is the rule of three: what never happens in n trials has a chance below 3 / n.</remarks>
    public override double LeaversError => Math.Min(1, 3.0 / orderCount);

    public override Leavers[] BestLeavers(IReadOnlyList<double[]> splits)
    {
        var random = new Random(LeaversSeed);
        var randomOrders = Enumerable.Range(0, orderCount).Select(_ => RandomOrder(random));
        Trial[] trials = [.. randomOrders.Concat(splits.Select(WorstServedFirst)).Select(order => new Trial(order))];

        ForEachInterval(gain =>
        {
            foreach (var trial in trials)
                trial.AddInterval(gain);
        });

        return [.. splits.Select(savings => BestLeaversFrom(savings, trials))];
    }

    /// <summary>Adds half of what each member brings to those before it, as an order is one of a pair.</summary>
    private static void AddHalfContributions(GroupGain gain, int[] order, double[] estimate)
    {
        gain.Empty();

        var gainBefore = 0.0;
        foreach (var member in order)
        {
            var gainAfter = gain.Add(member);
            estimate[member] += (gainAfter - gainBefore) / 2;
            gainBefore = gainAfter;
        }
    }

    /// <summary>
    /// Independent estimates of every member's value, each from an order and its reverse, whose errors partly cancel.
    /// The value is a sum over intervals, so each interval can draw orders of its own, which cancels more.
    /// </summary>
    private double[][] EstimateShapley(int count)
    {
        var random = new Random(ShapleySeed);
        var order = Everyone();
        double[][] estimates = [.. Enumerable.Range(0, count).Select(_ => new double[MemberCount])];

        ForEachInterval(gain =>
        {
            foreach (var estimate in estimates)
            {
                random.Shuffle(order);
                AddHalfContributions(gain, order, estimate);

                Array.Reverse(order);
                AddHalfContributions(gain, order, estimate);
            }
        });

        return estimates;
    }

    private double StandardError(double[][] estimates, int member)
    {
        var variance = estimates.Average(estimate => Math.Pow(estimate[member] - Shapley[member], 2));
        return Math.Sqrt(variance / (estimates.Length - 1));
    }

    private int[] Everyone() => [.. Enumerable.Range(0, MemberCount)];

    private int[] RandomOrder(Random random)
    {
        var order = Everyone();
        random.Shuffle(order);
        return order;
    }

    /// <summary>Those who get least for what they bring are the likeliest to leave together.</summary>
    private int[] WorstServedFirst(double[] savings)
    {
        // Keeps a member who brings nothing from dividing by zero.
        const double Tiny = 1e-9;
        return [.. Everyone().OrderBy(member => (savings[member] - Shapley[member]) / (Shapley[member] + Tiny))];
    }

    private Leavers BestLeaversFrom(double[] savings, Trial[] trials)
    {
        // Those who lose could always leave and not trade at all.
        var losers = Array.FindAll(Everyone(), member => savings[member] < 0);
        var best = new Leavers(losers, -losers.Sum(member => savings[member]));

        foreach (var trial in trials)
        {
            var groupsSavings = 0.0;
            for (var last = 0; last < MemberCount; last++)
            {
                groupsSavings += savings[trial.Order[last]];
                var gain = trial.WorthUpTo[last] - groupsSavings;
                if (gain > best.Gain)
                    best = new Leavers(trial.Order[..(last + 1)], gain);
            }
        }

        return best;
    }

    /// <summary>
    /// An order of arrival that is searched for leavers, with the worth of the group up to each place in it.
    /// </summary>
    private sealed class Trial(int[] order)
    {
        public int[] Order => order;

        public double[] WorthUpTo { get; } = new double[order.Length];

        public void AddInterval(GroupGain gain)
        {
            gain.Empty();
            for (var place = 0; place < order.Length; place++)
                WorthUpTo[place] += gain.Add(order[place]);
        }
    }
}
