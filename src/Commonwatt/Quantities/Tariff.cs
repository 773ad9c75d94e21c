namespace Commonwatt;

/// <summary>
/// A price per kWh, flat or changing with the interval. Prices are kept to nine places, and may be zero or negative.
/// </summary>
public sealed class Tariff
{
    private readonly Price flat;
    private Price[]? series;

    internal Tariff(Price flat) => this.flat = flat;

    internal Tariff(Price[] series) => this.series = series;

    internal bool IsFlat => series is null;

    /// <summary>The number of prices, or null if the tariff is flat.</summary>
    internal int? Count => series?.Length;

    internal Price this[int interval] => series is null ? flat : series[interval];

    /// <summary>The same price in every interval.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The price is further than 1,000,000 from zero.</exception>
    public static Tariff Flat(decimal perKwh) => new(Checked(perKwh));

    /// <summary>A price for each interval of the community's timeline.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A price is further than 1,000,000 from zero.</exception>
    public static Tariff PerInterval(IEnumerable<decimal> perKwh) => new([.. perKwh.Select(Checked)]);

    /// <summary>
    /// Gives this tariff its series. A case's reader needs that, since it meets the prices before it knows the
    /// timeline.
    /// </summary>
    internal void Fill(Price[] prices) => series = prices;

    /// <summary>What is wrong with using it for a number of intervals, or null if nothing is.</summary>
    internal string? Misfit(int intervals) =>
        IsFlat || Count == intervals
            ? null
            : $"A tariff has {Count} prices, but the timeline has {intervals} intervals.";

    private static Price Checked(decimal perKwh) =>
        Price.Of(Limits.Within(perKwh, -Limits.Price, Limits.Price, nameof(perKwh)));
}
