namespace Commonwatt.Reports;

/// <summary>The charts of a comparison, with a bar for each group of designs that have the same outcome.</summary>
/// <param name="groups">Those under which nobody loses and then the others, each from the best rank down.</param>
internal sealed class ComparisonCharts(List<DesignGroup> groups)
{
    // A bar that stretches the axis by this factor leaves all the others too flat to tell apart.
    private const double OffScaleStretch = 2.5;

    private readonly Settlement anySettlement = groups[0].First.Settlement;

    private string Currency => anySettlement.Community.Currency;

    public IEnumerable<Chart> OfMeasures() => Measures().Select(ChartOf);

    /// <summary>It has a plot for every member, and shows the one that the reader picks.</summary>
    public Chart OfOneMember()
    {
        var offScale = OffScale(result => (double)result.Settlement.Bills.Max(bill => Math.Abs(bill.Savings)));

        var plots = new List<Plot>();
        foreach (var (member, bill) in anySettlement.Bills.Index())
        {
            var savings = Bars(result => (double)result.Settlement.Bills[member].Savings, offScale);
            plots.Add(new Plot(Words.Name(bill.Member), Mark.Bars, savings, Colour.Blue));
        }

        var names = Words.List(offScale.ConvertAll(ComparisonWords.ShortName));
        return new Chart("What one member saves under each design", Currency, Labels(offScale), plots)
        {
            Pick = "Member",
            Note = offScale.Count > 0 ? $"Too far off the scale to draw: {names}. See the table below." : "",
        };
    }

    private Measure[] Measures() =>
        [
            new("What the members save", Currency, Colour.Blue, result => (double)result.AdjustedSavings)
            {
                Note = "Against the same panels and batteries with no local market.",
            },
            new("The worst loss of one member", Currency, Colour.Vermilion, result => (double)result.WorstLoss)
            {
                Note = "At 0, nobody loses.",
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

    private Chart ChartOf(Measure measure)
    {
        var offScale = OffScale(measure.ValueOf);
        var bars = new Plot(measure.Title, Mark.Bars, Bars(measure.ValueOf, offScale), measure.Colour);

        var values = offScale.ConvertAll(group =>
            $"{ComparisonWords.ShortName(group)} at {Words.Number(measure.ValueOf(group.First), places: 2)}"
        );
        var undrawn = offScale.Count > 0 ? $" Too far off the scale to draw: {Words.List(values)}." : "";

        return new Chart(measure.Title, measure.Unit, Labels(offScale), bars)
        {
            Width = PictureWidth.Half,
            Note = measure.Note + undrawn,
        };
    }

    /// <summary>
    /// The groups whose bars would dwarf the rest. They are always fewer than the other bars that have any length, so
    /// that a chart never loses most of what it shows.
    /// </summary>
    private List<DesignGroup> OffScale(Func<Comparison, double?> valueOf)
    {
        var longestFirst = groups.Where(group => Bar(group) != 0).OrderByDescending(Length).ToList();
        var bars = longestFirst.ConvertAll(Bar);
        for (var count = (bars.Count - 1) / 2; count > 0; count--)
        {
            if (AxisLength(bars[(count - 1)..]) > OffScaleStretch * AxisLength(bars[count..]))
                return longestFirst[..count];
        }

        return [];

        double Bar(DesignGroup group) => valueOf(group.First) ?? 0;
        double Length(DesignGroup group) => Math.Abs(Bar(group));
    }

    private static double AxisLength(List<double> bars) => Math.Max(0, bars.Max()) - Math.Min(0, bars.Min());

    private List<double?> Bars(Func<Comparison, double?> valueOf, List<DesignGroup> offScale) =>
        groups.ConvertAll(group => offScale.Contains(group) ? null : valueOf(group.First));

    /// <summary>A group that is not drawn keeps its place, and says why, lest the gap be read as zero.</summary>
    private List<string> Labels(List<DesignGroup> offScale) =>
        groups.ConvertAll(group =>
            offScale.Contains(group) ? $"{group.First.Design} (off the scale)" : ComparisonWords.ShortName(group)
        );

    /// <summary>A figure that has a chart of its own.</summary>
    private sealed record Measure(string Title, string Unit, Colour Colour, Func<Comparison, double?> ValueOf)
    {
        public required string Note { get; init; }
    }
}
