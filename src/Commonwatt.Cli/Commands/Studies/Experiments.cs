using Commonwatt.Files;
using Commonwatt.Reports;

namespace Commonwatt.Cli;

/// <summary>Runs each study, on the user's own case if there is one, and else on the paper's community.</summary>
/// <param name="terminal">Shows the case's warnings.</param>
/// <param name="caseFolder">The user's own case, or market.</param>
/// <param name="seed">The user's own seed.</param>
internal sealed class Experiments(Terminal terminal, string? caseFolder, int? seed)
{
    public const int DefaultSeed = 1;

    private readonly SettlementOptions options = new() { CancellationToken = terminal.Cancellation };

    private int SampleSeed => seed ?? DefaultSeed;

    public StudyOutput Sharing()
    {
        var community = ReadOwnCase()?.Community ?? SharingStudy.Sample(SampleSeed);
        var study = SharingStudy.Run(community, options);

        var savings = new NamedGrid("savings", SharingStudyReport.Savings(study));
        var findings = new NamedGrid("findings", SharingStudyReport.Claims(study));
        return new StudyOutput(SharingStudyReport.Of(study), [savings, findings]);
    }

    public StudyOutput Pool()
    {
        var ownCase = ReadOwnCase();
        var study = ownCase is null
            ? PoolStudy.OnSample(SampleSeed, options)
            : PoolStudy.On(ownCase.Community, new Pool(ownCase.Settings), options);

        var scenarios = new NamedGrid("scenarios", PoolStudyReport.Scenarios(study));
        var findings = new NamedGrid("findings", PoolStudyReport.Claims(study));
        return new StudyOutput(PoolStudyReport.Of(study), [scenarios, findings]);
    }

    /// <summary>This paper prints its readings, so nothing is drawn but the order in which bids arrive.</summary>
    public StudyOutput TwoTier()
    {
        var loaded = ReadOwnCase() ?? ReadBuiltInExample("microgrid-day");
        var settings = seed is null ? loaded.Settings : loaded.Settings.With(("auction.seed", (decimal)seed));
        var study = TwoTierStudy.Run(loaded.Community, settings, isPapersMicrogrid: caseFolder is null, options);

        var tables = TwoTierStudyReport.Tables(study).Select(grid => new NamedGrid(grid.Header[0], grid));
        return new StudyOutput(TwoTierStudyReport.Of(study), [.. tables]);
    }

    public StudyOutput EnergyPoverty(int samples)
    {
        if (caseFolder is not null)
            return SupportSchemesOn(caseFolder);

        var study = PovertyStudy.Run(SampleSeed, samples, terminal.Cancellation);

        var cases = new NamedGrid("cases", PovertyStudyReport.Cases(study));
        var thesis = new NamedGrid("thesis", PovertyStudyReport.BesideThesis(study));
        return new StudyOutput(PovertyStudyReport.Of(study), [cases, thesis]);
    }

    /// <summary>Tries every scheme on a market. Each table of links in its folder counts as an architecture.</summary>
    private StudyOutput SupportSchemesOn(string marketFolder)
    {
        var findings = new Findings();
        var solver = new SolverOptions { Cancellation = terminal.Cancellation };

        var cases = new List<MarketCase>();
        foreach (var linksFile in LinksFiles(marketFolder))
        {
            var market = MarketFolder.Read(marketFolder, linksFile, SupportRules.Default, new DataOptions(), findings);
            var network = Network.Of(market.Agents, market.Links);

            foreach (var scheme in Enum.GetValues<SupportScheme>())
            {
                var result = Negotiation.Run(network, SupportRules.Default with { Scheme = scheme }, solver);
                cases.Add(new MarketCase(linksFile ?? "all to all", result));
            }
        }

        var report = PovertyMarketReport.Of(new DirectoryInfo(marketFolder).Name, cases);
        terminal.Warn([.. findings.Warnings.Distinct()]);
        return new StudyOutput(report, [new NamedGrid("cases", PovertyMarketReport.Cases(cases))]);
    }

    /// <summary>The names of a market's tables of links, or one null if it has none.</summary>
    private static IEnumerable<string?> LinksFiles(string marketFolder)
    {
        var paths = Directory.Exists(marketFolder) ? Directory.GetFiles(marketFolder, "links*") : [];
        return paths.Select(Path.GetFileName).Order(StringComparer.Ordinal).DefaultIfEmpty();
    }

    private CaseFolder? ReadOwnCase() => caseFolder is null ? null : terminal.ReadCase(caseFolder, overrides: []);

    private static CaseFolder ReadBuiltInExample(string name) =>
        CaseFolder.Load(Path.Combine(AppContext.BaseDirectory, "examples", name));
}
