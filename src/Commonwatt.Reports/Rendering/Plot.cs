namespace Commonwatt.Reports;

/// <summary>One line or set of bars in a chart.</summary>
/// <param name="Name">What the legend calls it.</param>
/// <param name="Mark">How it is drawn.</param>
/// <param name="Values">One for each of the chart's labels, or for each <see cref="X"/>. Null is a gap.</param>
/// <param name="Colour">By default, a chart's plots take the colours in turn.</param>
public sealed record Plot(string Name, Mark Mark, IEnumerable<double?> Values, Colour? Colour = null)
{
    public Plot(string name, Mark mark, IEnumerable<double> values, Colour? colour = null)
        : this(name, mark, values.Select(value => (double?)value), colour) { }

    public Plot(string name, Mark mark, IEnumerable<decimal> values, Colour? colour = null)
        : this(name, mark, values.Select(value => (double?)value), colour) { }

    /// <summary>Where each value lies on the horizontal axis, in a chart without labels.</summary>
    public IEnumerable<double>? X { get; init; }

    /// <summary>The size of each dot, in pixels.</summary>
    public IEnumerable<double>? Sizes { get; init; }
}
