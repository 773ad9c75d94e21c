namespace Commonwatt;

/// <summary>
/// How one design does for a community, and how fairly. A measure is null where it has no meaning, such as a split of
/// no savings.
/// </summary>
public sealed class Comparison
{
    private readonly double[] marketSavings;

    private Comparison(DesignRun run, TradingGame game, Leavers leavers)
    {
        marketSavings = run.MarketSavings;
        Settlement = run.Settlement;
        ConsumersShare = run.ConsumersShare;
        Stored = run.Stored;
        Game = game;
        Leavers = leavers;
    }

    /// <summary>The bills and totals.</summary>
    public Settlement Settlement { get; }

    /// <summary>The design's name.</summary>
    public string Design => Settlement.Design.Name;

    /// <summary>The share of consumption that does not come from the grid.</summary>
    public double? SelfSufficiency
    {
        get
        {
            if (Settlement.ConsumedKwh <= 0)
                return null;

            var fromGrid = Settlement.Bills.Sum(bill => bill.BoughtGridKwh);
            return (double)Math.Max(0, 1 - fromGrid / Settlement.ConsumedKwh);
        }
    }

    /// <summary>The most that one member loses against no local market, or 0.</summary>
    public decimal WorstLoss => Settlement.Bills.Max(bill => bill.IsWorseOff ? -bill.Savings : 0);

    /// <summary>
    /// The share of the savings that goes to those in need, interval by interval. The rest goes to those with a
    /// surplus.
    /// </summary>
    public double? ConsumersShare { get; }

    /// <summary>
    /// The Gini index of savings: 0 if all save the same, and near 1 if one takes all. Losses can take it above 1.
    /// </summary>
    public double? Gini => Fairness.Gini(Settlement);

    /// <summary>
    /// Moret and Pinson's quality of service: Jain's index of the energy that each member trades locally. It is 1 if
    /// all trade as much.
    /// </summary>
    public double? QualityOfService => Fairness.QualityOfService(Settlement);

    /// <summary>
    /// Their quality of experience: one less the standard deviation of members' prices over their range. A price is the
    /// cost of trading over the net kWh bought. Members whose net is under a tenth of all that they buy and sell are
    /// left out.
    /// </summary>
    public double? QualityOfExperience => Fairness.QualityOfExperience(Settlement);

    /// <summary>
    /// Half the summed distance of members' savings from their Shapley values, over the most that can be saved: the
    /// share that would have to change hands.
    /// </summary>
    public double? ShapleyDistance
    {
        get
        {
            var distances = marketSavings.Zip(Game.Shapley, (saved, value) => Math.Abs(saved - value));
            return ShareOfPossibleSavings(distances.Sum() / 2);
        }
    }

    /// <summary>
    /// The most by which sampling moves <see cref="ShapleyDistance"/>, at two standard errors for every member. It is 0
    /// up to 12 members.
    /// </summary>
    public double? ShapleyError => ShareOfPossibleSavings(Game.ShapleyErrors.Sum());

    /// <summary>
    /// What the group with the most to gain would gain by trading on its own, or 0. Above 12 members, it is the best of
    /// the groups tried.
    /// </summary>
    public double LeavingGain => Leavers.Gain > Money.HalfCent ? Leavers.Gain : 0;

    internal StoredChange Stored { get; }

    /// <summary>What designs are ranked by: the savings, with the value of the change in stored energy.</summary>
    internal decimal AdjustedSavings => Settlement.Savings + Stored.Value;

    internal TradingGame Game { get; }

    /// <summary>The group that <see cref="LeavingGain"/> is about.</summary>
    internal Leavers Leavers { get; }

    /// <summary>Settles a community under each design, side by side, and measures each.</summary>
    /// <exception cref="InputException">
    /// The community's parts do not fit together, or it has no readings on the days to bill.
    /// </exception>
    public static IReadOnlyList<Comparison> Of(
        Community community,
        IReadOnlyList<Design> designs,
        SettlementOptions? options = null
    )
    {
        CommunityCheck.Run(community);

        var (game, runs) = RunSideBySide(community, designs, options ?? new SettlementOptions());
        var leavers = game.BestLeavers([.. runs.Select(run => run.MarketSavings)]);

        return [.. runs.Zip(leavers, (run, group) => new Comparison(run, game, group))];
    }

    /// <summary>The game takes longest, so it starts first, and the designs are settled beside it.</summary>
    private static (TradingGame Game, DesignRun[] Runs) RunSideBySide(
        Community community,
        IReadOnlyList<Design> designs,
        SettlementOptions options
    )
    {
        var quiet = options with { Progress = null };
        TradingGame? game = null;
        var runs = new DesignRun[designs.Count];

        List<Action> jobs = [() => game = TradingGame.Of(community, quiet)];
        foreach (var (index, design) in designs.Index())
            jobs.Add(() => runs[index] = DesignRun.Of(community, design, quiet));

        // The search for leavers, which follows, counts as two more jobs.
        var allWork = jobs.Count + 2.0;
        var jobsDone = 0;
        Work.Do([.. jobs.Select(WithProgress)]);
        return (game!, runs);

        Action WithProgress(Action job) =>
            () =>
            {
                job();
                options.Progress?.Report(Interlocked.Increment(ref jobsDone) / allWork);
            };
    }

    /// <summary>The Shapley values add up to the most that the whole community can save.</summary>
    private double? ShareOfPossibleSavings(double amount)
    {
        var possible = Game.Shapley.Sum();
        return possible > Money.HalfCent ? amount / possible : null;
    }

    /// <summary>What settling under one design shows.</summary>
    private sealed record DesignRun(Settlement Settlement, double? ConsumersShare, StoredChange Stored)
    {
        /// <summary>Each member's savings: unrounded, and before support, which is meant to be uneven.</summary>
        public double[] MarketSavings { get; } =
        [.. Settlement.Bills.Select(bill => (double)bill.Exact.SavingsBeforeSupport.Amount)];

        public static DesignRun Of(Community community, Design design, SettlementOptions options)
        {
            var sides = new SideSavings(community.Members.Count);
            var stored = new StoredEnergy();
            var settlement = new SettlementRun(community, design, options).Settle(interval =>
            {
                sides.Watch(interval);
                stored.Watch(interval);
            });

            var change = stored.ChangeOver(settlement, options.CancellationToken);
            return new DesignRun(settlement, sides.ConsumersShare, change);
        }
    }
}
