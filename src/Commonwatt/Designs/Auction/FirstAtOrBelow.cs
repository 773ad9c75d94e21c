using System.Numerics;

namespace Commonwatt;

/// <summary>Finds the earliest open ask within a limit, in a tree whose nodes hold the lowest open price below them.</summary>
internal sealed class FirstAtOrBelow
{
    private const long Closed = long.MaxValue;
    private long[] lowest = [];
    private Order[] open = [];
    private int leaves;

    /// <summary>Takes new asks, and returns them as they stand while they are being filled.</summary>
    public ReadOnlySpan<Order> Start(ReadOnlySpan<Order> asks)
    {
        leaves = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, asks.Length));
        if (open.Length < leaves)
            (lowest, open) = (new long[2 * leaves], new Order[leaves]);
        asks.CopyTo(open);
        for (var node = 2 * leaves - 1; node > 0; node--)
        {
            lowest[node] =
                node < leaves ? Math.Min(lowest[2 * node], lowest[2 * node + 1])
                : node - leaves < asks.Length ? asks[node - leaves].Price.Nano
                : Closed;
        }

        return open.AsSpan(0, asks.Length);
    }

    /// <summary>The ask's position, or -1.</summary>
    public int Find(Price limit)
    {
        if (lowest[1] > limit.Nano)
            return -1;
        var node = 1;
        while (node < leaves)
            node = 2 * node + (lowest[2 * node] <= limit.Nano ? 0 : 1);
        return node - leaves;
    }

    public void Take(int ask, Energy energy)
    {
        open[ask] = open[ask] with { Energy = open[ask].Energy - energy };
        if (open[ask].Energy.IsPositive)
            return;
        lowest[leaves + ask] = Closed;
        for (var node = (leaves + ask) / 2; node > 0; node /= 2)
            lowest[node] = Math.Min(lowest[2 * node], lowest[2 * node + 1]);
    }
}
