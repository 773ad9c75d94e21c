namespace Commonwatt;

/// <summary>
/// What an agent puts into the market at each price, which is all that a solver needs of it. A consumer's is negative:
/// as the price rises it gives up consumption, just as a producer adds output.
/// </summary>
/// <param name="Least">The injection at the lowest prices.</param>
/// <param name="Size">What it adds, evenly, as the price goes from <paramref name="Low"/> to <paramref name="High"/>.</param>
/// <param name="Low">Where the curve starts.</param>
/// <param name="High">Where it ends. A flat curve has both the same.</param>
/// <param name="Solar">What it adds at a price of zero.</param>
internal readonly record struct Supply(double Least, double Size = 0, double Low = 0, double High = 0, double Solar = 0)
{
    public double Most => Least + Size + Solar;

    /// <summary>A best injection at a price.</summary>
    public double At(double price) => Least + CurveBelow(price) + (price > 0 ? Solar : 0);

    /// <summary>The cheapest way to make up an injection from the curve and from solar.</summary>
    public (double Curve, double Solar) Split(double injection)
    {
        var solar = Math.Clamp(injection - Least - CurveBelow(0), 0, Solar);
        return (Math.Clamp(injection - Least - solar, 0, Size), solar);
    }

    /// <summary>The prices at which an injection is a best one. Amounts within <paramref name="slack"/> of a limit count as at it.</summary>
    public (double Lowest, double Highest) PricesFor(double injection, double slack)
    {
        var (curve, solar) = Split(injection);
        var marginal =
            curve <= slack ? Low
            : curve >= Size - slack ? High
            : Low + (High - Low) * curve / Size;
        return (
            Math.Max(curve > slack ? marginal : double.NegativeInfinity, solar > slack ? 0 : double.NegativeInfinity),
            Math.Min(
                curve < Size - slack ? marginal : double.PositiveInfinity,
                solar < Solar - slack ? 0 : double.PositiveInfinity
            )
        );
    }

    /// <summary>The price and injection at which it meets partners who take <paramref name="atZero"/>, less <paramref name="slope"/> for each unit of price.</summary>
    public (double Price, double Injection) Meet(double atZero, double slope)
    {
        var dark = Meet(atZero, slope, 0);
        return dark.Price <= 0 || Solar == 0 ? dark
            : Meet(atZero, slope, Solar) is { Price: >= 0 } sunny ? sunny
            : (0, atZero);
    }

    private (double Price, double Injection) Meet(double atZero, double slope, double solar)
    {
        var rest = atZero - Least - solar;
        var curve = Size > 0 ? Math.Clamp((rest - slope * Low) / (1 + slope * (High - Low) / Size), 0, Size) : 0;
        return ((rest - curve) / slope, Least + solar + curve);
    }

    private double CurveBelow(double price) =>
        price <= Low ? 0
        : price >= High ? Size
        : Size * (price - Low) / (High - Low);
}
