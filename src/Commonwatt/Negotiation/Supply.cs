namespace Commonwatt;

/// <summary>
/// The kWh that an agent puts into the market at each price, its injection. That is all that a solver needs of it.
/// A consumer's is negative: as the price rises it gives up consumption, just as a producer adds output.
/// </summary>
/// <param name="Least">The injection at the lowest prices.</param>
/// <param name="Size">What its curve adds to that, evenly, as the price goes from low to high.</param>
/// <param name="LowPrice">Where the curve starts.</param>
/// <param name="HighPrice">Where it ends. A flat curve starts and ends at the same price.</param>
/// <param name="Solar">What it adds at a price of zero.</param>
internal readonly record struct Supply(double Least, double Size, double LowPrice, double HighPrice, double Solar = 0)
{
    public double Most => Least + Size + Solar;

    /// <summary>The same injection at any price.</summary>
    public static Supply Fixed(double injection) => new(Least: injection, Size: 0, LowPrice: 0, HighPrice: 0);

    /// <summary>A curve that adds its whole size at one price.</summary>
    public static Supply Flat(double least, double size, double price) =>
        new(least, size, LowPrice: price, HighPrice: price);

    /// <summary>A best injection at a price. Where several are as good, it is the least of them.</summary>
    public double At(double price) => Least + CurveBelow(price) + (price > 0 ? Solar : 0);

    /// <summary>The cheapest way to make up an injection, beyond the least, from the curve and from solar.</summary>
    public Sources Split(double injection)
    {
        // Solar costs nothing, so only the part of the curve at negative prices comes before it.
        var fromSolar = Math.Clamp(injection - Least - CurveBelow(0), 0, Solar);
        var fromCurve = Math.Clamp(injection - Least - fromSolar, 0, Size);
        return new Sources(fromCurve, fromSolar);
    }

    /// <summary>The prices at which an injection is a best one.</summary>
    /// <param name="injection">In kWh.</param>
    /// <param name="tolerance">Amounts within so many kWh of a limit count as at it.</param>
    public PriceRange PricesFor(double injection, double tolerance)
    {
        var (fromCurve, fromSolar) = Split(injection);
        var curvePrice = MarginalPrice(fromCurve, tolerance);

        // A source that is in use must be worth its price.
        var lowest = double.NegativeInfinity;
        if (fromCurve > tolerance)
            lowest = curvePrice;
        if (fromSolar > tolerance)
            lowest = Math.Max(lowest, 0);

        // A source that has more to give must not be worth more than its price.
        var highest = double.PositiveInfinity;
        if (fromCurve < Size - tolerance)
            highest = curvePrice;
        if (fromSolar < Solar - tolerance)
            highest = Math.Min(highest, 0);

        return new PriceRange(lowest, highest);
    }

    /// <summary>Where it meets a demand that falls in a straight line as the price rises.</summary>
    /// <param name="demandAtZero">The kWh that its partners take at a price of zero.</param>
    /// <param name="slope">The kWh that they take less for each unit of price. It is above zero.</param>
    public Point Meet(double demandAtZero, double slope)
    {
        var withoutSolar = Meet(demandAtZero, slope, solar: 0);
        if (withoutSolar.Price <= 0 || Solar == 0)
            return withoutSolar;

        var withAllSolar = Meet(demandAtZero, slope, Solar);
        if (withAllSolar.Price >= 0)
            return withAllSolar;

        // Some of the solar is curtailed, which happens only at a price of zero.
        return new Point(Price: 0, Injection: demandAtZero);
    }

    private Point Meet(double demandAtZero, double slope, double solar)
    {
        var leftForCurve = demandAtZero - Least - solar;

        var fromCurve = 0.0;
        if (Size > 0)
        {
            // Solves x = leftForCurve - slope × price, where price = LowPrice + (HighPrice - LowPrice) × x / Size.
            var whereLinesCross = (leftForCurve - slope * LowPrice) / (1 + slope * (HighPrice - LowPrice) / Size);
            fromCurve = Math.Clamp(whereLinesCross, 0, Size);
        }

        return new Point(Price: (leftForCurve - fromCurve) / slope, Injection: Least + solar + fromCurve);
    }

    private double MarginalPrice(double fromCurve, double tolerance)
    {
        if (fromCurve <= tolerance)
            return LowPrice;
        if (fromCurve >= Size - tolerance)
            return HighPrice;

        return LowPrice + (HighPrice - LowPrice) * fromCurve / Size;
    }

    /// <summary>The kWh of the curve that cost less than a price.</summary>
    private double CurveBelow(double price)
    {
        if (price <= LowPrice)
            return 0;
        if (price >= HighPrice)
            return Size;

        return Size * (price - LowPrice) / (HighPrice - LowPrice);
    }

    /// <summary>The kWh that come from the curve and from solar.</summary>
    public readonly record struct Sources(double FromCurve, double FromSolar);

    /// <summary>A price, and a best injection at it.</summary>
    public readonly record struct Point(double Price, double Injection);

    /// <summary>The prices from one to another. An end that is open is infinite.</summary>
    public readonly record struct PriceRange(double Lowest, double Highest)
    {
        /// <summary>Rounding may leave the ends of a single price crossed, which a clamp would refuse.</summary>
        public double NearestTo(double price) => Math.Min(Math.Max(price, Lowest), Highest);
    }
}
