namespace Commonwatt.Reports;

/// <summary>The charts follow the figures of the thesis's chapter 5, whose numbers their notes give.</summary>
internal static class PovertyStudyReport
{
    private static readonly Architecture[] Architectures = Enum.GetValues<Architecture>();
    private static readonly SupportScheme[] Schemes = Enum.GetValues<SupportScheme>();
    private static readonly AgentGroup[] Groups = Enum.GetValues<AgentGroup>();

    public static Report Of(PovertyStudy study)
    {
        var repeats = study.Cases[0].Draws.Count;
        double? Base(Architecture architecture, SupportScheme scheme, Func<PovertyFigures, double> figure) =>
            study["base", architecture, scheme].Mean(figure);
        Chart ByGroup(string title, string unit, string note, Func<GroupFigures, double> figure) =>
            new(
                title,
                unit,
                Groups.Select(Name),
                [
                    .. Architectures.Select(a => new Plot(
                        Name(a),
                        Mark.Bars,
                        Groups.Select(group => Base(a, SupportScheme.None, f => figure(f.Free[(int)group])))
                    )),
                ]
            )
            {
                Half = true,
                Note = note,
            };
        Chart ByScheme(string title, string unit, string note, Func<GroupFigures, GroupFigures, double> figure) =>
            new(
                title,
                unit,
                Groups.Select(Name),
                [
                    .. Schemes.Select(s => new Plot(
                        Name(s),
                        Mark.Bars,
                        Groups.Select(group =>
                            Base(Architecture.PeerToPeer, s, f => figure(f.Free[(int)group], f.Final[(int)group]))
                        )
                    )),
                ]
            )
            {
                Half = true,
                Note = note,
            };
        Chart BySample(
            string title,
            string unit,
            string note,
            SupportScheme scheme,
            Func<PovertyFigures, double> figure
        ) =>
            new(
                title,
                unit,
                PovertyStudy.Samples.Select(sample => sample.Name),
                [
                    .. Architectures.Select(a => new Plot(
                        Name(a),
                        Mark.Bars,
                        PovertyStudy.Samples.Select(sample => (double?)study[sample.Name, a, scheme].Mean(figure))
                    )),
                ]
            )
            {
                Half = true,
                Note = note,
            };
        Plot Total(string name, Func<GroupFigures, double> figure) =>
            new(name, Mark.Bars, Architectures.Select(a => Base(a, SupportScheme.None, f => f.Free.Sum(figure))));
        static double Bill(PovertyFigures f, AgentGroup group) =>
            -100 * f.Final[(int)group].Support / f.Free[(int)group].NetCost;
        static double Lost(PovertyFigures f, AgentGroup group) =>
            f.Free[(int)group].Welfare - f.Final[(int)group].Welfare;

        return new Report(
            "Support against energy poverty",
            $"45 cases of a month in Spain, on {Words.Count(repeats, "drawn sample")}",
            [
                new Paragraphs(
                    "The case study of Alleviation of precarious access to electricity through decentralised electricity market design, by Aliana Guardia and Torné Díaz de Heredia. "
                        + "Its agents were drawn at random and are not printed, so our figures come from another draw."
                        + (
                            repeats > 1
                                ? " Charts show the mean of the draws."
                                : " --repeat shows how much draws differ."
                        ),
                    "The thesis finds lower prices in the community than peer to peer. At the true optimum the two differ only by what prosumers save in fees."
                ),
                Comparison(study),
                new Heading("The free market"),
                new Chart(
                    "Utility, cost of trades and welfare",
                    "EUR",
                    Architectures.Select(Name),
                    Total("Utility", g => g.Utility),
                    Total("Cost of trades", g => g.NetCost),
                    Total("Welfare", g => g.Utility - g.NetCost)
                )
                {
                    Half = true,
                    Note = "Figure 5.1.",
                },
                ByGroup("Welfare by type of agent", "EUR", "Figure 5.2. For producers, their earnings.", g =>
                    g.Welfare
                ),
                ByGroup("Welfare per kWh traded", "EUR/kWh", "Figure 5.3.", g => g.Welfare / Math.Abs(g.Kwh)),
                ByGroup("Price, all in", "EUR/kWh", "Figure 5.3. For producers, after fees.", g => g.Price),
                new Heading("The two schemes"),
                new Chart(
                    "Welfare by architecture and scheme",
                    "EUR",
                    Architectures.SelectMany(a =>
                        Schemes.Select(s =>
                            $"{Name(a)}, {Name(s).Split(' ')[s == SupportScheme.None ? 0 : ^1].ToLowerInvariant()}"
                        )
                    ),
                    [
                        .. Groups.Select(group => new Plot(
                            Name(group),
                            Mark.StackedBars,
                            Architectures.SelectMany(a =>
                                Schemes.Select(s => Base(a, s, f => f.Final[(int)group].Welfare))
                            )
                        )),
                    ]
                )
                {
                    Note = "Figure 5.4.",
                },
                ByScheme("Monthly margin", "EUR", "Figure 5.5, peer to peer. A deficit is negative.", (free, final) =>
                    free.Margin - free.Deficit + (final.Support != 0 ? final.Support : final.Welfare - free.Welfare)
                ),
                ByScheme("Price, all in", "EUR/kWh", "Figure 5.6, peer to peer.", (_, final) => final.Price),
                new Heading("Other samples"),
                BySample("Welfare in the free market", "EUR", "Figure 5.7.", SupportScheme.None, f => f.Welfare),
                BySample("Households' price in the free market", "EUR/kWh", "Figure 5.8.", SupportScheme.None, f =>
                    f.Free[(int)AgentGroup.Households].Price
                ),
                BySample(
                    "Consumers' margin given to the tariff",
                    "%",
                    "Figures 5.9 and 5.10.",
                    SupportScheme.Tariff,
                    f => f.ConsumersLoss
                ),
                BySample(
                    "Producers' earnings given to the tariff",
                    "%",
                    "Figures 5.9 and 5.10. Above 100 they make a loss.",
                    SupportScheme.Tariff,
                    f => f.ProducersLoss
                ),
                BySample(
                    "What the tariff adds to households' bills",
                    "%",
                    "Figures 5.11 and 5.12.",
                    SupportScheme.Tariff,
                    f => Bill(f, AgentGroup.Households)
                ),
                BySample(
                    "What the tariff adds to commerce's bills",
                    "%",
                    "Figures 5.11 and 5.12.",
                    SupportScheme.Tariff,
                    f => Bill(f, AgentGroup.Commerce)
                ),
                BySample("The levy on renewables", "EUR/kWh", "Figure 5.13.", SupportScheme.Tariff, f =>
                    f.Final[(int)AgentGroup.Renewables].Support / f.Final[(int)AgentGroup.Renewables].Kwh
                ),
                BySample("The levy on the power plant", "EUR/kWh", "Figure 5.13.", SupportScheme.Tariff, f =>
                    f.Final[(int)AgentGroup.Plant].Support / f.Final[(int)AgentGroup.Plant].Kwh
                ),
                BySample(
                    "Renewables' share of the price intervention",
                    "%",
                    "Figure 5.14.",
                    SupportScheme.PriceIntervention,
                    f => 100 * Lost(f, AgentGroup.Renewables) / f.Funding.Producers
                ),
                BySample(
                    "Producers' earnings lost to the price intervention",
                    "%",
                    "Figures 5.15 and 5.16.",
                    SupportScheme.PriceIntervention,
                    f => f.ProducersLoss
                ),
                Cases(study),
            ]
        );
    }

