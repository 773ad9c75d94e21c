namespace Commonwatt.Reports;

/// <summary>The report that sets several designs side by side, for one community.</summary>
internal static class ComparisonReport
{
    public static Report Of(IReadOnlyList<Comparison> results)
    {
        // All the settlements have the same members and days.
        var first = results[0].Settlement;
        var members = Words.Count(first.Bills.Count, "member");
        var subtitle = $"{Words.Count(results.Count, "market design")} for {members}, {Words.Days(first)}";

        var ranked = results.OrderByDescending(result => result.Settlement.Savings).ToList();
        var warnings = results.SelectMany(result => result.Settlement.Warnings).Distinct();
        Block[] blocks =
        [
            new Paragraphs(Advice(results)),
            new Warnings([.. warnings]),
            .. Measures(first.Community.Currency).Select(measure => ByDesign(measure, ranked)),
            SavingsOfOneMember(ranked),
            Overview(results),
            Fairness(results),
        ];
        return new Report(first.Community.Name, subtitle, blocks);
    }

    /// <inheritdoc cref="ComparisonAdvice"/>
    public static IReadOnlyList<string> Advice(IReadOnlyList<Comparison> results) =>
        new ComparisonAdvice(results).Paragraphs();

    public static Grid Overview(IReadOnlyList<Comparison> results)
    {
        var currency = results[0].Settlement.Community.Currency;

        return new GridBuilder<Comparison>("The designs", results)
            .Text("Design", result => result.Design)
            .Number("Traded kWh", result => result.Settlement.TradedKwh, places: 0)
            .Number("Savings", result => result.Settlement.Savings, places: 2)
            .Number("Self-sufficiency, %", result => 100 * result.SelfSufficiency, places: 1)
            .Text("Members worse off", result => $"{result.Settlement.MembersWorseOff}")
            .Number("Worst loss", result => result.WorstLoss, places: 2)
            .Build(note: $"Money in {currency}. Each design's bills are in the folder of its name.");
    }

    private static Measure[] Measures(string currency) =>
        [
            new("What the community saves", currency, Colour.Blue, result => (double)result.Settlement.Savings)
            {
                Note = "Against the same panels and batteries with no local market.",
            },
            new("The worst loss of one member", currency, Colour.Vermilion, result => (double)result.WorstLoss)
            {
                Note = "No bar means that nobody loses.",
            },
            new("How unequal the savings are", "Gini index", Colour.Orange, result => result.Gini)
            {
                Note = "0 means that everyone saves the same.",
            },
            new("The share that goes to those in need", "%", Colour.Green, result => 100 * result.ConsumersShare)
            {
                Note = "The rest goes to those with a surplus. Above 100, they lose.",
            },
        ];

    private static Chart ByDesign(Measure measure, List<Comparison> results)
    {
        var bars = new Plot(measure.Title, Mark.Bars, results.Select(measure.ValueOf), measure.Colour);

        return new Chart(measure.Title, measure.Unit, results.Select(result => result.Design), bars)
        {
            Width = PictureWidth.Half,
            Note = measure.Note,
        };
    }

    /// <summary>It has a plot for every member, and shows the one that the reader picks.</summary>
    private static Chart SavingsOfOneMember(List<Comparison> results)
    {
        var first = results[0].Settlement;
        var names = results.Select(result => result.Design);

        var plots = new List<Plot>();
        foreach (var (member, bill) in first.Bills.Index())
        {
            var savings = results.Select(result => result.Settlement.Bills[member].Savings);
            plots.Add(new Plot(Words.Name(bill.Member), Mark.Bars, savings, Colour.Blue));
        }

        return new Chart("What one member saves under each design", first.Community.Currency, names, plots)
        {
            Pick = "Member",
        };
    }

    private static Grid Fairness(IReadOnlyList<Comparison> results) =>
        new GridBuilder<Comparison>("Fairness", results)
            .Text("Design", result => result.Design)
            .Number("To those in need, %", result => 100 * result.ConsumersShare, places: 1)
            .Number("Gini index", result => result.Gini, places: 2)
            .Number("Quality of service", result => result.QualityOfService, places: 2)
            .Number("Quality of experience", result => result.QualityOfExperience, places: 2)
            .Number("From the Shapley value, %", result => 100 * result.ShapleyDistance, places: 1)
            .Text("A group gains by leaving", GainByLeaving)
            .Build(
                note: "Quality of service is 1 if all trade as much, and quality of experience if all pay the same "
                    + "price. The Shapley value gives each member what it adds on average; the figure is the share of "
                    + $"the savings that would have to change hands to match it. {Accuracy(results[0])}"
            );

    private static string GainByLeaving(Comparison result)
    {
        if (result.LeavingGain <= 0)
            return result.Game.IsExact ? "no" : "none found";

        var gain = Words.Money((decimal)result.LeavingGain, result.Settlement.Community.Currency);
        return $"{gain}, for {Words.Count(result.Leavers.Members.Length, "member")}";
    }

    /// <summary>All designs are measured against one game, so any of them can tell how accurate that is.</summary>
    private static string Accuracy(Comparison result)
    {
        if (result.Game.IsExact)
            return "Both of the last two columns are exact.";

        var points = Words.Number(100 * result.ShapleyError, places: 1);
        return $"It is sampled, and good to {points} points. Groups are sampled too: another might gain more.";
    }

    /// <summary>A figure that has a chart of its own, with a bar for each design.</summary>
    private sealed record Measure(string Title, string Unit, Colour Colour, Func<Comparison, double?> ValueOf)
    {
        public required string Note { get; init; }
    }
}
