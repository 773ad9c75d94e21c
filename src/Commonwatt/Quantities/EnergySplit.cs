using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>
/// Hands out an amount of energy pro rata, one weight at a time. It rounds the running total, not the parts, so
/// the parts add up to the whole and each is within a millionth of a kWh of its exact share. Callers go through
/// members by id, which keeps the remainders independent of file order.
/// </summary>
internal struct EnergySplit
{
    private readonly long perWeight;

    // The rest of amount / totalWeight, in units of 2^-64, which trades a division per part for a multiplication.
    private readonly ulong fraction;
    private ulong weightSoFar;
    private long fractionSoFar;

    // A call would keep the fields in memory, not in registers, for the whole loop that follows.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EnergySplit(Energy amount, long totalWeight)
    {
        (perWeight, var rest) = Math.DivRem(amount.Micro, totalWeight);
        fraction = FractionOf(rest, totalWeight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Energy Take(long weight)
    {
        weightSoFar += (ulong)weight;
        var whole = Math.BigMul(weightSoFar, fraction, out var rest);
        var before = fractionSoFar;
        fractionSoFar = (long)(whole + (rest >> 63));
        return new Energy(perWeight * weight + fractionSoFar - before);
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static ulong FractionOf(long rest, long totalWeight) =>
        (ulong)(new UInt128((ulong)rest, 0) / (ulong)totalWeight);
}
