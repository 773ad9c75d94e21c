namespace Commonwatt;

/// <summary>What one interval's trades saved the members in need in it, and those with a surplus.</summary>
internal readonly record struct SavingsBySide(double Consumers, double Producers);

/// <summary>
/// Watches a settlement, and splits each interval's savings between the two sides of the market. Bills cannot tell
/// this, since a member may be on one side at noon and on the other at night.
/// </summary>
internal sealed class SideSavings(int members)
{
    // For the interval being watched: what each member received locally less what it paid, and its need (positive) or
    // surplus that is left for the grid.
    private readonly double[] localIncome = new double[members];
    private readonly Energy[] remainders = new Energy[members];

    public List<SavingsBySide> Intervals { get; } = [];

    /// <summary>The share of all savings that went to those in need. Null if there are no savings to split.</summary>
    public double? ConsumersShare
    {
        get
        {
            var total = Intervals.Sum(sides => sides.Consumers + sides.Producers);
            return total > Money.HalfCent ? Intervals.Sum(sides => sides.Consumers) / total : null;
        }
    }

    public void Watch(ClearedInterval interval)
    {
        var positions = interval.Positions;
        FollowTrades(positions, interval.Trades);

        var consumers = 0.0;
        var producers = 0.0;
        for (var member = 0; member < members; member++)
        {
            var saving = localIncome[member] + GridCostAvoided(member, positions);
            if (positions.Net[member] < Energy.Zero)
                producers += saving;
            else
                consumers += saving;
        }

        Intervals.Add(new SavingsBySide(consumers, producers));
    }

    private static double Value(Energy energy, Price price) => (double)energy.Micro * price.Nano / Money.PerOne;

    private static double GridCost(int member, Energy net, Positions positions) =>
        Value(net, net.IsPositive ? positions.BuyPrice[member] : positions.SellPrice[member]);

    private void FollowTrades(Positions positions, Trades trades)
    {
        Array.Clear(localIncome);
        var netBeforeTrading = trades.Dispatch?.Net ?? positions.Net;
        netBeforeTrading.CopyTo(remainders, 0);

        foreach (var trade in trades.All)
        {
            if (trade.Buyer != Trade.Nobody)
            {
                localIncome[trade.Buyer] -= Value(trade.Energy, trade.Price + trade.Fee + positions.LocalFee);
                remainders[trade.Buyer] -= trade.Energy;
            }

            if (trade.Seller != Trade.Nobody)
            {
                localIncome[trade.Seller] += Value(trade.Energy, trade.Price);
                remainders[trade.Seller] += trade.Energy;
            }
        }

        foreach (var (member, amount) in trades.Transfers)
            localIncome[member] -= amount.ToDouble();
        foreach (var (member, amount) in trades.SellerFees)
            localIncome[member] -= amount.ToDouble();
    }

    private double GridCostAvoided(int member, Positions positions)
    {
        if (positions.CannotTrade[member])
            return 0;

        return GridCost(member, positions.Net[member], positions) - GridCost(member, remainders[member], positions);
    }
}
