using static Commonwatt.Reports.PovertyWords;

namespace Commonwatt.Reports;

/// <summary>A user's market, negotiated under one scheme with the table of links that has this name.</summary>
internal sealed record MarketCase(string Links, Negotiation Result);

/// <summary>The report of the poverty study's schemes on a user's market, under each of its tables of links.</summary>
internal static class PovertyMarketReport
{
    public static Report Of(string name, IReadOnlyList<MarketCase> cases)
    {
        var warnings = cases.SelectMany(studyCase => studyCase.Result.Final.Warnings).Distinct();
        Block[] blocks =
        [
            new Warnings([.. warnings]),
            ByLinks("Welfare", cases, market => market.Welfare),
            ByLinks("What producers give", cases, market => market.Funding.Producers),
            Cases(cases),
        ];
        return new Report(Title, $"{Words.Count(cases.Count, "case")} of the market {name}", blocks);
    }

    public static Grid Cases(IReadOnlyList<MarketCase> cases) =>
        new GridBuilder<MarketCase>("All cases", cases)
            .Text("Links", row => row.Links)
            .Text("Scheme", row => NameOf(row.Result.Scheme))
            .Number("Welfare", row => row.Result.Final.Welfare, places: 2)
            .Number("Deficit", row => row.Result.Free.Deficit, places: 2)
            .Number("From consumers", row => row.Result.Final.Funding.Consumers, places: 2)
            .Number("From producers", row => row.Result.Final.Funding.Producers, places: 2)
            .Build();

    /// <summary>For each table of links, a bar for each scheme.</summary>
    private static Chart ByLinks(string title, IReadOnlyList<MarketCase> cases, Func<MarketOutcome, double> figure)
    {
        var plots = new List<Plot>();
        foreach (var scheme in Enum.GetValues<SupportScheme>())
        {
            var results = cases.Select(studyCase => studyCase.Result).Where(result => result.Scheme == scheme);
            plots.Add(new Plot(NameOf(scheme), Mark.Bars, results.Select(result => figure(result.Final))));
        }

        var tables = cases.Select(studyCase => studyCase.Links).Distinct();
        return new Chart(title, "", tables, plots) { Width = PictureWidth.Half };
    }
}