    /// <summary>The same schemes on a user's market, under each of its tables of links.</summary>
    public static Report OnMarket(
        string name,
        IReadOnlyList<(string Links, SupportScheme Scheme, Negotiation Result)> cases
    )
    {
        Chart ByLinks(string title, Func<MarketOutcome, double> figure) =>
            new(
                title,
                "",
                cases.Select(c => c.Links).Distinct(),
                [
                    .. Schemes.Select(scheme => new Plot(
                        Name(scheme),
                        Mark.Bars,
                        cases.Where(c => c.Scheme == scheme).Select(c => (double?)figure(c.Result.Final))
                    )),
                ]
            )
            {
                Half = true,
            };
        return new Report(
            "Support against energy poverty",
            $"{Words.Count(cases.Count, "case")} of the market {name}",
            [
                new Warnings([.. cases.SelectMany(c => c.Result.Final.Warnings).Distinct()]),
                ByLinks("Welfare", outcome => outcome.Welfare),
                ByLinks("What producers give", outcome => outcome.Funding.Producers),
                new Grid(
                    "All cases",
                    ["Links", "Scheme", "Welfare", "Deficit", "From consumers", "From producers"],
                    [
                        .. cases.Select(c =>
                            (string[])
                                [
                                    c.Links,
                                    Name(c.Scheme),
                                    .. new[]
                                    {
                                        c.Result.Final.Welfare,
                                        c.Result.Free.Deficit,
                                        c.Result.Final.Funding.Consumers,
                                        c.Result.Final.Funding.Producers,
                                    }.Select(amount => Words.Number(amount, 2)),
                                ]
                        ),
                    ]
                ),
            ]
        );
    }

