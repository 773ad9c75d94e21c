namespace Commonwatt;

/// <summary>The integer arithmetic under the exact quantities. Halves round away from zero, as on an invoice.</summary>
internal static class FixedPoint
{
    public static long From(decimal value, long unitsPerOne) =>
        (long)Math.Round(value * unitsPerOne, MidpointRounding.AwayFromZero);

    public static long Divide(Int128 dividend, long positiveDivisor)
    {
        var magnitude = Int128.Abs(dividend) + positiveDivisor / 2;
        var quotient =
            magnitude <= long.MaxValue
                ? (long)magnitude / positiveDivisor
                : checked((long)(magnitude / positiveDivisor));
        return Int128.IsNegative(dividend) ? -quotient : quotient;
    }

    public static long Scale(long value, long numerator, long positiveDenominator) =>
        Divide(Math.BigMul(value, numerator), positiveDenominator);
}
