namespace Commonwatt.Reports;

internal static class SharingStudyReport
{
    private const int MostDots = 3000;

    public static Report Of(SharingStudy study) =>
        new(
            "Three ways to share the savings",
            $"{study.Equal[0].Settlement.Community.Name}, {Words.Days(study.Equal[0].Settlement)}",
            [
                new Paragraphs(
                    "The experiment of Empowering Energy Communities, by Gonzalez-Asenjo, Izquierdo and Sedano. Its households' data are not published, so our figures come from other homes.",
                    "A member is a net consumer in the intervals in which it is in need, and a net producer in those in which it has a surplus. Members are numbered from the least savings to the most."
                ),
                new Warnings(study.Equal[0].Settlement.Warnings),
                Table(study),
                StudyParts.Findings("The paper's findings", study.Findings()),
                new Heading("Equal prices (Figure 4)"),
                .. Rows(study.Equal),
                new Heading("Unequal prices (Figure 5)"),
                .. Rows(study.Unequal),
            ]
        );

    public static Grid Table(SharingStudy study) =>
        new(
            "Table 2",
            [
                "Prices",
                "Method",
                "Self-consumption saves, %",
                "Printed self-consumption",
                "Trading saves, %",
                "Printed trading",
                "To net consumers, %",
                "Printed consumers",
                "To net producers, %",
            ],
            [
                .. study
                    .Equal.Concat(study.Unequal)
                    .Select(
                        (run, i) =>
                            (string[])
                                [
                                    i < study.Equal.Length ? "equal" : "unequal",
                                    run.Settlement.Design.Name,
                                    .. new[]
                                    {
                                        100 * run.SelfConsumption,
                                        run.Printed.SelfConsumption,
                                        100 * run.Trading,
                                        run.Printed.Trading,
                                        (decimal?)(100 * run.Sides.ConsumersShare),
                                        run.Printed.Consumers,
                                        (decimal?)(100 - 100 * run.Sides.ConsumersShare),
                                    }.Select(value => Words.Number(value, 2)),
                                ]
                    ),
            ]
        )
        {
            Note = "Savings are shares of the cost without any generation.",
        };

    /// <summary>Five rows, with a column for each method.</summary>
    private static IEnumerable<Chart> Rows(SharingRun[] runs) =>
        runs.Select(Column)
            .SelectMany(column => column.Index())
            .OrderBy(chart => chart.Index)
            .Select(chart => chart.Item);

    private static Chart[] Column(SharingRun run)
    {
        var (bills, currency) = (
            run.Settlement.Bills.OrderBy(bill => bill.Savings).ToList(),
            run.Settlement.Community.Currency
        );
        var traded = Math.Max(1e-9m, run.Settlement.TradedKwh);
        Chart Members(string title, string unit, params Plot[] plots) =>
            new(title, unit, bills.Select((_, i) => $"{i + 1}"), plots)
            {
                Third = true,
                Note = run.Settlement.Design.Name,
            };
        Plot Ranks(string name, Func<Bill, decimal> factor, Func<Bill, decimal> kwh, Colour colour) =>
            new(
                name,
                Mark.Dots,
                bills.Select(bill =>
                    100m
                    * (
                        bills.Count(other => factor(other) < factor(bill))
                        + bills.Count(other => factor(other) <= factor(bill))
                    )
                    / 2
                    / bills.Count
                ),
                colour
            )
            {
                Sizes = bills.Select(bill => 3 + 9 * Math.Sqrt((double)(kwh(bill) / Math.Max(1e-9m, bills.Max(kwh))))),
            };
        var intervals = run.Sides.Intervals.FindAll(sides => sides != default);
        intervals = [.. intervals.Where((_, i) => i % (1 + intervals.Count / MostDots) == 0)];
        return
        [
            Members(
                "A. Costs and savings",
                currency,
                new("No generation", Mark.Line, bills.Select(bill => bill.CostGridOnly), Colour.Grey),
                new("No trade", Mark.Line, bills.Select(bill => bill.CostNoTrade), Colour.Orange),
                new("With trade", Mark.Dashes, bills.Select(bill => bill.Cost), Colour.Black),
                new("Savings", Mark.Bars, bills.Select(bill => bill.Savings), Colour.Green)
            ),
            Members(
                "B. Share of the energy traded",
                "%",
                new("Bought", Mark.StackedBars, bills.Select(bill => 100 * bill.BoughtLocalKwh / traded), Colour.Blue),
                new("Sold", Mark.StackedBars, bills.Select(bill => 100 * bill.SoldLocalKwh / traded), Colour.Vermilion)
            ),
            Members(
                "C. Rank of grid prices, sized by trade",
                "percentile",
                Ranks("Buy price", bill => bill.Member.BuyFactor, bill => bill.BoughtLocalKwh, Colour.Blue),
                Ranks("Sell price", bill => bill.Member.SellFactor, bill => bill.SoldLocalKwh, Colour.Vermilion)
            ),
            Members(
                "D. Does taking part pay?",
                currency,
                new(
                    "Yes",
                    Mark.StackedBars,
                    bills.Select(bill => bill.IsWorseOff ? null : (double?)bill.Savings),
                    Colour.Green
                ),
                new(
                    "No",
                    Mark.StackedBars,
                    bills.Select(bill => bill.IsWorseOff ? (double?)bill.Savings : null),
                    Colour.Vermilion
                )
            ),
            new(
                "E. Each interval's savings",
                $"{currency} to net producers",
                null,
                new Plot("Interval", Mark.Dots, intervals.Select(sides => (double?)sides.Producers))
                {
                    X = intervals.Select(sides => sides.Consumers),
                    Sizes = intervals.Select(_ => 3d),
                }
            )
            {
                Third = true,
                Note = run.Settlement.Design.Name,
                Across = $"{currency} to net consumers",
            },
        ];
    }
}
