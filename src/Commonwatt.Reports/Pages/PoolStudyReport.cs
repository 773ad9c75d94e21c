namespace Commonwatt.Reports;

internal static class PoolStudyReport
{
    public static Report Of(PoolStudy study)
    {
        var first = study.Scenarios[0].Free;
        var (time, perKwh) = (TimeBuckets.TimesOfDay(first), $"{first.Community.Currency}/kWh");
        Chart Each(string title, string unit, Func<PoolScenario, int, double?> value, string note = "") =>
            new(
                title,
                unit,
                time.Labels,
                [
                    .. study.Scenarios.Select(scenario => new Plot(
                        $"Scenario {scenario.Number}",
                        Mark.Line,
                        time.Mean(i => value(scenario, i))
                    )),
                ]
            )
            {
                Half = true,
                Note = note,
            };
        Plot Offer(string name, Mark mark, int scenario, Func<PoolInterval, Price?> price, Colour colour) =>
            new(name, mark, time.Mean(i => (double?)price(study.Scenarios[scenario].Log[i])?.PerKwh), colour);

        return new Report(
            "The household pool",
            $"{first.Community.Name}, {Words.Days(first)}",
            [
                new Paragraphs(
                    $"The experiment of the thesis Local Electricity Markets: four scenarios, each with and without a cartel of {Words.Count(study.Cartel.Count, "member")} "
                        + $"who add {study.Scenarios[0].Design.CartelMarkup} {perKwh} to their offers."
                        + (first.FirstDay == first.LastDay ? "" : " The charts show the mean of all days."),
                    $"Whole batteries are on offer in every interval: {Words.Number(study.Scenarios[0].Cover, 1)} kWh for each kWh of demand in scenario 1, and "
                        + $"{Words.Number(study.Scenarios[2].Cover, 1)} in scenario 3. The higher that figure, the less a cartel's blocks are needed, and the less it can move the price."
                ),
                new Warnings(first.Community.Warnings),
                Scenarios(study),
                StudyParts.Findings("The thesis's findings", study.Findings()),
                Each(
                    "Clearing price",
                    perKwh,
                    (scenario, i) => scenario.Price(i),
                    "A gap means that nobody needed energy."
                ),
                Each(
                    "Price less the cost of the energy",
                    perKwh,
                    (scenario, i) => scenario.Markup(i),
                    "Below zero, sellers do not cover their levelised costs."
                ),
                Each("Energy on offer", "kWh", (scenario, i) => (double)scenario.Log[i].Offered.Kwh),
                Each("Energy stored", "kWh", (scenario, i) => (double)scenario.Free.Intervals[i].Stored.Kwh),
                Each("Share of traded energy from batteries", "%", (scenario, i) =>
                    scenario.Free.Intervals[i].Traded is { IsPositive: true } traded
                        ? 100d * scenario.Log[i].FromStorage.Micro / traded.Micro
                        : null
                ),
                Each("What the cartel adds to the price", perKwh, (scenario, i) => scenario.CartelEffect(i)),
                Each(
                    $"The battery of {study.Watched.DisplayName}",
                    "kWh",
                    (scenario, i) => (double)scenario.Log[i].Watched.Charge.Kwh,
                    "Its charge at the end of each interval."
                ),
                new Chart(
                    $"The offers of {study.Watched.DisplayName}",
                    perKwh,
                    time.Labels,
                    Offer("Scenario 1, first block", Mark.Line, 0, interval => interval.Watched.Lowest, Colour.Blue),
                    Offer("Scenario 1, last block", Mark.Dashes, 0, interval => interval.Watched.Highest, Colour.Sky),
                    Offer(
                        "Scenario 2, first block",
                        Mark.Line,
                        1,
                        interval => interval.Watched.Lowest,
                        Colour.Vermilion
                    ),
                    Offer("Scenario 2, last block", Mark.Dashes, 1, interval => interval.Watched.Highest, Colour.Orange)
                )
                {
                    Half = true,
                    Note = "By its own load, and by the community's.",
                },
            ]
        );
    }

    public static Grid Scenarios(PoolStudy study) =>
        new(
            "The scenarios",
            ["Scenario", "Traded kWh", "From batteries, %", "Mean price", "Over cost", "Cartel adds"],
            [
                .. study.Scenarios.Select(scenario =>
                    (string[])
                        [
                            $"S{scenario.Number}: {scenario.Description}",
                            Words.Number(scenario.Free.TradedKwh, 1),
                            Words.Number(100 * scenario.BatteryShare, 1),
                            Words.Number(scenario.MeanPrice, 4),
                            Words.Number(scenario.MeanMarkup, 4),
                            Words.Number(scenario.MeanCartelEffect, 4),
                        ]
                ),
            ]
        );
}
