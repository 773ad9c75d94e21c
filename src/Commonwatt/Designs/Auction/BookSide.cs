using System.Runtime.InteropServices;

namespace Commonwatt;

/// <summary>Who is served first among orders at one price.</summary>
internal enum Ties
{
    /// <summary>Nobody: they share by size.</summary>
    ProRata,

    /// <summary>The largest order.</summary>
    LargerFirst,

    /// <summary>The order that arrived first.</summary>
    First,
}

/// <summary>The bids or the asks of an order book. Its buffers are reused from one interval to the next.</summary>
internal sealed class BookSide(Side side, Ties ties)
{
    private readonly List<Order> orders = [];
    private Order[] fillBuffer = [];
    private long[] keyBuffer = [];

    /// <summary>The orders as they were added, until they are sorted.</summary>
    public Span<Order> Orders => CollectionsMarshal.AsSpan(orders);

    /// <summary>Kept, so that sorting allocates no delegate.</summary>
    private Comparison<Order> TieOrder => field ??= CompareTied;

    public void Reset() => orders.Clear();

    /// <summary>Adds an order that ranks, in a tie, after all those before it.</summary>
    public void Add(int member, Energy energy, Price price) => Add(member, energy, price, tieRank: orders.Count);

    /// <summary>
    /// Adds an order, unless it is for no energy or less. First-come serves orders as they were added, whatever their
    /// <see cref="Order.TieRank"/>.
    /// </summary>
    public void Add(int member, Energy energy, Price price, int tieRank)
    {
        if (energy.IsPositive)
            orders.Add(new Order(member, energy, price, tieRank));
    }

    /// <summary>Puts the best price first, and the orders at one price as the tie rule serves them.</summary>
    /// <remarks>
    /// Sorting by plain numbers is much faster than by a comparison, so prices are sorted that way first. Orders often
    /// come in order already, and so each stage looks before it sorts.
    /// </remarks>
    public Span<Order> Sort()
    {
        if (keyBuffer.Length < orders.Count)
        {
            keyBuffer = new long[orders.Capacity];
            fillBuffer = new Order[orders.Capacity];
        }

        SortByPrice(Orders, keyBuffer.AsSpan(0, orders.Count));
        SortTies(Orders);
        return Orders;
    }

    /// <summary>
    /// A copy of the orders that make up a volume, each with what it gets. They must have been sorted.
    /// </summary>
    public Span<Order> Fill(Energy volume)
    {
        var filled = fillBuffer.AsSpan(0, orders.Count);
        Orders.CopyTo(filled);

        return ties == Ties.ProRata ? Curve.FillProRata(filled, volume) : FillInTurn(filled, volume);
    }

    private static Span<Order> FillInTurn(Span<Order> sorted, Energy volume)
    {
        var unfilled = volume;
        var count = 0;
        while (unfilled.IsPositive)
        {
            var energy = Energy.Min(sorted[count].Energy, unfilled);
            sorted[count] = sorted[count] with { Energy = energy };
            unfilled -= energy;
            count++;
        }

        return sorted[..count];
    }

    private static int LargerFirst(in Order a, in Order b) => b.Energy.Micro.CompareTo(a.Energy.Micro);

    private void SortByPrice(Span<Order> all, Span<long> keys)
    {
        var isSorted = true;
        for (var i = 0; i < all.Length; i++)
        {
            keys[i] = side == Side.Buy ? -all[i].Price.Nano : all[i].Price.Nano;
            isSorted &= i == 0 || keys[i - 1] <= keys[i];
        }

        if (!isSorted)
            keys.Sort(all);
    }

    /// <summary>Sorts each run of orders that have the same price.</summary>
    private void SortTies(Span<Order> all)
    {
        var first = 0;
        while (first < all.Length)
        {
            var end = first + 1;
            var isSorted = true;
            for (; end < all.Length && all[end].Price == all[first].Price; end++)
                isSorted &= CompareTied(all[end - 1], all[end]) <= 0;

            if (!isSorted)
                all[first..end].Sort(TieOrder);

            first = end;
        }
    }

    private int CompareTied(Order a, Order b)
    {
        if (ties == Ties.First)
            return a.TieRank - b.TieRank;

        if (ties == Ties.LargerFirst && a.Energy != b.Energy)
            return LargerFirst(a, b);

        // Going by id and size, and not by arrival, keeps even the odd millionths of a pro rata split the same.
        return a.Member != b.Member ? a.Member - b.Member : LargerFirst(a, b);
    }
}
