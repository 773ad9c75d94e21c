namespace Commonwatt;

/// <summary>How one design does for a community, and how fairly. A measure is null where it has no meaning, such as a split of no savings.</summary>
public sealed class Comparison
{
    private const double HalfCent = 0.005;
    private readonly double[] marketSavings;

    private Comparison(Settlement settlement, SideSavings sides, TradingGame game, Leavers leavers) =>
        (Settlement, ConsumersShare, Game, Leavers, marketSavings) = (
            settlement,
            sides.ConsumersShare,
            game,
            leavers,
            MarketSavings(settlement)
        );

    /// <summary>The bills and totals.</summary>
    public Settlement Settlement { get; }

    /// <summary>The design's name.</summary>
    public string Design => Settlement.Design.Name;

    /// <summary>The share of consumption that does not come from the grid.</summary>
    public double? SelfSufficiency =>
        Settlement.ConsumedKwh > 0
            ? (double)Math.Max(0, 1 - Bills.Sum(bill => bill.BoughtGridKwh) / Settlement.ConsumedKwh)
            : null;

    /// <summary>The most that one member loses against no local market, or 0.</summary>
    public decimal WorstLoss => Bills.Select(bill => bill.IsWorseOff ? -bill.Savings : 0).Max();

    /// <summary>The share of the savings that goes to those in need, interval by interval. The rest goes to those with a surplus.</summary>
    public double? ConsumersShare { get; }

    /// <summary>The Gini index of savings: 0 if all save the same, and near 1 if one takes all. Losses can take it above 1.</summary>
    public double? Gini =>
        Settlement.Savings > 0
            ? (double)(
                Bills.Select(bill => bill.Savings).Order().Select((saved, i) => (2 * i + 1 - Bills.Count) * saved).Sum()
                / Settlement.Savings
                / Bills.Count
            )
            : null;

    /// <summary>Moret and Pinson's quality of service: Jain's index of the energy that each member trades locally. It is 1 if all trade as much.</summary>
    public double? QualityOfService =>
        Bills.Select(bill => (double)(bill.BoughtLocalKwh + bill.SoldLocalKwh)).ToList() is var kwh && kwh.Sum() > 0
            ? Math.Pow(kwh.Sum(), 2) / kwh.Count / kwh.Sum(one => one * one)
            : null;

    /// <summary>Their quality of experience: one less the standard deviation of members' prices over their range. A price is the cost of trading over the net kWh bought.</summary>
    public double? QualityOfExperience
    {
        get
        {
            var prices = Bills
                .Select(bill =>
                    (
                        Cost: bill.Cost - bill.PlantCost,
                        Kwh: bill.BoughtGridKwh + bill.BoughtLocalKwh - bill.SoldGridKwh - bill.SoldLocalKwh
                    )
                )
                .Where(net => net.Kwh != 0)
                .Select(net => (double)(net.Cost / net.Kwh))
                .ToList();
            if (prices.Count == 0)
                return null;
            var (mean, range) = (prices.Average(), prices.Max() - prices.Min());
            return range > 0 ? 1 - Math.Sqrt(prices.Average(price => Math.Pow(price - mean, 2))) / range : 1;
        }
    }

    /// <summary>Half the summed distance of members' savings from their Shapley values, over the most that can be saved: the share that would have to change hands.</summary>
    public double? ShapleyDistance =>
        OfPossible(marketSavings.Zip(Game.Shapley, (saved, value) => Math.Abs(saved - value)).Sum() / 2);

    /// <summary>The most by which sampling moves <see cref="ShapleyDistance"/>, at two standard errors for every member. It is 0 up to 12 members.</summary>
    public double? ShapleyError => OfPossible(Game.ShapleyErrors.Sum());

    /// <summary>What the group with the most to gain would gain by trading on its own, or 0. Above 12 members, it is the best of the groups tried.</summary>
    public double LeavingGain => Leavers.Gain > HalfCent ? Leavers.Gain : 0;

    internal TradingGame Game { get; }

    internal Leavers Leavers { get; }

    private IReadOnlyList<Bill> Bills => Settlement.Bills;

    /// <summary>Settles a community under each design, side by side, and measures each.</summary>
    /// <exception cref="InputException">The community's parts do not fit together, or it has no readings on the days to bill.</exception>
    public static IReadOnlyList<Comparison> Of(
        Community community,
        IReadOnlyList<Design> designs,
        SettlementOptions? options = null
    )
    {
        var (quiet, done, game) = (
            (options ?? new SettlementOptions()) with
            {
                Progress = null,
            },
            0,
            (TradingGame?)null
        );
        CommunityCheck.Run(community);
        var runs = Work.Map([null, .. designs], (Design? design) =>
        {
            var sides = new SideSavings(community.Members.Count);
            var settlement = design is null ? null : new SettlementRun(community, design, quiet).Settle(sides.Watch);
            if (design is null)
                game = new TradingGame(community, quiet);
            options?.Progress?.Report(Interlocked.Increment(ref done) / (designs.Count + 3.0));
            return (Settlement: settlement!, Sides: sides);
        })[1..];
        return
        [
            .. runs.Zip(game!.BestLeavers([.. runs.Select(run => MarketSavings(run.Settlement))]), (run, leavers) =>
                new Comparison(run.Settlement, run.Sides, game, leavers)
            ),
        ];
    }

    /// <summary>Unrounded, and before support, which is meant to be uneven.</summary>
    private static double[] MarketSavings(Settlement settlement) =>
        [.. settlement.Bills.Select(bill => (double)bill.Exact.Savings.Amount)];

    private double? OfPossible(double amount) =>
        Game.Shapley.Sum() is > HalfCent and var possible ? amount / possible : null;
}
