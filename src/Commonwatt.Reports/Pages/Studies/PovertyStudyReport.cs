using static Commonwatt.Reports.PovertyWords;

namespace Commonwatt.Reports;

/// <summary>The report of the negotiation thesis's case study.</summary>
internal static class PovertyStudyReport
{
    private const string Introduction =
        "The case study of Alleviation of precarious access to electricity through decentralised electricity market "
        + "design, by Aliana Guardia and Torné Díaz de Heredia. "
        + "Its agents were drawn at random and are not printed, so our figures come from another draw.";

    private const string AboutPrices =
        "The thesis finds lower prices in the community than peer to peer. "
        + "At the true optimum the two differ only by what prosumers save in fees.";

    public static Report Of(PovertyStudy study)
    {
        var subtitle = $"45 cases of a month in Spain, on {Words.Count(study.Repeats, "drawn sample")}";
        var aboutDraws =
            study.Repeats > 1 ? "Charts show the mean of the draws." : "--repeat shows how much draws differ.";

        var charts = new PovertyStudyCharts(study);
        Block[] blocks =
        [
            new Paragraphs($"{Introduction} {aboutDraws}", AboutPrices),
            BesideThesis(study),
            new Heading("The free market"),
            .. charts.FreeMarket(),
            new Heading("The two schemes"),
            .. charts.BothSchemes(),
            new Heading("Other samples"),
            .. charts.FreeMarketBySample(),
            .. charts.TariffBySample(),
            .. charts.InterventionBySample(),
            Cases(study),
        ];
        return new Report(Title, subtitle, blocks);
    }

    /// <summary>Each figure that the thesis prints, beside ours. Several draws also give a range.</summary>
    public static Grid BesideThesis(PovertyStudy study)
    {
        IEnumerable<double> Ours(ThesisFigure figure) =>
            study[figure.Sample, figure.Architecture, SupportScheme.Tariff].Draws.Select(figure.ValueIn);

        var grid = new GridBuilder<ThesisFigure>("Beside the thesis", ThesisFigure.All)
            .Text("Under the tariff", figure => figure.Measure)
            .Text("Sample", figure => figure.Sample.Name)
            .Text("Architecture", figure => NameOf(figure.Architecture))
            .Number("Printed", figure => figure.Printed, places: 1)
            .Number("Ours", figure => Ours(figure).Average(), places: 1);
        if (study.Repeats > 1)
        {
            grid.Number("Lowest", figure => Ours(figure).Min(), places: 1);
            grid.Number("Highest", figure => Ours(figure).Max(), places: 1);
        }

        return grid.Build();
    }

    public static Grid Cases(PovertyStudy study)
    {
        var grid = new GridBuilder<PovertyCase>("All cases", study.Cases)
            .Text("Sample", row => row.Sample.Name)
            .Text("Architecture", row => NameOf(row.Architecture))
            .Text("Scheme", row => NameOf(row.Scheme))
            .Number("Welfare", row => row.Mean(draw => draw.Welfare), places: 2)
            .Number("Deficit", row => row.Mean(draw => draw.Deficit), places: 2);
        if (study.Repeats > 1)
        {
            grid.Number("Lowest deficit", row => row.Draws.Min(draw => draw.Deficit), places: 2);
            grid.Number("Highest deficit", row => row.Draws.Max(draw => draw.Deficit), places: 2);
        }

        return grid.Number("From consumers", row => row.Mean(draw => draw.Funding.Consumers), places: 2)
            .Number("From producers", row => row.Mean(draw => draw.Funding.Producers), places: 2)
            .Number("Low-income price", row => row.Mean(draw => draw.Final[AgentGroup.LowIncome].Price), places: 4)
            .Build(note: "In EUR for the month. The deficit is the free market's.");
    }
}
