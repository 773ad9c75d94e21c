using System.Numerics;

namespace Commonwatt;

/// <summary>
/// The asks that still have energy to sell, in their order of arrival. It finds the earliest within a buyer's limit
/// without looking at them all.
/// </summary>
/// <remarks>
/// The asks are the leaves of a binary tree, and each node holds the lowest open price below it. A subtree thus has an
/// ask within a limit exactly if its top is within it, and going left wherever that holds leads to the earliest. The
/// tree lies in an array: the root is node 1, and the children of node n are 2n and 2n + 1.
/// </remarks>
internal sealed class OpenAsks
{
    private const int Root = 1;
    private const long NoneOpen = long.MaxValue;

    private long[] lowestPrices = [];
    private Order[] asks = [];

    // A power of two, which is also the number of the first leaf's node.
    private int leaves;

    /// <summary>An ask by its place in the order of arrival, with the energy that it has left.</summary>
    public Order this[int place] => asks[place];

    /// <summary>Starts again with new asks.</summary>
    public void Reset(ReadOnlySpan<Order> newAsks)
    {
        leaves = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, newAsks.Length));
        if (asks.Length < leaves)
        {
            lowestPrices = new long[2 * leaves];
            asks = new Order[leaves];
        }

        newAsks.CopyTo(asks);
        for (var place = 0; place < leaves; place++)
            lowestPrices[leaves + place] = place < newAsks.Length ? newAsks[place].Price.Nano : NoneOpen;
        for (var node = leaves - 1; node >= Root; node--)
            Update(node);
    }

    /// <summary>The place of the earliest open ask at or below a limit, or null if there is none.</summary>
    public int? EarliestWithin(Price limit)
    {
        if (lowestPrices[Root] > limit.Nano)
            return null;

        var node = Root;
        while (node < leaves)
        {
            var left = 2 * node;
            node = left + (lowestPrices[left] <= limit.Nano ? 0 : 1);
        }

        return node - leaves;
    }

    /// <summary>Takes energy from an ask, and closes the ask if that was its last.</summary>
    public void Take(int place, Energy energy)
    {
        asks[place] = asks[place] with { Energy = asks[place].Energy - energy };
        if (asks[place].Energy.IsPositive)
            return;

        var leaf = leaves + place;
        lowestPrices[leaf] = NoneOpen;
        for (var node = leaf / 2; node >= Root; node /= 2)
            Update(node);
    }

    private void Update(int node) => lowestPrices[node] = Math.Min(lowestPrices[2 * node], lowestPrices[2 * node + 1]);
}
