using System.Globalization;
using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>An amount of energy, exact to a millionth of a kWh.</summary>
/// <param name="Micro">Millionths of a kWh.</param>
internal readonly record struct Energy(long Micro)
{
    /// <summary>The decimal places of a kWh that are kept.</summary>
    public const int Places = 6;

    /// <summary>The units of <see cref="Micro"/> in a kWh.</summary>
    public const long PerKwh = 1_000_000;

    public static Energy Zero => default;

    public decimal Kwh => (decimal)Micro / PerKwh;

    public bool IsPositive => Micro > 0;

    /// <summary>This amount if it is positive, and otherwise zero: the need in a position.</summary>
    public Energy PositivePart => new(Micro & ~SignMask);

    /// <summary>The size of this amount if it is negative, and otherwise zero: the surplus in a position.</summary>
    public Energy NegativePart => new(-Micro & SignMask);

    /// <summary>
    /// All ones for a negative amount, and otherwise all zeros. Masking spares a branch, which the processor would
    /// often guess wrongly, since the sign of a position is unpredictable.
    /// </summary>
    private long SignMask => Micro >> 63;

    public static Energy FromKwh(decimal kwh) => new(FixedPoint.From(kwh, PerKwh));

    public static Energy Min(Energy a, Energy b) => a - (a - b).PositivePart;

    public static Energy Max(Energy a, Energy b) => a + (b - a).PositivePart;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Energy Sum(ReadOnlySpan<Energy> amounts)
    {
        var sum = Zero;
        foreach (var amount in amounts)
            sum += amount;
        return sum;
    }

    /// <summary>
    /// A share of this amount, which is not negative, rounded down. Such shares never pass the whole.
    /// </summary>
    public Energy ShareRoundedDown(Factor share)
    {
        // Dividing 64 bits is much faster than dividing 128, and nearly always enough.
        var product = Math.BigMul(Micro, share.Billionths);
        return new Energy(product <= long.MaxValue ? (long)product / Factor.PerOne : (long)(product / Factor.PerOne));
    }

    /// <summary>The amount as messages give it, such as <c>62.498 kWh</c>. Only a tiny one has more places.</summary>
    public string Describe() =>
        Kwh.ToString(Math.Abs(Kwh) < 0.001m ? "0.###### kWh" : "0.### kWh", CultureInfo.InvariantCulture);

    /// <summary>The amount in kWh, for solvers, analysis and charts. Bills never use it.</summary>
    public double ToDouble() => (double)Micro / PerKwh;

    public static Energy operator +(Energy a, Energy b) => new(a.Micro + b.Micro);

    public static Energy operator -(Energy a, Energy b) => new(a.Micro - b.Micro);

    public static Energy operator -(Energy a) => new(-a.Micro);

    public static Energy operator *(Energy a, Factor factor) => new(factor.Times(a.Micro));

    public static Energy operator /(Energy a, Factor factor) =>
        new(FixedPoint.Scale(a.Micro, Factor.PerOne, factor.Billionths));

    public static Money operator *(Energy a, Price price) => new(Math.BigMul(a.Micro, price.Nano));

    public static bool operator <(Energy a, Energy b) => a.Micro < b.Micro;

    public static bool operator >(Energy a, Energy b) => a.Micro > b.Micro;

    public static bool operator <=(Energy a, Energy b) => a.Micro <= b.Micro;

    public static bool operator >=(Energy a, Energy b) => a.Micro >= b.Micro;

    public override string ToString() => Kwh.ToString(CultureInfo.InvariantCulture);
}
