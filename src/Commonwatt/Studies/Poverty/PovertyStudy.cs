namespace Commonwatt;

/// <summary>The negotiation thesis's case study: five samples, three architectures and three schemes.</summary>
internal sealed record PovertyStudy(IReadOnlyList<PovertyCase> Cases)
{
    /// <summary>How often each sample's agents were drawn.</summary>
    public int Repeats => Cases[0].Draws.Count;

    public PovertyCase this[PovertySample sample, Architecture architecture, SupportScheme scheme] =>
        Cases.First(studyCase =>
            studyCase.Sample == sample && studyCase.Architecture == architecture && studyCase.Scheme == scheme
        );

    /// <summary>Each repeat draws its agents by the next seed, so all cases of a sample have the same agents.</summary>
    public static PovertyStudy Run(int seed, int repeats, CancellationToken cancellation)
    {
        var seeds = Enumerable.Range(0, repeats).Select(repeat => unchecked(seed + repeat)).ToList();

        var markets = new List<StudiedMarket>();
        foreach (var sample in PovertySample.All)
        {
            foreach (var architecture in Enum.GetValues<Architecture>())
                markets.Add(new StudiedMarket(sample, architecture));
        }

        var casesByMarket = Work.Map(markets, market => UnderEachScheme(market, seeds, cancellation));
        return new PovertyStudy([.. casesByMarket.SelectMany(cases => cases)]);
    }

    private static PovertyCase[] UnderEachScheme(StudiedMarket market, List<int> seeds, CancellationToken cancellation)
    {
        var schemes = Enum.GetValues<SupportScheme>();
        var draws = schemes.ToDictionary(scheme => scheme, _ => new List<PovertyDraw>());
        foreach (var seed in seeds)
        {
            cancellation.ThrowIfCancellationRequested();

            var network = SpanishMarket.In(market.Architecture, market.Sample.DrawAgents(seed));
            foreach (var scheme in schemes)
                draws[scheme].Add(Negotiate(network, scheme));
        }

        return
        [
            .. schemes.Select(scheme => new PovertyCase(market.Sample, market.Architecture, scheme, draws[scheme])),
        ];
    }

    private static PovertyDraw Negotiate(Network network, SupportScheme scheme)
    {
        var support = SupportRules.Default with { Scheme = scheme };
        return PovertyDraw.Of(Negotiation.Run(network, support, new SolverOptions()));
    }

    /// <summary>A sample in an architecture. Its three cases are one job, since they share their networks.</summary>
    private sealed record StudiedMarket(PovertySample Sample, Architecture Architecture);
}
