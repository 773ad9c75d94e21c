namespace Commonwatt;

/// <summary>The integer arithmetic under the exact quantities. Halves round away from zero, as on an invoice.</summary>
internal static class FixedPoint
{
    /// <summary>A number as a count of small units, such as millionths.</summary>
    public static long From(decimal value, long unitsPerOne) =>
        (long)Math.Round(value * unitsPerOne, MidpointRounding.AwayFromZero);

    /// <summary>The rounded quotient.</summary>
    /// <exception cref="OverflowException">It does not fit in a long.</exception>
    public static long Divide(Int128 dividend, long positiveDivisor)
    {
        // Division cuts off the fraction, so adding half the divisor first makes it round.
        var magnitude = Int128.Abs(dividend) + positiveDivisor / 2;

        // Dividing 64 bits is much faster than dividing 128, and nearly always enough.
        var fitsInLong = magnitude <= long.MaxValue;
        var quotient = fitsInLong ? (long)magnitude / positiveDivisor : checked((long)(magnitude / positiveDivisor));

        return Int128.IsNegative(dividend) ? -quotient : quotient;
    }

    /// <summary>A value times a fraction, rounded once, at the end.</summary>
    public static long Scale(long value, long numerator, long positiveDenominator) =>
        Divide(Math.BigMul(value, numerator), positiveDenominator);
}
