using System.Globalization;

namespace Commonwatt.Tests;

/// <summary>One book of orders, cleared in merit order or first come, first served.</summary>
public class OrderBookTests
{
    private const int Seeds = 400;

    [Theory]
    [InlineData("clearing-price", 0.40, 0.60, 0.20)]
    [InlineData("midpoint", 0.50, 0.75, 0.25)]
    [InlineData("equilibrium", 0.54, 0.81, 0.27)]
    [InlineData("bid", 0.80, 0.90, 0.30)]
    [InlineData("ask", 0.20, 0.40, 0.20)]
    public void Each_settlement_rule_prices_as_worked_out_on_paper(
        string rule,
        decimal aPays,
        decimal bPays,
        decimal yGets
    )
    {
        // 5 kWh trade: the bids at 0.40 and 0.30 against the asks at 0.10 and 0.20. The other two orders stay out.
        var book = Book("buy a 2 0.40, buy b 3 0.30, buy c 1 0.24, sell x 4 0.10, sell y 1 0.20, sell z 9 0.36");

        var accounts = Clear(book, $"merit-order auction.settlement={rule}");

        Assert.Equal(aPays, accounts["a"].Paid.Amount);
        Assert.Equal(bPays, accounts["b"].Paid.Amount);
        Assert.Equal(yGets, accounts["y"].Received.Amount);
    }

    [Fact]
    public void A_partly_filled_order_sets_the_equilibrium_price()
    {
        var book = Book("buy a 1 0.3, sell x 2 -0.02");

        var accounts = Clear(book, "merit-order auction.settlement=equilibrium");

        Assert.Equal(-0.02m, accounts["a"].Paid.Amount);
    }

    [Theory]
    [InlineData("pro-rata", 0.5, 1.5)]
    [InlineData("larger-first", 0, 2)]
    [InlineData("first", 1, 1)]
    public void Each_tie_rule_fills_as_it_says(string rule, decimal earlySells, decimal largeSells)
    {
        var book = Book("sell y 1 0.1, sell x 3 0.1, buy a 2 0.1");

        var accounts = Clear(book, $"merit-order auction.ties={rule}");

        Assert.Equal(earlySells, accounts["y"].Sold.Kwh);
        Assert.Equal(largeSells, accounts["x"].Sold.Kwh);
    }

    [Fact]
    public void First_come_skips_asks_above_the_bid_and_keeps_them_for_later_buyers()
    {
        var book = Book("sell x 1 0.3, sell y 2 0.1, buy a 1 0.2, buy b 2 0.5");

        var accounts = Clear(book, "first-come");

        // Each pair meets in the middle: a with y, and then b with x and with the rest of y.
        Assert.Equal(0.15m, accounts["a"].Paid.Amount);
        Assert.Equal(0.40m + 0.30m, accounts["b"].Paid.Amount);
    }

    [Fact]
    public void Merit_order_reaches_the_gain_that_a_linear_program_does()
    {
        Assert.SkipUnless(Highs.IsInstalled, "HiGHS is packaged for Linux only.");
        ForSeeds(Seeds, seed =>
        {
            var book = RandomBook(seed);
            var ties = Keyword.All<Ties>()[seed % 3];

            var accounts = Clear(book, $"merit-order auction.ties={ties}");

            var cost = book.Sum(order => SupplySign(order) * order.Price.PerKwh * FilledKwh(order, accounts));
            Assert.Equal(LeastCostByHighs(book), (double)cost, 1e-7);
        });
    }

    [Fact]
    public void First_come_agrees_with_a_plain_double_loop()
    {
        ForSeeds(Seeds, seed =>
        {
            var book = RandomBook(seed);

            var accounts = Clear(book, "first-come");

            Assert.Equal(FilledByDoubleLoop(book), book.Select(order => FilledKwh(order, accounts)));
        });
    }

    [Fact]
    public void Shuffling_orders_changes_nothing_under_pro_rata()
    {
        ForSeeds(Seeds, seed =>
        {
            // Four buyers and four sellers share the orders, so most have several.
            var book = RandomBook(seed).Select((order, i) => order with { Member = $"{order.Side}{i % 4}" }).ToArray();
            var unshuffled = Clear(book, "merit-order auction.settlement=bid");

            new Random(seed).Shuffle(book);
            var shuffled = Clear(book, "merit-order auction.settlement=bid");

            Assert.Equal(unshuffled, shuffled);
        });
    }

    /// <summary>Reads orders such as "buy a 2 0.40", which is the side, the member, the kWh and the price.</summary>
    private static PlacedOrder[] Book(string orders) => Array.ConvertAll(orders.Split(", "), ReadOrder);

    private static PlacedOrder ReadOrder(string order)
    {
        var words = order.Split(' ');
        var kwh = decimal.Parse(words[2], CultureInfo.InvariantCulture);
        var price = decimal.Parse(words[3], CultureInfo.InvariantCulture);
        return new PlacedOrder(Keyword.Parse<Side>(words[0]).Value, words[1], Energy.FromKwh(kwh), Price.Of(price));
    }

    /// <summary>Each member has one order. Ten prices and many orders of just 1 kWh make ties common.</summary>
    private static PlacedOrder[] RandomBook(int seed)
    {
        var random = new Random(seed);
        var book = new PlacedOrder[random.Next(1, 40)];
        for (var i = 0; i < book.Length; i++)
        {
            var side = random.Pick(Side.Buy, Side.Sell);
            var energy = new Energy(random.Pick(1_000_000, random.Next(1, 5_000_000)));
            var price = Price.Of(random.Next(-2, 8) * 0.05m);
            book[i] = new PlacedOrder(side, $"m{i}", energy, price);
        }

        return book;
    }

    private static Dictionary<string, BookAccount> Clear(PlacedOrder[] book, string design) =>
        SingleBook.Clear(book, (TwoTier)DesignOf(design), null).Members.ToDictionary();

    private static decimal FilledKwh(PlacedOrder order, Dictionary<string, BookAccount> accounts) =>
        (accounts[order.Member].Bought + accounts[order.Member].Sold).Kwh;

    private static int SupplySign(PlacedOrder order) => order.Side == Side.Sell ? 1 : -1;

    /// <summary>The sellers' cost less the buyers' value, which is the gain with its sign turned.</summary>
    private static double LeastCostByHighs(PlacedOrder[] book)
    {
        var program = new Highs(0);
        foreach (var order in book)
        {
            var sign = SupplySign(order);
            program.Variable(0, (double)order.Energy.Kwh, sign * (double)order.Price.PerKwh, 0, (0, sign));
        }

        return program.Minimum().Value;
    }

    /// <summary>Each order's filled kWh, when each bid in turn takes from each ask that it can afford.</summary>
    private static IEnumerable<decimal> FilledByDoubleLoop(PlacedOrder[] book)
    {
        var openKwh = book.ToDictionary(order => order.Member, order => order.Energy.Kwh);
        foreach (var bid in book.Where(order => order.Side == Side.Buy))
        {
            foreach (var ask in book.Where(order => order.Side == Side.Sell && order.Price <= bid.Price))
            {
                var kwh = Math.Min(openKwh[bid.Member], openKwh[ask.Member]);
                openKwh[bid.Member] -= kwh;
                openKwh[ask.Member] -= kwh;
            }
        }

        return book.Select(order => order.Energy.Kwh - openKwh[order.Member]);
    }
}
