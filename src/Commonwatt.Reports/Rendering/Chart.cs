using System.Text.Json.Nodes;

namespace Commonwatt.Reports;

/// <summary>Plots on a pair of axes.</summary>
/// <param name="Title">What it shows.</param>
/// <param name="Unit">What the vertical axis measures.</param>
/// <param name="Labels">The categories on the horizontal axis. Null if each plot has its <see cref="Plot.X"/>.</param>
/// <param name="Plots">In the order of the legend.</param>
public sealed record Chart(string Title, string Unit, IEnumerable<string>? Labels, params IReadOnlyList<Plot> Plots)
    : Picture(Title)
{
    // Rounding to a few places would leave too little of a smaller value, which a logarithmic axis still shows.
    private const double SmallestRounded = 0.001;

    /// <summary>What the horizontal axis measures, where the labels do not say.</summary>
    public string Across { get; init; } = "";

    /// <summary>If set, the label of a list from which the reader picks the one plot to show.</summary>
    public string? Pick { get; init; }

    public bool Logarithmic { get; init; }

    public override string Json()
    {
        var chart = new JsonObject
        {
            ["unit"] = Unit,
            ["across"] = Across,
            ["log"] = Logarithmic,
            ["labels"] = Labels is null ? null : new JsonArray([.. Labels.Select(label => JsonValue.Create(label))]),
            ["plots"] = new JsonArray([.. Plots.Select(PlotJson)]),
        };
        return chart.ToJsonString();
    }

    private static JsonObject PlotJson(Plot plot, int position) =>
        new()
        {
            ["name"] = plot.Name,
            ["mark"] = Keyword.Of(plot.Mark),
            ["colour"] = (int?)plot.Colour ?? position,
            ["values"] = Numbers(plot.Values),
            ["sizes"] = Numbers(plot.Sizes?.Select(size => (double?)Math.Round(size, 1))),
            ["x"] = Numbers(plot.X?.Select(x => (double?)x)),
        };

    private static JsonArray? Numbers(IEnumerable<double?>? values) =>
        values is null ? null : new JsonArray([.. values.Select(ShortNumber)]);

    /// <summary>A value with no more digits than a chart needs. What JSON cannot hold becomes a gap.</summary>
    private static JsonValue? ShortNumber(double? value)
    {
        if (value is not { } number || !double.IsFinite(number))
            return null;
        if (Math.Abs(number) >= SmallestRounded)
            return JsonValue.Create(Math.Round(number, Places));

        // A float that becomes a decimal keeps seven significant digits.
        return JsonValue.Create((double)(decimal)(float)number);
    }
}
