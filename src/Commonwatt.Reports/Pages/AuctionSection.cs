namespace Commonwatt.Reports;

/// <summary>What an auction adds to the report of a run.</summary>
internal static class AuctionSection
{
    private const int MostSteps = 400;
    private static readonly Colour[] TierColours = [Colour.Blue, Colour.Green, Colour.Orange, Colour.Purple];

    public static IEnumerable<Block> Of(Settlement settlement) =>
        settlement.Auction is not { } log
            ? []
            :
            [
                new Heading("The auction"),
                .. AboveGrid(settlement, log),
                Prices(settlement, log),
                Volumes(settlement, log, "Energy traded in each tier"),
                .. log.Telling is { } book ? [Curves(settlement, log, book)] : (Block[])[],
                new Grid(
                    "Tiers",
                    ["Tier", "kWh", "Value", "Access fees"],
                    [
                        .. Tiers(log)
                            .Select(tier =>
                                (string[])
                                    [
                                        Words.Sentence(Keyword.Of(tier)),
                                        Words.Number(log[tier].Energy.Kwh, 3),
                                        Words.Number(log[tier].Value.Amount, 2),
                                        Words.Number(log[tier].Fees.Amount, 2),
                                    ]
                            ),
                    ]
                )
                {
                    Note = $"Money in {settlement.Community.Currency}.",
                },
            ];

    public static Chart Volumes(Settlement settlement, AuctionLog log, string title)
    {
        var time = TimeBuckets.Whole(settlement, points: 100);
        return new Chart(
            title,
            "kWh",
            time.Labels,
            [
                .. Tiers(log)
                    .Select(tier => new Plot(
                        Words.Sentence(Keyword.Of(tier)),
                        Mark.StackedBars,
                        time.Sum(i => (double)log.Volumes[i][(int)tier].Kwh),
                        TierColours[(int)tier]
                    )),
            ]
        )
        {
            Half = true,
            Note = $"By {time.Unit}.",
        };
    }

    private static IEnumerable<Tier> Tiers(AuctionLog log) =>
        Enum.GetValues<Tier>().Where(tier => tier == Tier.Primary || log[tier].Energy.IsPositive);

    private static IEnumerable<Block> AboveGrid(Settlement settlement, AuctionLog log)
    {
        var times = log
            .Pool.Index()
            .Where(interval => interval.Item.AboveGrid)
            .Select(interval =>
                settlement.Community.Timeline.StartOf(settlement.Billed.First + interval.Index).DateTime
            )
            .ToList();
        if (times.Count == 0)
            yield break;
        var traded = settlement.Intervals.Count(totals => totals.Traded.IsPositive);
        yield return new Paragraphs(
            $"The pool cleared above a buyer's grid price in {Words.Number((decimal)times.Count, 0)} of the {Words.Count(traded, "interval")} in which it traded: "
                + $"first on {Words.Date(times[0], "d MMM yyyy 'at' HH:mm")}, last on {Words.Date(times[^1], "d MMM yyyy 'at' HH:mm")}, "
                + $"and most often in the hour from {times.CountBy(time => time.Hour).MaxBy(hour => hour.Value).Key:00}:00."
        );
    }

    private static Chart Prices(Settlement settlement, AuctionLog log)
    {
        var (time, community, totals) = (
            TimeBuckets.Whole(settlement, points: 400),
            settlement.Community,
            settlement.Intervals
        );
        var values = time.Sum(i => (double)(totals[i].Traded * (totals[i].Price ?? default)).Amount);
        Plot GridPrice(string name, Tariff tariff, Colour colour) =>
            new(name, Mark.Dashes, time.Mean(i => (double)tariff[settlement.Billed.First + i].PerKwh), colour);
        return new Chart(
            "The price over time",
            $"{community.Currency}/kWh",
            time.Labels,
            [
                new Plot(
                    "Local price",
                    Mark.Line,
                    values.Zip(time.Sum(i => (double)totals[i].Traded.Kwh), (value, kwh) =>
                        kwh > 0 ? value / kwh : null
                    ),
                    Colour.Blue
                ),
                .. log.Pool.Count > 0
                    ?
                    [
                        new Plot(
                            "Cost of the energy",
                            Mark.Line,
                            time.Mean(i => (double?)log.Pool[i].Cost?.PerKwh),
                            Colour.Orange
                        ),
                    ]
                    : (Plot[])[],
                GridPrice("Grid buy price", community.BuyPrice, Colour.Black),
                GridPrice("Grid sell price", community.SellPrice, Colour.Grey),
            ]
        )
        {
            Note = $"The mean of each {time.Unit}'s trades, by volume.",
        };
    }

    private static Chart Curves(Settlement settlement, AuctionLog log, BookPicture book)
    {
        var i = book.Interval - settlement.Billed.First;
        var (volume, top) = (log.Volumes[i][(int)Tier.Primary], (double)book.Asks[^1].Price.PerKwh);
        var demand =
            log.Pool.Count == 0
                ? Steps("Demand", book.Bids, Colour.Blue)
                : new Plot("Demand, at any price", Mark.Line, [0d, top], Colour.Blue)
                {
                    X = [(double)log.Pool[i].Demand.Kwh, (double)log.Pool[i].Demand.Kwh],
                };
        return new Chart(
            "Supply and demand",
            $"{settlement.Community.Currency}/kWh",
            null,
            demand,
            Steps("Supply", book.Asks, Colour.Orange)
        )
        {
            Note =
                $"On {Words.Date(settlement.Community.Timeline.StartOf(book.Interval).DateTime, "d MMM yyyy 'at' HH:mm")}, when most was traded: {Words.Kwh(volume.Kwh)}.",
            Across = "kWh",
            Half = true,
        };
    }

    private static Plot Steps(string name, Order[] orders, Colour colour)
    {
        var (points, kwh) = (new List<(double Kwh, double? Price)>(), 0d);
        foreach (var level in orders.GroupBy(order => order.Price))
        {
            points.Add((kwh, (double)level.Key.PerKwh));
            kwh += level.Sum(order => (double)order.Energy.Kwh);
        }

        points = [.. points.Where((_, i) => i % (1 + points.Count / MostSteps) == 0), (kwh, points[^1].Price)];
        return new Plot(name, Mark.Steps, points.Select(point => point.Price), colour)
        {
            X = points.Select(point => point.Kwh),
        };
    }
}
