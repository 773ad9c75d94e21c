namespace Commonwatt;

/// <summary>The groups in which the thesis reports its agents.</summary>
internal enum AgentGroup
{
    LowIncome,
    Households,
    Commerce,
    Renewables,
    Plant,
}

/// <summary>One of the 45 cases, with a negotiation for each draw of its sample.</summary>
internal sealed record PovertyCase(
    string Sample,
    Architecture Architecture,
    SupportScheme Scheme,
    IReadOnlyList<PovertyFigures> Draws
)
{
    public double Mean(Func<PovertyFigures, double> figure) => Draws.Average(figure);
}

/// <summary>A group's sums in one outcome.</summary>
internal sealed record GroupFigures(
    double Kwh,
    double Utility,
    double NetCost,
    double Welfare,
    double Margin,
    double Deficit,
    double Support
)
{
    /// <summary>What it pays for a kWh, all in, or is left with for one that it sells.</summary>
    public double Price => Kwh == 0 ? 0 : NetCost / Kwh;

    public static GroupFigures[] Of(MarketOutcome outcome)
    {
        var groups = outcome
            .Agents.Where(agent => agent.Agent.Role != Role.Hub)
            .ToLookup(agent =>
                agent.Agent switch
                {
                    { IsLowIncome: true } => AgentGroup.LowIncome,
                    { Role: Role.Producer } => agent.Agent.Lcoe is null ? AgentGroup.Plant : AgentGroup.Renewables,
                    _ => agent.Agent.Class!.EndsWith("household", StringComparison.Ordinal)
                        ? AgentGroup.Households
                        : AgentGroup.Commerce,
                }
            );
        return
        [
            .. Enum.GetValues<AgentGroup>()
                .Select(group => groups[group])
                .Select(all => new GroupFigures(
                    -all.Sum(a => a.Injection),
                    all.Sum(a => a.Utility),
                    all.Sum(a => a.NetCost),
                    all.Sum(a => a.Welfare),
                    all.Sum(a => a.Margin),
                    all.Sum(a => a.Deficit),
                    all.Sum(a => a.Support)
                )),
        ];
    }
}

/// <summary>One draw of one case. The arrays go by <see cref="AgentGroup"/>.</summary>
internal sealed record PovertyFigures(
    double Welfare,
    double Deficit,
    Funding Funding,
    GroupFigures[] Free,
    GroupFigures[] Final
)
{
    public double ConsumersLoss =>
        100
        * Funding.Consumers
        / Math.Max(1e-9, Free[(int)AgentGroup.Households].Margin + Free[(int)AgentGroup.Commerce].Margin);

    public double ProducersLoss =>
        100
        * Funding.Producers
        / Math.Max(1e-9, Free[(int)AgentGroup.Renewables].Margin + Free[(int)AgentGroup.Plant].Margin);
}

/// <summary>The negotiation thesis's case study: five samples, three architectures and three schemes.</summary>
internal sealed record PovertyStudy(IReadOnlyList<PovertyCase> Cases)
{
    public static readonly (string Name, int LowIncome, int Households, double RenewableShare)[] Samples =
    [
        ("base", 6, 182, 0.277),
        ("9% low income", 17, 153, 0.277),
        ("18% low income", 34, 136, 0.277),
        ("7% renewable", 6, 182, 0.077),
        ("67% renewable", 6, 182, 0.677),
    ];

    /// <summary>What the thesis prints, by architecture: its section 5.2, and Figure 5.9 with the text beside it.</summary>
    public static readonly (
        string Sample,
        string Measure,
        Func<PovertyFigures, double> Ours,
        double?[] Printed
    )[] Thesis =
    [
        ("base", "Deficit, EUR", figures => figures.Deficit, [177, 169, 194]),
        ("18% low income", "Deficit, EUR", figures => figures.Deficit, [null, null, 1075]),
        ("base", "Consumers' margin given, %", figures => figures.ConsumersLoss, [7.4, 4.4, 20]),
        ("9% low income", "Consumers' margin given, %", figures => figures.ConsumersLoss, [20, 13.5, 20]),
        ("18% low income", "Consumers' margin given, %", figures => figures.ConsumersLoss, [20, 20, 20]),
        ("base", "Producers' earnings given, %", figures => figures.ProducersLoss, [7.3, 9.4, 14.7]),
        ("9% low income", "Producers' earnings given, %", figures => figures.ProducersLoss, [23.5, 28.6, 57.2]),
        ("18% low income", "Producers' earnings given, %", figures => figures.ProducersLoss, [56.9, 62.8, 115.1]),
    ];

    public PovertyCase this[string sample, Architecture architecture, SupportScheme scheme] =>
        Cases.First(known => (known.Sample, known.Architecture, known.Scheme) == (sample, architecture, scheme));

    public static PovertyStudy Run(int seed, int repeats, CancellationToken cancellation)
    {
        var markets = Samples
            .SelectMany(sample =>
                Enum.GetValues<Architecture>().Select(architecture => (Sample: sample, Architecture: architecture))
            )
            .ToList();
        return new PovertyStudy([
            .. Work.Map(markets, market =>
                {
                    var (sample, draws) = (
                        market.Sample,
                        Enum.GetValues<SupportScheme>().ToDictionary(scheme => scheme, _ => new List<PovertyFigures>())
                    );
                    for (var repeat = 0; repeat < repeats; repeat++)
                    {
                        cancellation.ThrowIfCancellationRequested();
                        var network = SpanishMarket.In(
                            market.Architecture,
                            SpanishMarket.Agents(
                                unchecked(seed + repeat),
                                sample.LowIncome,
                                sample.Households,
                                sample.RenewableShare
                            )
                        );
                        foreach (var (scheme, figures) in draws)
                        {
                            var result = Negotiation.Run(
                                network,
                                SupportRules.Default with
                                {
                                    Scheme = scheme,
                                },
                                new SolverOptions()
                            );
                            figures.Add(
                                new PovertyFigures(
                                    result.Final.Welfare,
                                    result.Free.Deficit,
                                    result.Final.Funding,
                                    GroupFigures.Of(result.Free),
                                    GroupFigures.Of(result.Final)
                                )
                            );
                        }
                    }

                    return draws.Select(scheme => new PovertyCase(
                        sample.Name,
                        market.Architecture,
                        scheme.Key,
                        scheme.Value
                    ));
                })
                .SelectMany(cases => cases),
        ]);
    }
}
