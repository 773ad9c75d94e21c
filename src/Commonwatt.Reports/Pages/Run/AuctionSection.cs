namespace Commonwatt.Reports;

/// <summary>What an auction adds to the report of a run.</summary>
internal sealed class AuctionSection(Settlement settlement, AuctionLog log)
{
    private const int MostBars = 100;
    private const int MostPointsOnLine = 400;

    private string Currency => settlement.Community.Currency;

    /// <summary>The primary market, and those of the other tiers that traded.</summary>
    private IEnumerable<Tier> TiersShown =>
        Enum.GetValues<Tier>().Where(tier => tier == Tier.Primary || log[tier].Energy.IsPositive);

    /// <summary>It is empty under a design that is no auction.</summary>
    public static List<Block> Of(Settlement settlement) =>
        settlement.Auction is null ? [] : new AuctionSection(settlement, settlement.Auction).Blocks();

    /// <summary>The energy that each tier of an auction traded over time.</summary>
    public static Chart Volumes(Settlement settlement, string title) =>
        new AuctionSection(settlement, settlement.Auction!).Volumes(title);

    private List<Block> Blocks()
    {
        List<Block> blocks = [new Heading("The auction")];

        var timesAboveGrid = TimesAboveGridPrice();
        if (timesAboveGrid.Count > 0)
            blocks.Add(AboveGridPrice(timesAboveGrid));

        blocks.Add(Prices());
        blocks.Add(Volumes("Energy traded in each tier"));
        if (log.BusiestBook is not null)
            blocks.Add(SupplyAndDemand(log.BusiestBook));

        blocks.Add(TierTotals());
        return blocks;
    }

    private List<DateTime> TimesAboveGridPrice()
    {
        var times = new List<DateTime>();
        foreach (var (row, pool) in log.Pool.Index())
        {
            if (pool.AboveGrid)
                times.Add(StartOf(row));
        }

        return times;
    }

    private Paragraphs AboveGridPrice(List<DateTime> times)
    {
        var intervalsTraded = settlement.Intervals.Count(totals => totals.Traded.IsPositive);
        var commonestHour = times.CountBy(time => time.Hour).MaxBy(hour => hour.Value).Key;

        return new Paragraphs(
            $"The pool cleared above a buyer's grid price in {Words.Whole(times.Count)} of the "
                + $"{Words.Count(intervalsTraded, "interval")} in which it traded: first on {DayAndTime(times[0])}, "
                + $"last on {DayAndTime(times[^1])}, and most often in the hour from {commonestHour:00}:00."
        );
    }

    private Chart Prices()
    {
        var time = TimeBuckets.Whole(settlement, MostPointsOnLine);

        List<Plot> plots = [new Plot("Local price", Mark.Line, LocalPrices(time), Colour.Blue)];
        if (log.IsPool)
        {
            var costs = time.Mean(row => (double?)log.Pool[row].Cost?.PerKwh);
            plots.Add(new Plot("Cost of the energy", Mark.Line, costs, Colour.Orange));
        }

        plots.Add(new Plot("Grid buy price", Mark.Dashes, MeanPrices(time, terms => terms.BuyPrice), Colour.Black));
        plots.Add(new Plot("Grid sell price", Mark.Dashes, MeanPrices(time, terms => terms.SellPrice), Colour.Grey));

        return new Chart("The price over time", $"{Currency}/kWh", time.Labels, plots)
        {
            Note = $"The mean of each {time.Unit}'s trades, by volume.",
        };
    }

    private IEnumerable<double?> LocalPrices(TimeBuckets time)
    {
        static Money ValueOf(IntervalTotals totals) => totals.Traded * totals.Price.GetValueOrDefault();

        var values = time.Sum(row => (double)ValueOf(settlement.Intervals[row]).Amount);
        var volumes = time.Sum(row => (double)settlement.Intervals[row].Traded.Kwh);
        return values.Zip(volumes, (value, kwh) => kwh > 0 ? value / kwh : null);
    }

