namespace Commonwatt.Reports;

/// <summary>What a report says. <see cref="Html"/> makes a page of it.</summary>
public sealed record Report(string Title, string Subtitle, IReadOnlyList<Block> Blocks);

public abstract record Block;

public sealed record Heading(string Text) : Block;

public sealed record Paragraphs(params IReadOnlyList<string> Texts) : Block;

public sealed record Warnings(IReadOnlyList<string> Texts) : Block;

public sealed record Figure(string Label, string Value, string Note = "");

public sealed record Figures(params IReadOnlyList<Figure> Items) : Block
{
    public Grid AsGrid() =>
        new("", ["", "", ""], [.. Items.Select(figure => (string[])[figure.Label, figure.Value, figure.Note])]);
}

/// <summary>A table of text. Columns that hold numbers are aligned to the right.</summary>
public sealed record Grid(string Title, IReadOnlyList<string> Header, IReadOnlyList<IReadOnlyList<string>> Rows) : Block
{
    public string Note { get; init; } = "";

    public bool IsNumeric(int column) =>
        column > 0
        && Rows.All(row =>
            row[column].Length < 32
            && (row[column] is "" or "–" || row[column].AsSpan().TrimStart("+-−≈<").IndexOfAnyInRange('0', '9') == 0)
        );
}
