namespace Commonwatt.Reports;

/// <summary>The report of one settlement.</summary>
internal static class RunReport
{
    public static Report Of(Settlement settlement) =>
        new(
            settlement.Community.Name,
            Subtitle(settlement),
            [
                Headline(settlement),
                new Warnings(settlement.Warnings),
                Savings(settlement),
                .. Flows(settlement),
                Bills(settlement),
                .. settlement.Support is [_, ..] months
                    ? [Support(months, settlement.Community.Currency)]
                    : (Block[])[],
                .. AuctionSection.Of(settlement),
            ]
        );

    public static string Subtitle(Settlement settlement) =>
        $"{Words.Count(settlement.Bills.Count, "member")}, {Words.Days(settlement)}, under the design {settlement.Design.Name}";

    public static Figures Headline(Settlement settlement)
    {
        var (currency, bills) = (settlement.Community.Currency, settlement.Bills);
        return new Figures(
            new(
                "Saved by trading",
                Words.Money(settlement.Savings, currency),
                settlement.CostNoTrade > 0
                    ? $"{Words.Percent(settlement.Savings, settlement.CostNoTrade)} of the cost without trading"
                    : ""
            ),
            new(
                "Members pay",
                Words.Money(settlement.Cost, currency),
                $"{Words.Number(settlement.CostNoTrade, 2)} without trading, {Words.Number(settlement.CostGridOnly, 2)} without generation"
            ),
            new("Traded locally", Words.Kwh(settlement.TradedKwh), $"of {Words.Kwh(settlement.ConsumedKwh)} used"),
            new("Members worse off", $"{settlement.MembersWorseOff} of {bills.Count}", "than without trading")
        );
    }

    private static Chart Savings(Settlement settlement)
    {
        var bills = settlement.Bills.OrderByDescending(bill => bill.Savings).ToList();
        Plot Bars(string name, Colour colour, Func<Bill, bool> included) =>
            new(name, Mark.StackedBars, bills.Select(bill => included(bill) ? (double?)bill.Savings : null), colour);
        var gains = Bars("Saved", Colour.Blue, bill => !bill.IsWorseOff);
        return new Chart(
            "What each member saved",
            settlement.Community.Currency,
            bills.Select(bill => bill.Member.DisplayName),
            settlement.MembersWorseOff == 0 ? [gains] : [gains, Bars("Lost", Colour.Vermilion, bill => bill.IsWorseOff)]
        )
        {
            Note = "Against the same panels and batteries with no local market.",
        };
    }

    private static IEnumerable<Chart> Flows(Settlement settlement)
    {
        const string Note =
            "Above the line, where the energy used came from. Below it, the surplus that left the community.";
        var (day, whole) = (TimeBuckets.TimesOfDay(settlement), TimeBuckets.Whole(settlement, points: 62));
        var oneDay = settlement.FirstDay == settlement.LastDay;
        yield return new Chart(
            oneDay ? "The day's energy" : "A typical day",
            "kW",
            day.Labels,
            Sources(oneDay ? Mark.StackedBars : Mark.StackedArea, day.MeanKw)
        )
        {
            Note = oneDay ? Note : $"The mean of all days. {Note}",
            Half = !oneDay,
        };
        if (!oneDay)
        {
            yield return new Chart($"Energy by {whole.Unit}", "kWh", whole.Labels, Sources(Mark.StackedBars, whole.Kwh))
            {
                Note = Note,
                Half = true,
            };
        }
    }

    private static Plot[] Sources(Mark mark, Func<Func<IntervalTotals, Energy>, IEnumerable<double?>> values) =>
        [
            new(
                "Own panels, plants and batteries",
                mark,
                values(totals => totals.Consumed - totals.BoughtGrid - FromNeighbours(totals)),
                Colour.Orange
            ),
            new("From neighbours", mark, values(FromNeighbours), Colour.Green),
            new("From the grid", mark, values(totals => totals.BoughtGrid), Colour.Grey),
            new("Sold to the grid", mark, values(totals => -totals.SoldGrid), Colour.Sky),
        ];

    // An auction may sell the same energy twice, so what is traded can top what is used.
    private static Energy FromNeighbours(IntervalTotals totals) =>
        Energy.Min(totals.Traded, (totals.Consumed - totals.BoughtGrid).PositivePart);

    private static Grid Support(IEnumerable<SupportMonth> months, string currency) =>
        new(
            "Support for low-income households",
            ["Month", "Deficit", "From net buyers", "From net sellers", "Public money", "Carried on"],
            [
                .. months.Select(month =>
                    (string[])
                        [
                            Words.Month(month.Month),
                            .. new[]
                            {
                                month.Deficit,
                                month.Consumers,
                                month.Producers,
                                month.Public,
                                month.Carried,
                            }.Select(amount => Words.Number(amount, 2)),
                        ]
                ),
            ]
        )
        {
            Note = $"In {currency}. Members give only from what the local market saved them.",
        };

    private static Grid Bills(Settlement settlement) =>
        new(
            "Bills",
            ["Member", "Used", "Generated", "Bought locally", "Sold locally", "Cost without trading", "Cost", "Saved"],
            [
                .. settlement.Bills.Select(bill =>
                    (string[])
                        [
                            Words.Name(bill.Member),
                            .. new[]
                            {
                                bill.ConsumedKwh,
                                bill.GeneratedKwh,
                                bill.BoughtLocalKwh,
                                bill.SoldLocalKwh,
                            }.Select(kwh => Words.Number(kwh, 1)),
                            .. new[] { bill.CostNoTrade, bill.Cost, bill.Savings }.Select(amount =>
                                Words.Number(amount, 2)
                            ),
                        ]
                ),
            ]
        )
        {
            Note =
                $"Energy in kWh, money in {settlement.Community.Currency}. A negative cost is income. Every line is in bills.csv.",
        };
}
