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
    /// Sets each member's need against its surplus, so that it has only one of them. It may work in place.
    /// </summary>
    public static void Net(Sides gross, Sides net) => Cancel(gross, net, mostCancelled: long.MaxValue);

    /// <summary>
    /// Keeps the two sides apart, but moves a negative amount to the other side: what a member has bought beyond its
    /// need is a surplus, and the other way round. It may work in place.
    /// </summary>
    public static void MoveNegatives(Sides gross, Sides moved) => Cancel(gross, moved, mostCancelled: 0);

    /// <summary>Whether any amount is not zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(Energy[] amounts) => MemoryMarshal.Cast<Energy, long>(amounts.AsSpan()).ContainsAnyExcept(0);

    /// <summary>Takes the smaller of a member's two amounts off both, up to a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Cancel(Sides from, Sides into, long mostCancelled)
    {
        var buyVectors = Vectors(from.Buy);
        var sellVectors = Vectors(from.Sell);
        var buyResults = Vectors(into.Buy);
        var sellResults = Vectors(into.Sell);
        var limit = new Vector<long>(mostCancelled);
        for (var i = 0; i < buyVectors.Length; i++)
        {
            var buy = buyVectors[i];
            var sell = sellVectors[i];
            var cancelled = Vector.Min(Vector.Min(buy, sell), limit);

            buyResults[i] = buy - cancelled;
            sellResults[i] = sell - cancelled;
        }

        for (var i = FirstLeftOver(from.Buy); i < from.Buy.Length; i++)
        {
            var cancelled = new Energy(Math.Min(Energy.Min(from.Buy[i], from.Sell[i]).Micro, mostCancelled));
            into.Buy[i] = from.Buy[i] - cancelled;
            into.Sell[i] = from.Sell[i] - cancelled;
        }
    }

    /// <summary>As much of a column as fills whole vectors, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector<long>> Vectors(Energy[] column) =>
        MemoryMarshal.Cast<Energy, Vector<long>>(column.AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FirstLeftOver(Energy[] column) => column.Length - column.Length % Vector<long>.Count;
}
