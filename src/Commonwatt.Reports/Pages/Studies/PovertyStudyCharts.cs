using static Commonwatt.Reports.PovertyWords;

namespace Commonwatt.Reports;

/// <summary>
/// The charts of the negotiation thesis's chapter 5, whose numbers their notes give. Every bar is a mean over the
/// draws, and is of the base sample unless the chart goes by sample.
/// </summary>
internal sealed class PovertyStudyCharts(PovertyStudy study)
{
    private static readonly Architecture[] Architectures = Enum.GetValues<Architecture>();
    private static readonly SupportScheme[] Schemes = Enum.GetValues<SupportScheme>();
    private static readonly AgentGroup[] Groups = Enum.GetValues<AgentGroup>();

    public Chart[] FreeMarket()
    {
        var welfare = new Caption("Welfare by type of agent", "EUR", "Figure 5.2. For producers, their earnings.");
        var welfarePerKwh = new Caption("Welfare per kWh traded", "EUR/kWh", "Figure 5.3.");
        var price = new Caption("Price, all in", "EUR/kWh", "Figure 5.3. For producers, after fees.");

        return
        [
            TotalsByArchitecture(),
            FreeMarketByGroup(welfare, group => group.Welfare),
            FreeMarketByGroup(welfarePerKwh, group => group.Welfare / Math.Abs(group.Kwh)),
            FreeMarketByGroup(price, group => group.Price),
        ];
    }

    public Chart[] BothSchemes()
    {
        var margin = new Caption("Monthly margin", "EUR", "Figure 5.5, peer to peer. A deficit is negative.");
        var price = new Caption("Price, all in", "EUR/kWh", "Figure 5.6, peer to peer.");

        return
        [
            WelfareByCase(),
            SchemesByGroup(margin, (draw, group) => draw.FinalMargin(group)),
            SchemesByGroup(price, (draw, group) => draw.Final[group].Price),
        ];
    }

    public Chart[] FreeMarketBySample()
    {
        var welfare = new Caption("Welfare in the free market", "EUR", "Figure 5.7.");
        var price = new Caption("Households' price in the free market", "EUR/kWh", "Figure 5.8.");

        return
        [
            BySample(welfare, SupportScheme.None, draw => draw.Welfare),
            BySample(price, SupportScheme.None, draw => draw.Free[AgentGroup.Households].Price),
        ];
    }

    public Chart[] TariffBySample()
    {
        var consumersLoss = new Caption("Consumers' margin given to the tariff", "%", "Figures 5.9 and 5.10.");
        var producersLoss = new Caption(
            "Producers' earnings given to the tariff",
            "%",
            "Figures 5.9 and 5.10. Above 100 they make a loss."
        );
        var householdBills = new Caption("What the tariff adds to households' bills", "%", "Figures 5.11 and 5.12.");
        var commerceBills = new Caption("What the tariff adds to commerce's bills", "%", "Figures 5.11 and 5.12.");
        var renewablesLevy = new Caption("The levy on renewables", "EUR/kWh", "Figure 5.13.");
        var plantLevy = new Caption("The levy on the power plant", "EUR/kWh", "Figure 5.13.");

        return
        [
            BySample(consumersLoss, SupportScheme.Tariff, draw => draw.ConsumersLoss),
            BySample(producersLoss, SupportScheme.Tariff, draw => draw.ProducersLoss),
            BySample(householdBills, SupportScheme.Tariff, draw => draw.BillIncrease(AgentGroup.Households)),
            BySample(commerceBills, SupportScheme.Tariff, draw => draw.BillIncrease(AgentGroup.Commerce)),
            BySample(renewablesLevy, SupportScheme.Tariff, draw => draw.Levy(AgentGroup.Renewables)),
            BySample(plantLevy, SupportScheme.Tariff, draw => draw.Levy(AgentGroup.Plant)),
        ];
    }

