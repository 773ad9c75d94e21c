namespace Commonwatt.Reports;

/// <summary>The report of the sharing paper's experiment, with its Table 2 and its Figures 4 and 5.</summary>
internal static class SharingStudyReport
{
    private const string Introduction =
        "The experiment of Empowering Energy Communities, by Gonzalez-Asenjo, Izquierdo and Sedano. "
        + "Its households' data are not published, so our figures come from other homes.";

    private const string AboutMembers =
        "A member is a net consumer in the intervals in which it is in need, and a net producer in those in which it "
        + "has a surplus. Members are numbered from the least savings to the most.";

    public static Report Of(SharingStudy study)
    {
        var first = study.Equal.BillSharing.Settlement;
        Block[] blocks =
        [
            new Paragraphs(Introduction, AboutMembers),
            new Warnings(first.Warnings),
            Savings(study),
            Claims(study),
            new Heading("Equal prices (Figure 4)"),
            .. Panels(study.Equal),
            new Heading("Unequal prices (Figure 5)"),
            .. Panels(study.Unequal),
        ];
        return new Report("Three ways to share the savings", $"{first.Community.Name}, {Words.Days(first)}", blocks);
    }

    public static Grid Savings(SharingStudy study) =>
        new GridBuilder<SharingRun>("Table 2", [.. study.Equal.Runs, .. study.Unequal.Runs])
            .Text("Prices", run => study.Equal.Runs.Contains(run) ? "equal" : "unequal")
            .Text("Method", run => run.Settlement.Design.Name)
            .Number("Self-consumption saves, %", run => 100 * run.SelfConsumption, places: 2)
            .Number("Printed self-consumption", run => run.Printed.SelfConsumption, places: 2)
            .Number("Trading saves, %", run => 100 * run.Trading, places: 2)
            .Number("Printed trading", run => run.Printed.Trading, places: 2)
            .Number("To net consumers, %", run => 100 * run.Sides.ConsumersShare, places: 2)
            .Number("Printed consumers", run => run.Printed.Consumers, places: 2)
            .Number("To net producers, %", run => 100 - 100 * run.Sides.ConsumersShare, places: 2)
            .Build(note: "Savings are shares of the cost without any generation.");

    public static Grid Claims(SharingStudy study) => ClaimsGrid.Of("The paper's findings", study.CheckClaims());

    /// <summary>Five rows, with a column for each method.</summary>
    private static Chart[] Panels(SharingScenario scenario)
    {
        var methods = scenario.Runs.Select(run => new SharingPanels(run)).ToList();
        return
        [
            .. methods.Select(method => method.CostsAndSavings()),
            .. methods.Select(method => method.SharesOfTrade()),
            .. methods.Select(method => method.PriceRanks()),
            .. methods.Select(method => method.GainsAndLosses()),
            .. methods.Select(method => method.SavingsByInterval()),
        ];
    }
}
