namespace Commonwatt;

/// <summary>A <see cref="Supply"/> in whole <see cref="Units"/>.</summary>
/// <remarks>
/// The curve is read halfway between whole prices. At a price, any injection is a best one that lies between the
/// reading half a step below it and the reading half a step above. The ranges of neighbouring prices thus touch, so
/// every injection that the agent can make is a best one at some whole price.
/// </remarks>
internal readonly struct Staircase(long least, long size, long lowPrice, long highPrice, long solar)
{
    private readonly double energyPerStep = highPrice > lowPrice ? (double)size / (highPrice - lowPrice) : 0;

    public static Staircase Of(in Supply supply, in Units units) =>
        new(
            units.Energy(supply.Least),
            units.Energy(supply.Size),
            units.Price(supply.LowPrice),
            units.Price(supply.HighPrice),
            units.Energy(supply.Solar)
        );

    /// <summary>One for which all injections in a range are equally good at a price of zero.</summary>
    public static Staircase Indifferent(long least, long most) =>
        new(least, size: most - least, lowPrice: 0, highPrice: 0, solar: 0);

    /// <summary>The injection half a step above a price, which is the greatest of the best ones at it.</summary>
    public long MostAt(long price) => least + CurveUpTo(price) + (price >= 0 ? solar : 0);

    private long CurveUpTo(long price)
    {
        if (price >= highPrice)
            return size;
        if (price < lowPrice)
            return 0;

        var steps = price - lowPrice + 0.5;
        return Math.Min(size, double.ConvertToIntegerNative<long>(steps * energyPerStep));
    }
}
