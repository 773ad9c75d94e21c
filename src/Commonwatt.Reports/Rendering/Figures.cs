namespace Commonwatt.Reports;

/// <summary>One headline number, with what it is and a remark in small print.</summary>
public sealed record Figure(string Label, string Value, string Note = "");

/// <summary>Headline numbers, side by side.</summary>
public sealed record Figures(params IReadOnlyList<Figure> Items) : Block
{
    /// <summary>The same for the terminal: a table without headings, with a row for each figure.</summary>
    public Grid AsGrid() =>
        new GridBuilder<Figure>("", Items)
            .Text("", figure => figure.Label)
            .Text("", figure => figure.Value)
            .Text("", figure => figure.Note)
            .Build();
}
