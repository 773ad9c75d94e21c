namespace Commonwatt;

/// <summary>What one interval's trades saved the members in need in it, and those with a surplus.</summary>
internal readonly record struct SavingsBySide(double Consumers, double Producers);

/// <summary>
/// Watches a settlement, and splits each interval's savings between the two sides of the market. Bills cannot tell
/// this, since a member may be on one side at noon and on the other at night.
/// </summary>
internal sealed class SideSavings(int members)
{
    // For the interval being watched: what each member received locally less what it paid, as a buyer and as a
    // seller, and what it is left to buy from the grid and sell to it.
    private readonly double[] incomeAsBuyer = new double[members];
    private readonly double[] incomeAsSeller = new double[members];
    private readonly Sides withGrid = new(members);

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
        FollowTrades(interval);

        var consumers = 0.0;
        var producers = 0.0;
        for (var member = 0; member < members; member++)
        {
            var (needs, surpluses) = interval.WithoutMarket;
            var boughtLess = needs[member] - withGrid.Buy[member];
            var soldMore = withGrid.Sell[member] - surpluses[member];
            var asBuyer = incomeAsBuyer[member] + Value(boughtLess, positions.BuyPrice[member]);
            var asSeller = incomeAsSeller[member] + Value(soldMore, positions.SellPrice[member]);

            // A member with one position is on its side with all that it does, such as selling on what it bought.
            var hasSurplus = positions.Surplus[member].IsPositive;
            var isOnlySeller = hasSurplus && !positions.Need[member].IsPositive;
            var producersPart = hasSurplus ? asSeller : 0;
            if (isOnlySeller)
                producersPart += asBuyer;

            producers += producersPart;
            consumers += asBuyer + asSeller - producersPart;
        }

        Intervals.Add(new SavingsBySide(consumers, producers));
    }

    private static double Value(Energy energy, Price price) => (double)energy.Micro * price.Nano / Money.PerOne;

    private void FollowTrades(ClearedInterval interval)
    {
        Array.Clear(incomeAsBuyer);
        Array.Clear(incomeAsSeller);
        interval.Dispatch.Open.CopyTo(withGrid);

        foreach (var trade in interval.Trades.All)
            Follow(trade, interval.Positions.LocalFee);

        foreach (var (member, amount) in interval.Trades.Transfers)
            incomeAsBuyer[member] -= amount.ToDouble();

        foreach (var (member, side, energy, price) in interval.Trades.Rewards)
            (side == Side.Buy ? incomeAsBuyer : incomeAsSeller)[member] += Value(energy, price);

        interval.Positions.LeaveToGrid(withGrid, withGrid);
    }

    private void Follow(Trade trade, Price localFee)
    {
        if (trade.Buyer != Trade.Nobody)
        {
            incomeAsBuyer[trade.Buyer] -= Value(trade.Energy, trade.Price + trade.Fee + localFee);
            withGrid.Buy[trade.Buyer] -= trade.Energy;
        }

        if (trade.Seller != Trade.Nobody)
        {
            incomeAsSeller[trade.Seller] += Value(trade.Energy, trade.Price - trade.SellerFee);
            withGrid.Sell[trade.Seller] -= trade.Energy;
        }
    }
}
