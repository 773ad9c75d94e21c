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
    /// Gives this tariff a series, and returns it to be filled. A case's reader needs that, since it meets the members
    /// who use a column of prices before it knows the timeline.
    /// </summary>
    internal Price[] MakeRoomFor(int intervals)
    {
        series = new Price[intervals];
        return series;
    }

    private static Price Checked(decimal perKwh) =>
        Price.Of(Limits.Within(perKwh, -Limits.Price, Limits.Price, nameof(perKwh)));
}
