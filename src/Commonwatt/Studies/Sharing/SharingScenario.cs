namespace Commonwatt;

/// <summary>What the sharing paper prints for each of its methods under one set of grid prices.</summary>
internal sealed record PrintedScenario(
    PrintedSavings BillSharing,
    PrintedSavings PriceBased,
    PrintedSavings SurplusBased
);

/// <summary>The sharing paper's three methods under one set of grid prices.</summary>
internal sealed record SharingScenario(SharingRun BillSharing, SharingRun PriceBased, SharingRun SurplusBased)
{
    public SharingRun[] Runs => [BillSharing, PriceBased, SurplusBased];

    /// <param name="community">The members, with the scenario's prices.</param>
    /// <param name="printed">The paper's figures.</param>
    /// <param name="options">To cancel by.</param>
    public static SharingScenario Run(Community community, PrintedScenario printed, SettlementOptions options)
    {
        (Design Method, PrintedSavings Printed)[] jobs =
        [
            (new BillSharing(), printed.BillSharing),
            (new PriceBased(), printed.PriceBased),
            (new SurplusBased(), printed.SurplusBased),
        ];

        var runs = Work.Map(jobs, job => SharingRun.Of(community, job.Method, job.Printed, options));
        return new SharingScenario(BillSharing: runs[0], PriceBased: runs[1], SurplusBased: runs[2]);
    }
}
