namespace Commonwatt;

/// <summary>Watches a run, and splits each interval's savings between those in need in it and those with a surplus.</summary>
internal sealed class SideSavings(int members)
{
    private readonly double[] saved = new double[members];
    private readonly Energy[] rest = new Energy[members];

    public List<(double Consumers, double Producers)> Intervals { get; } = [];

    /// <summary>Null where there are no savings to split.</summary>
    public double? ConsumersShare =>
        Intervals.Sum(sides => sides.Consumers + sides.Producers) is > 0.005 and var total
            ? Intervals.Sum(sides => sides.Consumers) / total
            : null;

    public void Watch(ClearedInterval cleared)
    {
        var positions = cleared.Positions;
        var trades = cleared.Trades;
        static double Amount(Money money) => (double)money.Femto / Money.PerOne;
        static double Value(Energy energy, Price price) => (double)energy.Micro * price.Nano / Money.PerOne;
        Array.Clear(saved);
        (trades.Dispatch?.Net ?? positions.Net).CopyTo(rest, 0);
        foreach (var trade in trades.All)
        {
            if (trade.Buyer != Trade.Nobody)
            {
                (saved[trade.Buyer], rest[trade.Buyer]) = (
                    saved[trade.Buyer] - Value(trade.Energy, trade.Price + trade.Fee + positions.LocalFee),
                    rest[trade.Buyer] - trade.Energy
                );
            }

            if (trade.Seller != Trade.Nobody)
            {
                (saved[trade.Seller], rest[trade.Seller]) = (
                    saved[trade.Seller] + Value(trade.Energy, trade.Price),
                    rest[trade.Seller] + trade.Energy
                );
            }
        }

        foreach (var (member, amount) in (ReadOnlySpan<Transfer>)[.. trades.Transfers, .. trades.SellerFees])
            saved[member] -= Amount(amount);
        var (consumers, producers) = (0d, 0d);
        for (var member = 0; member < members; member++)
        {
            double Grid(Energy net) =>
                Value(net, net.IsPositive ? positions.BuyPrice[member] : positions.SellPrice[member]);
            var saving =
                saved[member] + (positions.CannotTrade[member] ? 0 : Grid(positions.Net[member]) - Grid(rest[member]));
            (consumers, producers) =
                positions.Net[member] < Energy.Zero ? (consumers, producers + saving) : (consumers + saving, producers);
        }

        Intervals.Add((consumers, producers));
    }
}
