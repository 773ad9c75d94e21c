namespace Commonwatt;

/// <summary>All members in merit order: the highest buy price or the lowest sell price first, and then by id.</summary>
internal sealed class Ranking(Side side, int members) : IComparer<int>
{
    private readonly int[] order = [.. Enumerable.Range(0, members)];
    private Price[] prices = [];

    /// <summary>The members' indices, best first.</summary>
    public ReadOnlySpan<int> Members => order;

    /// <summary>Follows new prices. Ranks seldom change with them, so it sorts only if it must.</summary>
    public void Update(Price[] newPrices)
    {
        prices = newPrices;
        if (!IsSorted())
            Array.Sort(order, this);
    }

    public int Compare(int x, int y)
    {
        if (prices[x] == prices[y])
            return x - y;

        var isBetter = side == Side.Buy ? prices[x] > prices[y] : prices[x] < prices[y];
        return isBetter ? -1 : 1;
    }

    private bool IsSorted()
    {
        for (var i = 1; i < order.Length; i++)
        {
            if (Compare(order[i - 1], order[i]) > 0)
                return false;
        }

        return true;
    }
}
