namespace Commonwatt;

/// <summary>Members in merit order: the highest buy price or the lowest sell price first, then by id.</summary>
internal sealed class Ranking(Side side, int members) : IComparer<int>
{
    private readonly int[] order = [.. Enumerable.Range(0, members)];
    private Price[] prices = [];

    public ReadOnlySpan<int> Members => order;

    /// <summary>Follows new prices. Ranks seldom change with them, so it sorts only if it must.</summary>
    public void Update(Price[] newPrices)
    {
        prices = newPrices;
        for (var i = 1; i < order.Length; i++)
        {
            if (Compare(order[i - 1], order[i]) > 0)
            {
                Array.Sort(order, this);
                return;
            }
        }
    }

    public int Compare(int x, int y) =>
        prices[x] == prices[y] ? x - y
        : prices[x] > prices[y] == (side == Side.Buy) ? -1
        : 1;
}
