namespace Commonwatt.Reports;

/// <summary>How a plot's values are drawn. charts.js knows each by its keyword, such as <c>stacked-bars</c>.</summary>
public enum Mark
{
    Bars,
    StackedBars,
    Line,

    /// <summary>A line that is dotted with its values: it is solid, and has a dot on each.</summary>
    DottedLine,
    Dashes,

    /// <summary>A line that keeps each value until the next.</summary>
    Steps,
    StackedArea,
    Dots,
}
