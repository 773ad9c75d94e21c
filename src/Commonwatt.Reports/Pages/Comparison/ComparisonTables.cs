namespace Commonwatt.Reports;

/// <summary>The tables of a comparison. Designs that have the same outcome share a row, or a column.</summary>
/// <param name="groups">Those under which nobody loses and then the others, each from the best rank down.</param>
internal sealed class ComparisonTables(List<DesignGroup> groups)
{
    private readonly Settlement anySettlement = groups[0].First.Settlement;

    private string Currency => anySettlement.Community.Currency;

    /// <summary>What decides the choice comes first, where a phone shows it without scrolling.</summary>
    public Grid Overview()
    {
        var table = new GridBuilder<DesignGroup>("The designs", groups)
            .Text("Design", ComparisonWords.AllNames)
            .Number("Savings", group => group.First.AdjustedSavings, places: 2)
            .Text("Members worse off", group => Words.Whole(group.First.Settlement.MembersWorseOff))
            .Number("Worst loss", group => group.First.WorstLoss, places: 2);

        if (groups.Exists(group => group.First.Stored.Value != 0))
            table.Number("Stored energy, in savings", group => group.First.Stored.Value, places: 2);

        return table
            .Number("Traded kWh", group => group.First.Settlement.TradedKwh, places: 0)
            .Number("Self-sufficiency, %", group => 100 * group.First.SelfSufficiency, places: 1)
            .Build(
                note: $"Money in {Currency}. Those under which nobody loses come first. Designs in one row are alike: "
                    + "each member's bill comes to the same, and the figures are the first one's. Each design's bills "
                    + "are in the folder of its name."
            );
    }

    public Grid HowEachWorks() =>
        new GridBuilder<string>("How each design works", groups.SelectMany(group => group.Names))
            .Text("Design", design => design)
            .Text("How it works", design => DesignGuide.SentenceFor(design) ?? Words.None)
            .Build();

    public Grid MembersSavings()
    {
        var members = Enumerable.Range(0, anySettlement.Bills.Count);
        var table = new GridBuilder<int>("What each member saves", members);

        table.Text("Member", member => Words.Name(anySettlement.Bills[member].Member));
        foreach (var group in groups)
        {
            var bills = group.First.Settlement.Bills;
            table.Number(ComparisonWords.ShortName(group), member => bills[member].Savings, places: 2);
        }

        return table.Build(note: $"In {Currency}, as on the bills. A figure below zero is a loss.");
    }

    public Grid Fairness() =>
        new GridBuilder<DesignGroup>("Fairness", groups)
            .Text("Design", ComparisonWords.AllNames)
            .Number("To those in need, %", group => 100 * group.First.ConsumersShare, places: 1)
            .Number("Gini index", group => group.First.Gini, places: 2)
            .Number("Quality of service", group => group.First.QualityOfService, places: 2)
            .Number("Quality of experience", group => group.First.QualityOfExperience, places: 2)
            .Number("From the Shapley value, %", group => 100 * group.First.ShapleyDistance, places: 1)
            .Text("A group gains by leaving", group => GainByLeaving(group.First))
            .Build(
                note: "Quality of service is 1 if all trade as much, and quality of experience if all pay the same "
                    + "price. The Shapley value gives each member what it adds on average; the figure is the share of "
                    + $"the savings that would have to change hands to match it. {Accuracy(groups[0].First)}"
            );

    private string GainByLeaving(Comparison result)
    {
        if (result.LeavingGain <= 0)
            return result.Game.IsExact ? "no" : "none found";

        var gain = Words.Money((decimal)result.LeavingGain, Currency);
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
}
