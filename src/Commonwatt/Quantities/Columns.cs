using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Commonwatt;

/// <summary>Sums over a column with an amount for each member, a vector of members at a time.</summary>
internal static class Columns
{
    /// <summary>Adds each amount to its running sum, and returns the amounts' total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Energy Add(Energy[] sums, Energy[] amounts)
    {
        var running = Vectors(sums);
        var values = Vectors(amounts);
        var totals = Vector<long>.Zero;
        for (var i = 0; i < values.Length; i++)
            (running[i], totals) = (running[i] + values[i], totals + values[i]);
        var total = new Energy(Vector.Sum(totals));
        for (var i = values.Length * Vector<long>.Count; i < amounts.Length; i++)
            (sums[i], total) = (sums[i] + amounts[i], total + amounts[i]);
        return total;
    }

    /// <summary>Adds the positive amounts to one running sum and the sizes of the negative ones to another, and returns both totals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (Energy Positive, Energy Negative) AddBySign(Energy[] positive, Energy[] negative, Energy[] amounts)
    {
        var above = Vectors(positive);
        var below = Vectors(negative);
        var values = Vectors(amounts);
        var (ups, downs) = (Vector<long>.Zero, Vector<long>.Zero);
        for (var i = 0; i < values.Length; i++)
        {
            var up = Vector.Max(values[i], Vector<long>.Zero);
            (above[i], below[i], ups, downs) = (
                above[i] + up,
                below[i] + up - values[i],
                ups + up,
                downs + up - values[i]
            );
        }

        var (plus, minus) = (new Energy(Vector.Sum(ups)), new Energy(Vector.Sum(downs)));
        for (var i = values.Length * Vector<long>.Count; i < amounts.Length; i++)
        {
            (positive[i], negative[i], plus, minus) = (
                positive[i] + amounts[i].PositivePart,
                negative[i] + amounts[i].NegativePart,
                plus + amounts[i].PositivePart,
                minus + amounts[i].NegativePart
            );
        }

        return (plus, minus);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Subtract(Energy[] from, Energy[] amounts, Energy[] differences)
    {
        var left = Vectors(from);
        var right = Vectors(amounts);
        var results = Vectors(differences);
        for (var i = 0; i < results.Length; i++)
            results[i] = left[i] - right[i];
        for (var i = results.Length * Vector<long>.Count; i < differences.Length; i++)
            differences[i] = from[i] - amounts[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool AnyNegative(Energy[] amounts)
    {
        var signs = Vector<long>.Zero;
        foreach (var values in Vectors(amounts))
            signs |= values;
        foreach (var amount in amounts.AsSpan(amounts.Length / Vector<long>.Count * Vector<long>.Count))
            signs |= new Vector<long>(amount.Micro);
        return Vector.LessThanAny(signs, Vector<long>.Zero);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector<long>> Vectors(Energy[] amounts) =>
        MemoryMarshal.Cast<Energy, Vector<long>>(amounts.AsSpan());
}
