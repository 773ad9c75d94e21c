namespace Commonwatt.Tests;

public class OrderBookTests
{
    // 5 kWh trade: the bids at 0.40 and 0.30 against the asks at 0.10 and 0.20. The bid at 0.24 and the ask at 0.36 stay out.
    private const string Book = "buy a 2 0.40, buy b 3 0.30, buy c 1 0.24, sell x 4 0.10, sell y 1 0.20, sell z 9 0.36";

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
        var members = Clear(Parse(Book), $"merit-order auction.settlement={rule}");
        Assert.Equal(
            (aPays, bPays, yGets),
            (members["a"].Paid.Amount, members["b"].Paid.Amount, members["y"].Received.Amount)
        );
    }

    [Fact]
    public void A_partly_filled_order_sets_the_equilibrium_price() =>
        Assert.Equal(
            -0.02m,
            Clear(Parse("buy a 1 0.3, sell x 2 -0.02"), "merit-order auction.settlement=equilibrium")["a"].Paid.Amount
        );

    [Theory]
    [InlineData("pro-rata", 0.5, 1.5)]
    [InlineData("larger-first", 0, 2)]
    [InlineData("first", 1, 1)]
    public void Each_tie_rule_fills_as_it_says(string rule, decimal early, decimal large)
    {
        var members = Clear(Parse("sell y 1 0.1, sell x 3 0.1, buy a 2 0.1"), $"merit-order auction.ties={rule}");
        Assert.Equal((early, large), (members["y"].Sold.Kwh, members["x"].Sold.Kwh));
    }

    [Fact]
    public void First_come_skips_asks_above_the_bid_and_keeps_them_for_later_buyers()
    {
        var members = Clear(Parse("sell x 1 0.3, sell y 2 0.1, buy a 1 0.2, buy b 2 0.5"), "first-come");
        Assert.Equal((0.15m, 0.40m + 0.30m), (members["a"].Paid.Amount, members["b"].Paid.Amount));
    }

    [Fact]
    public void Merit_order_reaches_the_gain_that_a_linear_program_does()
    {
        Assert.SkipUnless(Highs.IsInstalled, "HiGHS is packaged for Linux only.");
        ForSeeds(400, seed =>
        {
            var (orders, program) = (Random(seed), new Highs(0));
            foreach (var order in orders)
            {
                program.Variable(
                    0,
                    (double)order.Energy.Kwh,
                    Sign(order) * (double)order.Price.PerKwh,
                    0,
                    (0, Sign(order))
                );
            }

            var members = Clear(orders, $"merit-order auction.ties={Keyword.All<Ties>()[seed % 3]}");
            var gain = orders.Sum(order =>
                -Sign(order) * order.Price.PerKwh * (members[order.Member].Bought + members[order.Member].Sold).Kwh
            );
            Assert.Equal(-program.Minimum().Value, (double)gain, 1e-7);
        });

        static int Sign(PlacedOrder order) => order.Side == Side.Buy ? -1 : 1;
    }

    [Fact]
    public void First_come_agrees_with_a_plain_double_loop() => ForSeeds(400, seed =>
        {
            var orders = Random(seed);
            var open = orders.ToDictionary(order => order.Member, order => order.Energy.Kwh);
            foreach (var bid in orders.Where(order => order.Side == Side.Buy))
            {
                foreach (var ask in orders.Where(order => order.Side == Side.Sell && order.Price <= bid.Price))
                {
                    var kwh = Math.Min(open[bid.Member], open[ask.Member]);
                    open[bid.Member] -= kwh;
                    open[ask.Member] -= kwh;
                }
            }

            var members = Clear(orders, "first-come");
            Assert.All(orders, order =>
                Assert.Equal(
                    order.Energy.Kwh - open[order.Member],
                    (members[order.Member].Bought + members[order.Member].Sold).Kwh
                )
            );
        });

    [Fact]
    public void Shuffling_orders_changes_nothing_under_pro_rata() => ForSeeds(400, seed =>
        {
            PlacedOrder[] orders =
            [
                .. Random(seed).Select((order, i) => order with { Member = $"{order.Side}{i % 4}" }),
            ];
            var before = Clear(orders, "merit-order auction.settlement=bid");
            new Random(seed).Shuffle(orders);
            Assert.Equal(before, Clear(orders, "merit-order auction.settlement=bid"));
        });

    private static PlacedOrder[] Random(int seed)
    {
        var random = new Random(seed);
        return
        [
            .. Enumerable
                .Range(0, random.Next(1, 40))
                .Select(i => new PlacedOrder(
                    random.Pick(Side.Buy, Side.Sell),
                    $"m{i}",
                    new Energy(random.Pick(1_000_000, random.Next(1, 5_000_000))),
                    Price.Of(random.Next(-2, 8) * 0.05m)
                )),
        ];
    }

    private static PlacedOrder[] Parse(string book) =>
        [
            .. book.Split(", ")
                .Select(order => order.Split(' '))
                .Select(cells => new PlacedOrder(
                    Keyword.Parse<Side>(cells[0]).Value,
                    cells[1],
                    Energy.FromKwh(decimal.Parse(cells[2], null)),
                    Price.Of(decimal.Parse(cells[3], null))
                )),
        ];

    private static Dictionary<string, BookAccount> Clear(PlacedOrder[] orders, string design) =>
        SingleBook.Clear(orders, (TwoTier)DesignOf(design), null).Members.ToDictionary();
}
