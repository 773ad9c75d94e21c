using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>Hands out an amount of energy pro rata, one weight at a time.</summary>
/// <remarks>
/// It rounds the running total, not the parts, and each part is the step from one rounded total to the next. So the
/// parts add up to the whole, and each is within a millionth of a kWh of its exact share. Callers go through the
/// members by id, so that the order of a file does not decide who gets the odd millionths.
/// </remarks>
internal struct EnergySplit
{
    // Amount / totalWeight, as its whole part and its fraction. The fraction is in units of 2^-64, which lets each
    // part be found with a multiplication in place of a division.
    private readonly long wholePerWeight;
    private readonly ulong fractionPerWeight;

    private ulong weightSoFar;
    private long fromFractionsSoFar;

    /// <param name="amount">What to hand out. It is not negative.</param>
    /// <param name="totalWeight">The sum of the weights that will be taken. If it is zero, so is every part.</param>
    // A call would keep the fields in memory, not in registers, for the whole loop that follows.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EnergySplit(Energy amount, long totalWeight)
    {
        var divisor = Math.Max(1, totalWeight);
        var (quotient, remainder) = Math.DivRem(amount.Micro, divisor);
        wholePerWeight = quotient;
        fractionPerWeight = FractionOf(remainder, divisor);
    }

    /// <summary>The part of the next taker.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Energy Take(long weight)
    {
        weightSoFar += (ulong)weight;

        // The product's upper half is whole millionths, and the top bit of its lower half says whether to round up.
        var upper = Math.BigMul(weightSoFar, fractionPerWeight, out var lower);
        var fromFractions = (long)(upper + (lower >> 63));

        var part = wholePerWeight * weight + fromFractions - fromFractionsSoFar;
        fromFractionsSoFar = fromFractions;
        return new Energy(part);
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static ulong FractionOf(long remainder, long totalWeight) =>
        (ulong)(new UInt128(upper: (ulong)remainder, lower: 0) / (ulong)totalWeight);
}
