namespace Commonwatt.Bench;

/// <summary>Fills, sorts, clears and pairs a book of random orders.</summary>
internal static class OrderBooks
{
    public static void Run()
    {
        foreach (var size in (int[])[1_000, 1_000_000])
        {
            // Several books in turn, so that the processor cannot learn one book's branches.
            var random = new Random(1);
            var books = Enumerable
                .Range(0, size < 10_000 ? 64 : 1)
                .Select(_ =>
                    Enumerable
                        .Range(0, size)
                        .Select(member => new Order(
                            member,
                            new Energy(1000 * random.Next(1, 5000)),
                            new Price(100_000L * random.Next(500, 4000))
                        ))
                        .ToArray()
                )
                .ToArray();
            var (book, trades, turn) = (new OrderBook(Ties.ProRata), new Trades(), 0);
            Measure.Call($"baseline: {size:N0} orders in LINQ and decimals", () =>
                $"{Plain(books[turn++ % books.Length])} trades"
            );
            Measure.Call($"{size:N0} orders", () =>
            {
                book.Reset();
                trades.Reset();
                foreach (var order in books[turn++ % books.Length])
                    (order.Member % 2 == 0 ? book.Bids : book.Asks).Add(order.Member, order.Energy, order.Price);
                book.ClearByMerit(new Terms(Pricing.Midpoint), trades);
                return $"{trades.All.Length} trades";
            });
        }
    }

    private static int Plain(Order[] orders)
    {
        var sides = orders
            .Select(order => (order.Member, order.Energy.Kwh, order.Price.PerKwh))
            .ToLookup(order => order.Member % 2 == 0);
        var (bids, asks) = (
            sides[true].OrderByDescending(order => order.PerKwh).ToArray(),
            sides[false].OrderBy(order => order.PerKwh).ToArray()
        );
        var trades = new List<(int, int, decimal)>();
        for (int b = 0, a = 0; b < bids.Length && a < asks.Length && bids[b].PerKwh >= asks[a].PerKwh; )
        {
            var kwh = Math.Min(bids[b].Kwh, asks[a].Kwh);
            trades.Add((bids[b].Member, asks[a].Member, kwh));
            b += (bids[b].Kwh -= kwh) == 0 ? 1 : 0;
            a += (asks[a].Kwh -= kwh) == 0 ? 1 : 0;
        }

        return trades.Count;
    }
}
