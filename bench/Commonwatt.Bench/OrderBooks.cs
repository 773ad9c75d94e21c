namespace Commonwatt.Bench;

/// <summary>Fills, sorts, clears and pairs a book of random orders. Even members bid, and odd ones ask.</summary>
internal static class OrderBooks
{
    public static void Run()
    {
        // Small books take turns, so that the processor cannot learn one book's branches.
        TimeBooks(size: 1_000, bookCount: 64);
        TimeBooks(size: 1_000_000, bookCount: 1);
    }

    private static void TimeBooks(int size, int bookCount)
    {
        var random = new Random(1);
        var books = Enumerable.Range(0, bookCount).Select(_ => RandomOrders(size, random)).ToArray();

        var turn = 0;
        Order[] NextBook()
        {
            turn = (turn + 1) % bookCount;
            return books[turn];
        }

        var book = new OrderBook(Ties.ProRata);
        var trades = new Trades();
        Measure.Call($"baseline: {size:N0} orders in LINQ and decimals", () => $"{ClearPlainly(NextBook())} trades");
        Measure.Call($"{size:N0} orders", () => $"{Clear(NextBook(), book, trades)} trades");
    }

    /// <summary>Orders of up to 5 kWh, at prices from 0.05 to 0.40.</summary>
    private static Order[] RandomOrders(int count, Random random)
    {
        var orders = new Order[count];
        for (var member = 0; member < count; member++)
        {
            var energy = Energy.FromKwh(random.Next(1, 5000) / 1000m);
            var price = Price.Of(random.Next(500, 4000) / 10_000m);
            orders[member] = new Order(member, energy, price);
        }

        return orders;
    }

    private static bool IsBid(int member) => member % 2 == 0;

    /// <summary>Returns the number of trades.</summary>
    private static int Clear(Order[] orders, OrderBook book, Trades trades)
    {
        book.Reset();
        trades.Reset();
        foreach (var order in orders)
        {
            var side = IsBid(order.Member) ? book.Bids : book.Asks;
            side.Add(order.Member, order.Energy, order.Price);
        }

        book.ClearByMerit(new Terms(Pricing.Midpoint), trades);
        return trades.All.Length;
    }

    /// <summary>Pairs the best bid with the best ask until their prices cross. Returns the number of trades.</summary>
    private static int ClearPlainly(Order[] orders)
    {
        var plain = orders.Select(order => (order.Member, order.Energy.Kwh, order.Price.PerKwh)).ToList();
        var bids = plain.Where(order => IsBid(order.Member)).OrderByDescending(order => order.PerKwh).ToArray();
        var asks = plain.Where(order => !IsBid(order.Member)).OrderBy(order => order.PerKwh).ToArray();

        var trades = new List<(int Buyer, int Seller, decimal Kwh)>();
        var bid = 0;
        var ask = 0;
        while (bid < bids.Length && ask < asks.Length && bids[bid].PerKwh >= asks[ask].PerKwh)
        {
            var kwh = Math.Min(bids[bid].Kwh, asks[ask].Kwh);
            trades.Add((bids[bid].Member, asks[ask].Member, kwh));
            bids[bid].Kwh -= kwh;
            asks[ask].Kwh -= kwh;

            if (bids[bid].Kwh == 0)
                bid++;
            if (asks[ask].Kwh == 0)
                ask++;
        }

        return trades.Count;
    }
}