    private IEnumerable<double?> MeanPrices(TimeBuckets time, Func<Community, Tariff> price)
    {
        var prices = settlement.PricesBilled(price).ToList();
        return time.Mean(row => (double)prices[row].PerKwh);
    }

    private Chart Volumes(string title)
    {
        var time = TimeBuckets.Whole(settlement, MostBars);

        var plots = new List<Plot>();
        foreach (var tier in TiersShown)
        {
            var kwh = time.Sum(row => (double)log.Volumes[row][(int)tier].Kwh);
            plots.Add(new Plot(NameOf(tier), Mark.StackedBars, kwh, ColourOf(tier)));
        }

        return new Chart(title, "kWh", time.Labels, plots) { Width = PictureWidth.Half, Note = $"By {time.Unit}." };
    }

    private Chart SupplyAndDemand(BookPicture book)
    {
        var row = book.Interval - settlement.Billed.First;
        var volume = log.Volumes[row][(int)Tier.Primary];

        var supply = OrderCurve("Supply", book.Asks, Colour.Orange);
        var demand =
            book.Bids.Length == 0
                ? DemandAtAnyPrice(log.Pool[row].Demand, highestAsk: book.Asks[^1].Price)
                : OrderCurve("Demand", book.Bids, Colour.Blue);

        return new Chart("Supply and demand", $"{Currency}/kWh", Labels: null, demand, supply)
        {
            Note = $"On {DayAndTime(StartOf(row))}, when most was traded: {Words.Kwh(volume.Kwh)}.",
            Across = "kWh",
            Width = PictureWidth.Half,
        };
    }

    /// <summary>A staircase with a step for each price, which starts at the energy of all better orders.</summary>
    private static Plot OrderCurve(string name, Order[] bestFirst, Colour colour)
    {
        var steps = new List<Step>();
        var kwh = 0d;
        foreach (var orders in bestFirst.GroupBy(order => order.Price))
        {
            steps.Add(new Step(kwh, (double)orders.Key.PerKwh));
            kwh += orders.Sum(order => (double)order.Energy.Kwh);
        }

        // One more point gives the last step its width.
        List<Step> points = [.. steps.ThinnedTo(MostPointsOnLine), new Step(kwh, steps[^1].Price)];
        return new Plot(name, Mark.Steps, points.Select(point => point.Price), colour)
        {
            X = points.Select(point => point.Kwh),
        };
    }

    /// <summary>An upright line, as high as the supply's curve.</summary>
    private static Plot DemandAtAnyPrice(Energy demand, Price highestAsk)
    {
        decimal[] prices = [0, highestAsk.PerKwh];
        var kwh = (double)demand.Kwh;

        return new Plot("Demand, at any price", Mark.Line, prices, Colour.Blue) { X = [kwh, kwh] };
    }

    private Grid TierTotals() =>
        new GridBuilder<Tier>("Tiers", TiersShown)
            .Text("Tier", NameOf)
            .Number("kWh", tier => log[tier].Energy.Kwh, places: 3)
            .Number("Value", tier => log[tier].Value.Amount, places: 2)
            .Number("Access fees", tier => log[tier].Fees.Amount, places: 2)
            .Build(note: $"Money in {Currency}.");

    /// <summary>The log has a row for each billed interval.</summary>
    private DateTime StartOf(int row) => settlement.Community.Timeline.StartOf(settlement.Billed.First + row).DateTime;

    private static string DayAndTime(DateTime time) => Words.Date(time, "d MMM yyyy 'at' HH:mm");

    private static string NameOf(Tier tier) => Words.Label(Keyword.Of(tier));

    private static Colour ColourOf(Tier tier) =>
        tier switch
        {
            Tier.Primary => Colour.Blue,
            Tier.Vulnerable => Colour.Green,
            Tier.Fee => Colour.Orange,
            _ => Colour.Purple,
        };

    /// <summary>Where a price begins on a curve of supply or demand.</summary>
    private sealed record Step(double Kwh, double Price);
}