    public Chart[] InterventionBySample()
    {
        var renewablesPart = new Caption("Renewables' share of the price intervention", "%", "Figure 5.14.");
        var loss = new Caption("Producers' earnings lost to the price intervention", "%", "Figures 5.15 and 5.16.");

        return
        [
            BySample(renewablesPart, SupportScheme.PriceIntervention, draw => draw.RenewablesPart),
            BySample(loss, SupportScheme.PriceIntervention, draw => draw.ProducersLoss),
        ];
    }

    private Chart TotalsByArchitecture()
    {
        Plot[] plots =
        [
            TotalOfGroups("Utility", group => group.Utility),
            TotalOfGroups("Cost of trades", group => group.NetCost),
            TotalOfGroups("Welfare", group => group.Utility - group.NetCost),
        ];

        var caption = new Caption("Utility, cost of trades and welfare", "EUR", "Figure 5.1.");
        return caption.Over(Architectures.Select(NameOf), plots);
    }

    private Plot TotalOfGroups(string name, Func<GroupFigures, double> figure)
    {
        var freeMarkets = Architectures.Select(architecture => BaseCase(architecture, SupportScheme.None));
        var totals = freeMarkets.Select(market => market.Mean(draw => draw.Free.Values.Sum(figure)));
        return new Plot(name, Mark.Bars, totals);
    }

    /// <summary>For each group, a bar for each architecture.</summary>
    private Chart FreeMarketByGroup(Caption caption, Func<GroupFigures, double> figure)
    {
        var plots = new List<Plot>();
        foreach (var architecture in Architectures)
        {
            var freeMarket = BaseCase(architecture, SupportScheme.None);
            var means = Groups.Select(group => freeMarket.Mean(draw => figure(draw.Free[group])));
            plots.Add(new Plot(NameOf(architecture), Mark.Bars, means));
        }

        return caption.Over(Groups.Select(NameOf), plots);
    }

    /// <summary>For each architecture and scheme, a stack of the groups.</summary>
    private Chart WelfareByCase()
    {
        var cases = study.Cases.Where(studyCase => studyCase.Sample == PovertySample.Base).ToList();
        var labels = cases.Select(studyCase => $"{NameOf(studyCase.Architecture)}, {ShortNameOf(studyCase.Scheme)}");

        var plots = new List<Plot>();
        foreach (var group in Groups)
        {
            var means = cases.Select(studyCase => studyCase.Mean(draw => draw.Final[group].Welfare));
            plots.Add(new Plot(NameOf(group), Mark.StackedBars, means));
        }

        return new Chart("Welfare by architecture and scheme", "EUR", labels, plots) { Note = "Figure 5.4." };
    }

    /// <summary>For each group, a bar for each scheme in the peer-to-peer market.</summary>
    private Chart SchemesByGroup(Caption caption, Func<PovertyDraw, AgentGroup, double> figure)
    {
        var plots = new List<Plot>();
        foreach (var scheme in Schemes)
        {
            var market = BaseCase(Architecture.PeerToPeer, scheme);
            var means = Groups.Select(group => market.Mean(draw => figure(draw, group)));
            plots.Add(new Plot(NameOf(scheme), Mark.Bars, means));
        }

        return caption.Over(Groups.Select(NameOf), plots);
    }

    /// <summary>For each sample, a bar for each architecture.</summary>
    private Chart BySample(Caption caption, SupportScheme scheme, Func<PovertyDraw, double> figure)
    {
        var plots = new List<Plot>();
        foreach (var architecture in Architectures)
        {
            var means = PovertySample.All.Select(sample => study[sample, architecture, scheme].Mean(figure));
            plots.Add(new Plot(NameOf(architecture), Mark.Bars, means));
        }

        return caption.Over(PovertySample.All.Select(sample => sample.Name), plots);
    }

    private PovertyCase BaseCase(Architecture architecture, SupportScheme scheme) =>
        study[PovertySample.Base, architecture, scheme];

    /// <summary>The words around a chart that takes half a row.</summary>
    private sealed record Caption(string Title, string Unit, string Note)
    {
        public Chart Over(IEnumerable<string> labels, IReadOnlyList<Plot> plots) =>
            new(Title, Unit, labels, plots) { Width = PictureWidth.Half, Note = Note };
    }
}
