using System.Text.Json.Nodes;

namespace Commonwatt.Reports;

public enum Mark
{
    Bars,
    StackedBars,
    Line,
    DottedLine,
    Dashes,
    Steps,
    StackedArea,
    Dots,
}

/// <summary>Okabe and Ito's colours, which colour-blind readers can tell apart.</summary>
public enum Colour
{
    Blue,
    Orange,
    Green,
    Vermilion,
    Sky,
    Purple,
    Grey,
    Black,
}

/// <summary>One line or set of bars. It has a value for each of the chart's labels, or for each of its own <see cref="X"/>.</summary>
public sealed record Plot(string Name, Mark Mark, IEnumerable<double?> Values, Colour? Colour = null)
{
    public Plot(string name, Mark mark, IEnumerable<decimal> values, Colour? colour = null)
        : this(name, mark, values.Select(value => (double?)value), colour) { }

    public IEnumerable<double>? X { get; init; }

    /// <summary>Of each dot, in pixels.</summary>
    public IEnumerable<double>? Sizes { get; init; }
}

/// <summary>What charts.js draws.</summary>
public abstract record Picture(string Title) : Block
{
    public string Note { get; init; } = "";

    /// <summary>Whether it may share a row with another on a wide screen.</summary>
    public bool Half { get; init; }

    /// <summary>Whether it may share a row with two.</summary>
    public bool Third { get; init; }

    /// <summary>Its data. The default encoder escapes whatever could end a script element.</summary>
    public abstract string Json();
}

/// <summary>Nodes in a circle, with arrows between them.</summary>
public sealed record Graph(
    string Title,
    string Unit,
    IReadOnlyList<(string Name, Colour Colour)> Nodes,
    IReadOnlyList<(int From, int To, double Value)> Arrows
) : Picture(Title)
{
    public override string Json() =>
        new JsonObject
        {
            ["unit"] = Unit,
            ["nodes"] = new JsonArray([.. Nodes.Select(node => new JsonArray(node.Name, (int)node.Colour))]),
            ["arrows"] = new JsonArray([
                .. Arrows.Select(arrow => new JsonArray(arrow.From, arrow.To, Math.Round(arrow.Value, 4))),
            ]),
        }.ToJsonString();
}

public sealed record Chart(string Title, string Unit, IEnumerable<string>? Labels, params IReadOnlyList<Plot> Plots)
    : Picture(Title)
{
    /// <summary>What the horizontal axis measures, where the labels do not say.</summary>
    public string Across { get; init; } = "";

    /// <summary>If set, the label of a list from which the reader picks the one plot to show.</summary>
    public string? Pick { get; init; }

    public bool Logarithmic { get; init; }

    public override string Json() =>
        new JsonObject
        {
            ["unit"] = Unit,
            ["across"] = Across,
            ["log"] = Logarithmic,
            ["labels"] = Labels is null ? null : new JsonArray([.. Labels.Select(label => JsonValue.Create(label))]),
            ["plots"] = new JsonArray([
                .. Plots.Select(
                    (plot, i) =>
                        new JsonObject
                        {
                            ["name"] = plot.Name,
                            ["mark"] = Keyword.Of(plot.Mark),
                            ["colour"] = (int?)plot.Colour ?? i,
                            ["values"] = Numbers(plot.Values),
                            ["sizes"] = plot.Sizes is null
                                ? null
                                : Numbers(plot.Sizes.Select(size => (double?)Math.Round(size, 1))),
                            ["x"] = plot.X is null ? null : Numbers(plot.X.Select(x => (double?)x)),
                        }
                ),
            ]),
        }.ToJsonString();

    private static JsonArray Numbers(IEnumerable<double?> values) =>
        new([
            .. values.Select(value =>
                value is { } known && double.IsFinite(known)
                    ? JsonValue.Create(Math.Abs(known) < 0.001 ? (double)(decimal)(float)known : Math.Round(known, 4))
                    : null
            ),
        ]);
}
