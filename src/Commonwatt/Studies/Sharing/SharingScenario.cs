namespace Commonwatt;

/// <summary>The sharing paper's three methods under one set of grid prices.</summary>
internal sealed record SharingScenario(SharingRun BillSharing, SharingRun PriceBased, SharingRun SurplusBased)
{
    public SharingRun[] Runs => [BillSharing, PriceBased, SurplusBased];

    /// <param name="community">The members, with the scenario's prices.</param>
    /// <param name="printed">The paper's figures for each method, in the order of <see cref="Runs"/>.</param>
    /// <param name="options">To cancel by.</param>
    public static SharingScenario Run(Community community, PrintedSavings[] printed, SettlementOptions options)
    {
        Design[] methods = [new BillSharing(), new PriceBased(), new SurplusBased()];
        var jobs = methods.Zip(printed, (method, figures) => (Method: method, Printed: figures)).ToList();

        var runs = Work.Map(jobs, job => SharingRun.Of(community, job.Method, job.Printed, options));
        return new SharingScenario(runs[0], runs[1], runs[2]);
    }
}