    public static Grid Comparison(PovertyStudy study) =>
        new(
            "Beside the thesis",
            ["Under the tariff", "Sample", "Architecture", "Printed", "Ours", .. Range(study, "Lowest", "Highest")],
            [
                .. from row in PovertyStudy.Thesis
                from architecture in Architectures
                where row.Printed[(int)architecture] is not null
                let draws = study[row.Sample, architecture, SupportScheme.Tariff].Draws
                select (string[])
                    [
                        row.Measure,
                        row.Sample,
                        Name(architecture),
                        Words.Number(row.Printed[(int)architecture], 1),
                        Words.Number(draws.Average(row.Ours), 1),
                        .. Range(study, Words.Number(draws.Min(row.Ours), 1), Words.Number(draws.Max(row.Ours), 1)),
                    ],
            ]
        );

    public static Grid Cases(PovertyStudy study) =>
        new(
            "All cases",
            [
                "Sample",
                "Architecture",
                "Scheme",
                "Welfare",
                "Deficit",
                .. Range(study, "Lowest deficit", "Highest deficit"),
                "From consumers",
                "From producers",
                "Low-income price",
            ],
            [
                .. study.Cases.Select(c =>
                    (string[])
                        [
                            c.Sample,
                            Name(c.Architecture),
                            Name(c.Scheme),
                            Words.Number(c.Mean(f => f.Welfare), 2),
                            Words.Number(c.Mean(f => f.Deficit), 2),
                            .. Range(
                                study,
                                Words.Number(c.Draws.Min(f => f.Deficit), 2),
                                Words.Number(c.Draws.Max(f => f.Deficit), 2)
                            ),
                            Words.Number(c.Mean(f => f.Funding.Consumers), 2),
                            Words.Number(c.Mean(f => f.Funding.Producers), 2),
                            Words.Number(c.Mean(f => f.Final[(int)AgentGroup.LowIncome].Price), 4),
                        ]
                ),
            ]
        )
        {
            Note = "In EUR for the month. The deficit is the free market's.",
        };

    private static string[] Range(PovertyStudy study, string lowest, string highest) =>
        study.Cases[0].Draws.Count > 1 ? [lowest, highest] : [];

    private static string Name<T>(T value)
        where T : struct, Enum =>
        value is SupportScheme.None ? "Free market" : Words.Sentence(Keyword.Of(value).Replace('-', ' '));
}
