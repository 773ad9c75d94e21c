namespace Commonwatt;

/// <summary>What one member bought and sold in a book.</summary>
internal record struct BookAccount(Energy Bought, Energy Sold, Money Paid, Money Received);

/// <summary>The outcome of one order book that is cleared on its own, without meters or a grid.</summary>
/// <param name="Volume">The energy traded.</param>
/// <param name="Price">The mean price by volume, or null if nothing traded.</param>
/// <param name="Members">Everyone with an order, by id.</param>
internal sealed record SingleBook(Energy Volume, Price? Price, IReadOnlyList<(string Id, BookAccount Account)> Members)
{
    /// <summary>Clears some orders.</summary>
    /// <param name="orders">In their order of arrival.</param>
    /// <param name="design">Whose primary market clears them.</param>
    /// <param name="demand">If there is one, the orders are all asks, and are sold to it as in the pool.</param>
    public static SingleBook Clear(IReadOnlyList<PlacedOrder> orders, TwoTier design, Energy? demand)
    {
        string[] ids = [.. orders.Select(order => order.Member).Distinct().Order(StringComparer.Ordinal)];
        var indexOf = ids.Index().ToDictionary(id => id.Item, id => id.Index);

        var book = design.NewBook();
        foreach (var order in orders)
            book[order.Side].Add(indexOf[order.Member], order.Energy, order.Price);

        var trades = new Trades();
        if (demand is { } wanted)
            SellTo(wanted, book, trades);
        else
            design.ClearPrimary(book, trades);

        return SumUp(ids, trades);
    }

    private static void SellTo(Energy demand, OrderBook book, Trades trades)
    {
        var sale = book.SellTo(demand);
        foreach (var ask in sale.Asks)
            trades.Sell(ask.Member, ask.Energy, sale.Price);
    }

    private static SingleBook SumUp(string[] ids, Trades trades)
    {
        var accounts = new BookAccount[ids.Length];
        var volume = Energy.Zero;
        var totalValue = Money.Zero;
        foreach (var trade in trades.All)
        {
            var value = trade.Energy * trade.Price;
            volume += trade.Energy;
            totalValue += value;

            accounts[trade.Seller].Sold += trade.Energy;
            accounts[trade.Seller].Received += value;
            if (trade.Buyer == Trade.Nobody)
                continue;

            accounts[trade.Buyer].Bought += trade.Energy;
            accounts[trade.Buyer].Paid += value;
        }

        return new SingleBook(volume, volume.IsPositive ? totalValue / volume : null, [.. ids.Zip(accounts)]);
    }
}
