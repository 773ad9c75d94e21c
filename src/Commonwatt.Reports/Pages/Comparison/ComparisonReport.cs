namespace Commonwatt.Reports;

/// <summary>The report that sets several designs side by side, for one community.</summary>
internal static class ComparisonReport
{
    public static Report Of(IReadOnlyList<Comparison> designs)
    {
        // All the settlements have the same members and days.
        var first = designs[0].Settlement;
        var members = Words.Count(first.Bills.Count, "member");
        var subtitle = $"{Words.Count(designs.Count, "market design")} for {members}, {Words.Days(first)}";

        var ranked = designs.OrderByDescending(design => design.Settlement.Savings).ToList();
        var warnings = designs.SelectMany(design => design.Settlement.Warnings).Distinct();
        Block[] blocks =
        [
            new Paragraphs(Advice(designs)),
            new Warnings([.. warnings]),
            .. Measures(first.Community.Currency).Select(measure => ByDesign(measure, ranked)),
            SavingsOfOneMember(ranked),
            Overview(designs),
            Fairness(designs),
        ];
        return new Report(first.Community.Name, subtitle, blocks);
    }

    /// <inheritdoc cref="ComparisonAdvice"/>
    public static IReadOnlyList<string> Advice(IReadOnlyList<Comparison> designs) =>
        new ComparisonAdvice(designs).Paragraphs();

    public static Grid Overview(IReadOnlyList<Comparison> designs)
    {
        var currency = designs[0].Settlement.Community.Currency;

        return new GridBuilder<Comparison>("The designs", designs)
            .Text("Design", design => design.Design)
            .Number("Traded kWh", design => design.Settlement.TradedKwh, places: 0)
            .Number("Savings", design => design.Settlement.Savings, places: 2)
            .Number("Self-sufficiency, %", design => 100 * design.SelfSufficiency, places: 1)
            .Text("Members worse off", design => $"{design.Settlement.MembersWorseOff}")
            .Number("Worst loss", design => design.WorstLoss, places: 2)
            .Build(note: $"Money in {currency}. Each design's bills are in the folder of its name.");
    }

    private static Measure[] Measures(string currency) =>
        [
            new("What the community saves", currency, Colour.Blue, design => (double)design.Settlement.Savings)
            {
                Note = "Against the same panels and batteries with no local market.",
            },
            new("The worst loss of one member", currency, Colour.Vermilion, design => (double)design.WorstLoss)
            {
                Note = "No bar means that nobody loses.",
            },
            new("How unequal the savings are", "Gini index", Colour.Orange, design => design.Gini)
            {
                Note = "0 means that everyone saves the same.",
            },
            new("The share that goes to those in need", "%", Colour.Green, design => 100 * design.ConsumersShare)
            {
                Note = "The rest goes to those with a surplus. Above 100, they lose.",
            },
        ];

    private static Chart ByDesign(Measure measure, List<Comparison> designs)
    {
        var bars = new Plot(measure.Title, Mark.Bars, designs.Select(measure.ValueOf), measure.Colour);

        return new Chart(measure.Title, measure.Unit, designs.Select(design => design.Design), bars)
        {
            Width = PictureWidth.Half,
            Note = measure.Note,
        };
    }

    /// <summary>It has a plot for every member, and shows the one that the reader picks.</summary>
    private static Chart SavingsOfOneMember(List<Comparison> designs)
    {
        var first = designs[0].Settlement;
        var names = designs.Select(design => design.Design);

        var plots = new List<Plot>();
        foreach (var (member, bill) in first.Bills.Index())
        {
            var savings = designs.Select(design => design.Settlement.Bills[member].Savings);
            plots.Add(new Plot(Words.Name(bill.Member), Mark.Bars, savings, Colour.Blue));
        }

        return new Chart("What one member saves under each design", first.Community.Currency, names, plots)
        {
            Pick = "Member",
        };
    }

    private static Grid Fairness(IReadOnlyList<Comparison> designs) =>
        new GridBuilder<Comparison>("Fairness", designs)
            .Text("Design", design => design.Design)
            .Number("To those in need, %", design => 100 * design.ConsumersShare, places: 1)
            .Number("Gini index", design => design.Gini, places: 2)
            .Number("Quality of service", design => design.QualityOfService, places: 2)
            .Number("Quality of experience", design => design.QualityOfExperience, places: 2)
            .Number("From the Shapley value, %", design => 100 * design.ShapleyDistance, places: 1)
            .Text("A group gains by leaving", GainByLeaving)
            .Build(
                note: "Quality of service is 1 if all trade as much, and quality of experience if all pay the same "
                    + "price. The Shapley value gives each member what it adds on average; the figure is the share of "
                    + $"the savings that would have to change hands to match it. {Accuracy(designs[0])}"
            );

    private static string GainByLeaving(Comparison design)
    {
        if (design.LeavingGain <= 0)
            return design.Game.IsExact ? "no" : "none found";

        var gain = Words.Money((decimal)design.LeavingGain, design.Settlement.Community.Currency);
        return $"{gain}, for {Words.Count(design.Leavers.Members.Length, "member")}";
    }

    /// <summary>All designs are measured against one game, so any of them can tell how accurate that is.</summary>
    private static string Accuracy(Comparison design)
    {
        if (design.Game.IsExact)
            return "Both of the last two columns are exact.";

        var points = Words.Number(100 * design.ShapleyError, places: 1);
        return $"It is sampled, and good to {points} points. Groups are sampled too: another might gain more.";
    }

    /// <summary>A figure that has a chart of its own, with a bar for each design.</summary>
    private sealed record Measure(string Title, string Unit, Colour Colour, Func<Comparison, double?> ValueOf)
    {
        public required string Note { get; init; }
    }
}
