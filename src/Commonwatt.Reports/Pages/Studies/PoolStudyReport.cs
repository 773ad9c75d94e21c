namespace Commonwatt.Reports;

/// <summary>The report of the pool thesis's experiment.</summary>
internal static class PoolStudyReport
{
    public static Report Of(PoolStudy study)
    {
        var first = study.Scenario(1).WithoutCartel;
        Block[] blocks =
        [
            new Paragraphs(Introduction(study), AboutSupply(study)),
            new Warnings(first.Community.Warnings),
            Scenarios(study),
            Claims(study),
            .. new PoolStudyCharts(study).All(),
        ];
        return new Report("The household pool", $"{first.Community.Name}, {Words.Days(first)}", blocks);
    }

    public static Grid Scenarios(PoolStudy study) =>
        new GridBuilder<PoolScenario>("The scenarios", study.Scenarios)
            .Text("Scenario", scenario => $"S{scenario.Number}: {scenario.Description}")
            .Number("Traded kWh", scenario => scenario.WithoutCartel.TradedKwh, places: 1)
            .Number("From batteries, %", scenario => 100 * scenario.BatteryShare, places: 1)
            .Number("Mean price", scenario => scenario.MeanPrice, places: 4)
            .Number("Over cost", scenario => scenario.MeanMarkup, places: 4)
            .Number("Cartel adds", scenario => scenario.MeanCartelEffect, places: 4)
            .Build();

    public static Grid Claims(PoolStudy study) => ClaimsGrid.Of("The thesis's findings", study.CheckClaims());

    private static string Introduction(PoolStudy study)
    {
        var settlement = study.Scenario(1).WithoutCartel;
        var markup = $"{study.Scenario(1).Rules.CartelMarkup} {settlement.Community.Currency}/kWh";
        var aboutDays = settlement.FirstDay == settlement.LastDay ? "" : " The charts show the mean of all days.";

        return "The experiment of the thesis Local Electricity Markets: four scenarios, each with and without a cartel "
            + $"of {Words.Count(study.Cartel.Count, "member")} who add {markup} to their offers.{aboutDays}";
    }

    private static string AboutSupply(PoolStudy study)
    {
        var inFirst = Words.Number(study.Scenario(1).OfferedPerDemand, places: 1);
        var inThird = Words.Number(study.Scenario(3).OfferedPerDemand, places: 1);

        return $"Whole batteries are on offer in every interval: {inFirst} kWh for each kWh of demand in scenario 1, "
            + $"and {inThird} in scenario 3. "
            + "The higher that figure, the less a cartel's blocks are needed, and the less it can move the price.";
    }
}
