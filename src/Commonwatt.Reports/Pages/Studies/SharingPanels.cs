namespace Commonwatt.Reports;

/// <summary>The panels A to E of the sharing paper's Figures 4 and 5, for one method.</summary>
internal sealed class SharingPanels(SharingRun run)
{
    private const int MostDots = 3000;

    // In pixels.
    private const double SmallestDot = 3;
    private const double LargestDot = 12;

    // It spares a run without trade a division by zero.
    private const decimal LeastKwh = 1e-9m;

    private readonly List<Bill> bills = [.. run.Settlement.Bills.OrderBy(bill => bill.Savings)];
    private readonly string currency = run.Settlement.Community.Currency;

    public Chart CostsAndSavings() =>
        ByMember(
            "A. Costs and savings",
            currency,
            new Plot("No generation", Mark.Line, bills.Select(bill => bill.CostGridOnly), Colour.Grey),
            new Plot("No trade", Mark.Line, bills.Select(bill => bill.CostNoTrade), Colour.Orange),
            new Plot("With trade", Mark.Dashes, bills.Select(bill => bill.Cost), Colour.Black),
            new Plot("Savings", Mark.Bars, bills.Select(bill => bill.Savings), Colour.Green)
        );

    public Chart SharesOfTrade()
    {
        var tradedKwh = Math.Max(LeastKwh, run.Settlement.TradedKwh);
        var bought = bills.Select(bill => 100 * bill.BoughtLocalKwh / tradedKwh);
        var sold = bills.Select(bill => 100 * bill.SoldLocalKwh / tradedKwh);

        return ByMember(
            "B. Share of the energy traded",
            "%",
            new Plot("Bought", Mark.StackedBars, bought, Colour.Blue),
            new Plot("Sold", Mark.StackedBars, sold, Colour.Vermilion)
        );
    }

    public Chart PriceRanks()
    {
        var buy = new Plot("Buy price", Mark.Dots, Percentiles(member => member.BuyFactor), Colour.Blue)
        {
            Sizes = DotSizes(bill => bill.BoughtLocalKwh),
        };
        var sell = new Plot("Sell price", Mark.Dots, Percentiles(member => member.SellFactor), Colour.Vermilion)
        {
            Sizes = DotSizes(bill => bill.SoldLocalKwh),
        };

        return ByMember("C. Rank of grid prices, sized by trade", "percentile", buy, sell);
    }

    public Chart GainsAndLosses()
    {
        var gains = bills.Select(bill => bill.IsWorseOff ? null : (double?)bill.Savings);
        var losses = bills.Select(bill => bill.IsWorseOff ? (double?)bill.Savings : null);

        return ByMember(
            "D. Does taking part pay?",
            currency,
            new Plot("Yes", Mark.StackedBars, gains, Colour.Green),
            new Plot("No", Mark.StackedBars, losses, Colour.Vermilion)
        );
    }

    public Chart SavingsByInterval()
    {
        var withSavings = run.Sides.Intervals.FindAll(sides => sides.Consumers != 0 || sides.Producers != 0);
        var drawn = withSavings.ThinnedTo(MostDots);
        var dots = new Plot("Interval", Mark.Dots, drawn.Select(sides => sides.Producers))
        {
            X = drawn.Select(sides => sides.Consumers),
            Sizes = drawn.Select(_ => SmallestDot),
        };

        return new Chart("E. Each interval's savings", $"{currency} to net producers", Labels: null, dots)
        {
            Width = PictureWidth.Third,
            Note = run.Settlement.Design.Name,
            Across = $"{currency} to net consumers",
        };
    }

    private Chart ByMember(string title, string unit, params Plot[] plots)
    {
        var numbers = Enumerable.Range(1, bills.Count).Select(number => $"{number}");
        return new Chart(title, unit, numbers, plots) { Width = PictureWidth.Third, Note = run.Settlement.Design.Name };
    }

    /// <summary>Each member's rank by a factor. Equal members share the middle of their ranks.</summary>
    private IEnumerable<decimal> Percentiles(Func<Member, decimal> factorOf)
    {
        var factors = bills.ConvertAll(bill => factorOf(bill.Member));
        foreach (var factor in factors)
        {
            var below = factors.Count(other => other < factor);
            var atOrBelow = factors.Count(other => other <= factor);
            yield return 100m * (below + atOrBelow) / 2 / factors.Count;
        }
    }

    /// <summary>A dot grows with the root of its energy, since the eye compares areas.</summary>
    private IEnumerable<double> DotSizes(Func<Bill, decimal> kwhOf)
    {
        var mostKwh = Math.Max(LeastKwh, bills.Max(kwhOf));
        var shares = bills.Select(bill => (double)(kwhOf(bill) / mostKwh));
        return shares.Select(share => SmallestDot + (LargestDot - SmallestDot) * Math.Sqrt(share));
    }
}
