using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>A number without a unit that multiplies an energy or a price, exact to a billionth.</summary>
internal readonly record struct Factor(long Billionths)
{
    public const long PerOne = 1_000_000_000;

    public static Factor Of(decimal value) => new(FixedPoint.From(value, PerOne));

    /// <summary>
    /// Multiplies a count of small units, and rounds to a whole one. Most factors are 1, which costs nothing.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Times(long value) => Billionths == PerOne ? value : FixedPoint.Scale(value, Billionths, PerOne);
}
