using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Commonwatt;

/// <summary>
/// Arithmetic on columns of energy, which have an amount for each member. Each method does whole vectors of members at
/// once, and then the few members that are left over one by one.
/// </summary>
internal static class Columns
{
    /// <summary>Adds each amount to its running sum, and returns the amounts' total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Energy Add(Energy[] sums, Energy[] amounts)
    {
        var sumVectors = Vectors(sums);
        var amountVectors = Vectors(amounts);
        var totals = Vector<long>.Zero;
        for (var i = 0; i < amountVectors.Length; i++)
        {
            var amount = amountVectors[i];
            sumVectors[i] += amount;
            totals += amount;
        }

        var total = new Energy(Vector.Sum(totals));
        for (var i = FirstLeftOver(amounts); i < amounts.Length; i++)
        {
            sums[i] += amounts[i];
            total += amounts[i];
        }

        return total;
    }

    /// <summary>
    /// Adds the positive amounts to one column of running sums, and the sizes of the negative ones to another. Returns
    /// the total of each kind.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (Energy Positive, Energy Negative) AddBySign(
        Energy[] positiveSums,
        Energy[] negativeSums,
        Energy[] amounts
    )
    {
        var positiveVectors = Vectors(positiveSums);
        var negativeVectors = Vectors(negativeSums);
        var amountVectors = Vectors(amounts);
        var positiveTotals = Vector<long>.Zero;
        var negativeTotals = Vector<long>.Zero;
        for (var i = 0; i < amountVectors.Length; i++)
        {
            var positive = Vector.Max(amountVectors[i], Vector<long>.Zero);
            var negative = positive - amountVectors[i];

            positiveVectors[i] += positive;
            negativeVectors[i] += negative;
            positiveTotals += positive;
            negativeTotals += negative;
        }

        var positiveTotal = new Energy(Vector.Sum(positiveTotals));
        var negativeTotal = new Energy(Vector.Sum(negativeTotals));
        for (var i = FirstLeftOver(amounts); i < amounts.Length; i++)
        {
            positiveSums[i] += amounts[i].PositivePart;
            negativeSums[i] += amounts[i].NegativePart;
            positiveTotal += amounts[i].PositivePart;
            negativeTotal += amounts[i].NegativePart;
        }

        return (positiveTotal, negativeTotal);
    }

    /// <summary>Writes the first column less the second into the third.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Subtract(Energy[] from, Energy[] amounts, Energy[] differences)
    {
        var fromVectors = Vectors(from);
        var amountVectors = Vectors(amounts);
        var differenceVectors = Vectors(differences);
        for (var i = 0; i < differenceVectors.Length; i++)
            differenceVectors[i] = fromVectors[i] - amountVectors[i];

        for (var i = FirstLeftOver(differences); i < differences.Length; i++)
            differences[i] = from[i] - amounts[i];
    }

    /// <summary>Whether any amount is below zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool AnyNegative(Energy[] amounts)
    {
        // The bitwise or of some numbers has its sign bit set exactly if one of them has.
        var allBits = Vector<long>.Zero;
        foreach (var vector in Vectors(amounts))
            allBits |= vector;

        for (var i = FirstLeftOver(amounts); i < amounts.Length; i++)
            allBits |= new Vector<long>(amounts[i].Micro);

        return Vector.LessThanAny(allBits, Vector<long>.Zero);
    }

    /// <summary>As much of a column as fills whole vectors, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector<long>> Vectors(Energy[] column) =>
        MemoryMarshal.Cast<Energy, Vector<long>>(column.AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FirstLeftOver(Energy[] column) => column.Length - column.Length % Vector<long>.Count;
}
