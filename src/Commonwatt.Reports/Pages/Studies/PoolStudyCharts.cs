namespace Commonwatt.Reports;

/// <summary>The charts of the pool study. Each shows the course of a day, as the mean of all days.</summary>
internal sealed class PoolStudyCharts(PoolStudy study)
{
    private readonly TimeBuckets time = TimeBuckets.TimesOfDay(study.Scenario(1).WithoutCartel);
    private readonly string perKwh = $"{study.Scenario(1).WithoutCartel.Community.Currency}/kWh";

    /// <summary>A value of one interval in a scenario, or null for a gap.</summary>
    private delegate double? Measure(PoolScenario scenario, int interval);

    public Chart[] All() =>
        [
            ByScenario("Clearing price", perKwh, Price, "A gap means that nobody needed energy."),
            ByScenario(
                "Price less the cost of the energy",
                perKwh,
                Markup,
                "Below zero, sellers do not cover their levelised costs."
            ),
            ByScenario("Energy on offer", "kWh", OfferedKwh),
            ByScenario("Energy stored", "kWh", StoredKwh),
            ByScenario("Share of traded energy from batteries", "%", BatteryPercent),
            ByScenario("What the cartel adds to the price", perKwh, CartelEffect),
            ByScenario(
                $"The battery of {study.Watched.DisplayName}",
                "kWh",
                WatchedCharge,
                "Its charge at the end of each interval."
            ),
            WatchedOffers(),
        ];

    private Chart ByScenario(string title, string unit, Measure measure, string note = "")
    {
        Plot Line(PoolScenario scenario) => new($"Scenario {scenario.Number}", Mark.Line, MeanDay(scenario, measure));

        return new Chart(title, unit, time.Labels, [.. study.Scenarios.Select(Line)])
        {
            Width = PictureWidth.Half,
            Note = note,
        };
    }

    private Chart WatchedOffers()
    {
        var byOwnLoad = study.Scenario(1);
        var bySystemLoad = study.Scenario(2);
        Plot[] plots =
        [
            new("Scenario 1, first block", Mark.Line, MeanDay(byOwnLoad, LowestOffer), Colour.Blue),
            new("Scenario 1, last block", Mark.Dashes, MeanDay(byOwnLoad, HighestOffer), Colour.Sky),
            new("Scenario 2, first block", Mark.Line, MeanDay(bySystemLoad, LowestOffer), Colour.Vermilion),
            new("Scenario 2, last block", Mark.Dashes, MeanDay(bySystemLoad, HighestOffer), Colour.Orange),
        ];

        return new Chart($"The offers of {study.Watched.DisplayName}", perKwh, time.Labels, plots)
        {
            Width = PictureWidth.Half,
            Note = "By its own load, and by the community's.",
        };
    }

    private IEnumerable<double?> MeanDay(PoolScenario scenario, Measure measure) =>
        time.Mean(interval => measure(scenario, interval));

    private static double? Price(PoolScenario scenario, int interval) => scenario.Price(interval);

    private static double? Markup(PoolScenario scenario, int interval) => scenario.Markup(interval);

    private static double? CartelEffect(PoolScenario scenario, int interval) => scenario.CartelEffect(interval);

    private static double? BatteryPercent(PoolScenario scenario, int interval) => scenario.BatteryPercent(interval);

    private static double? OfferedKwh(PoolScenario scenario, int interval) =>
        (double)scenario.Log[interval].Offered.Kwh;

    private static double? StoredKwh(PoolScenario scenario, int interval) =>
        (double)scenario.WithoutCartel.Intervals[interval].Stored.Kwh;

    private static double? WatchedCharge(PoolScenario scenario, int interval) =>
        (double)scenario.Log[interval].Watched.Charge.Kwh;

    private static double? LowestOffer(PoolScenario scenario, int interval) =>
        (double?)scenario.Log[interval].Watched.Lowest?.PerKwh;

    private static double? HighestOffer(PoolScenario scenario, int interval) =>
        (double?)scenario.Log[interval].Watched.Highest?.PerKwh;
}
