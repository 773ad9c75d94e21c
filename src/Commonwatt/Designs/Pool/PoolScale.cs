namespace Commonwatt;

/// <summary>In what terms the pool's offers are priced: the setting <c>pool.scale</c>.</summary>
internal enum PoolScale
{
    /// <summary>The floors and markups are prices as they stand, which suits the thesis's town.</summary>
    None,

    /// <summary>They only give an offer's place between the community's two grid prices.</summary>
    Grid,
}

/// <summary>
/// Turns the pool's own prices into real ones, in a straight line that takes two of them to the two ends of a
/// <see cref="GridSpan"/>. That keeps the offers' order, so the book is cleared first and only its prices are turned.
/// </summary>
/// <param name="Lowest">The own price that becomes the span's low end.</param>
/// <param name="Dearest">The own price that becomes its high end.</param>
/// <param name="Span">The interval's span, or null to leave prices as they are.</param>
internal readonly record struct PoolPrices(Price Lowest, Price Dearest, GridSpan? Span)
{
    public Price Real(Price own)
    {
        if (Span is not { } span)
            return own;

        // If the rules allow only one price, that takes the low end, and a cartel's markup comes on top as it is.
        if (Dearest == Lowest)
            return span.Low + own - Lowest;

        var aboveLow = FixedPoint.Scale((own - Lowest).Nano, (span.High - span.Low).Nano, (Dearest - Lowest).Nano);
        return span.Low + new Price(aboveLow);
    }
}
