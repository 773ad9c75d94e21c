namespace Commonwatt.Reports;

/// <summary>
/// The table in a run's report that has a row for each stretch between two changes, so that a reader can see that each
/// change took effect.
/// </summary>
internal static class TermsGrid
{
    public static Grid Of(Settlement settlement)
    {
        var timeline = settlement.Community.Timeline;
        var rows = settlement
            .Schedule.During(settlement.Billed)
            .ConvertAll(stretch => stretch with { Period = stretch.Period.Within(settlement.Billed) });

        return new GridBuilder<Stretch>("The terms over time", rows)
            .Text("From", stretch => Words.Day(timeline.DayOf(stretch.Period.First)))
            .Text("Design", stretch => stretch.Design.Name)
            .Number("Grid buy price", stretch => Mean(stretch.Terms.BuyPrice, stretch.Period), places: 4)
            .Number("Grid sell price", stretch => Mean(stretch.Terms.SellPrice, stretch.Period), places: 4)
            .Number("Local price", stretch => MeanLocalPrice(TotalsIn(stretch.Period, settlement)), places: 4)
            .Number(
                "Traded kWh",
                stretch => TotalsIn(stretch.Period, settlement).Sum(totals => totals.Traded.Kwh),
                places: 1
            )
            .Build(
                note: "A row starts wherever a setting or a member changes. "
                    + $"Prices are in {settlement.Community.Currency} per kWh: the grid's as a mean over time, "
                    + "and the local one as a mean over what was bought and sold."
            );
    }

    private static IEnumerable<int> IntervalsOf(Period period) => Enumerable.Range(period.First, period.Count);

    private static IEnumerable<IntervalTotals> TotalsIn(Period period, Settlement settlement) =>
        IntervalsOf(period).Select(interval => settlement.Intervals[interval - settlement.Billed.First]);

    private static decimal Mean(Tariff tariff, Period period) =>
        IntervalsOf(period).Average(interval => tariff[interval].PerKwh);

    private static decimal? MeanLocalPrice(IEnumerable<IntervalTotals> intervals)
    {
        var volume = Energy.Zero;
        var value = Money.Zero;
        foreach (var totals in intervals)
        {
            if (totals.Price is not { } price)
                continue;

            volume += totals.Traded;
            value += totals.Traded * price;
        }

        return volume.IsPositive ? (value / volume).PerKwh : null;
    }
}
