namespace Commonwatt.Reports;

/// <summary>The charts in a run's report that show where the energy came from, and where the surplus went.</summary>
internal static class EnergySection
{
    // Two months are still drawn day by day.
    private const int MostBars = 62;

    private const string Legend =
        "Above the line, where the energy used came from. Below it, the surplus that left the community.";

    private static readonly Layer[] Layers =
    [
        new("Own panels, plants and batteries", Colour.Orange, FromOwnSources),
        new("From neighbours", Colour.Green, FromNeighbours),
        new("From the grid", Colour.Grey, totals => totals.BoughtGrid),
        new("Sold to the grid", Colour.Sky, totals => -totals.SoldGrid),
    ];

    public static Chart[] Of(Settlement settlement) =>
        settlement.FirstDay == settlement.LastDay
            ? [OnlyDay(settlement)]
            : [TypicalDay(settlement), WholePeriod(settlement)];

    private static Chart OnlyDay(Settlement settlement) =>
        PowerByTimeOfDay(settlement, "The day's energy", Mark.StackedBars) with
        {
            Note = Legend,
        };

    private static Chart TypicalDay(Settlement settlement) =>
        PowerByTimeOfDay(settlement, "A typical day", Mark.StackedArea) with
        {
            Note = $"The mean of all days. {Legend}",
            Width = PictureWidth.Half,
        };

    private static Chart PowerByTimeOfDay(Settlement settlement, string title, Mark mark)
    {
        var time = TimeBuckets.TimesOfDay(settlement);
        var plots = Layers.Select(layer => new Plot(layer.Name, mark, time.MeanKw(layer.EnergyOf), layer.Colour));

        return new Chart(title, "kW", time.Labels, [.. plots]);
    }

    private static Chart WholePeriod(Settlement settlement)
    {
        var time = TimeBuckets.Whole(settlement, MostBars);
        Plot Bars(Layer layer) => new(layer.Name, Mark.StackedBars, time.Kwh(layer.EnergyOf), layer.Colour);

        return new Chart($"Energy by {time.Unit}", "kWh", time.Labels, [.. Layers.Select(Bars)])
        {
            Note = Legend,
            Width = PictureWidth.Half,
        };
    }

    private static Energy FromOwnSources(IntervalTotals totals) =>
        totals.Consumed - totals.BoughtGrid - FromNeighbours(totals);

    /// <summary>An auction may sell the same energy twice, so what is traded can top what is used.</summary>
    private static Energy FromNeighbours(IntervalTotals totals) =>
        Energy.Min(totals.Traded, (totals.Consumed - totals.BoughtGrid).PositivePart);

    /// <summary>One of the kinds of energy that the charts stack.</summary>
    private sealed record Layer(string Name, Colour Colour, Func<IntervalTotals, Energy> EnergyOf);
}
