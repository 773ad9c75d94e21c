using System.Runtime.InteropServices;

namespace Commonwatt;

/// <summary>Who is served first among orders at one price.</summary>
internal enum Ties
{
    ProRata,
    LargerFirst,
    First,
}

/// <summary>The bids or the asks of an order book. Its buffers are reused from one interval to the next.</summary>
internal sealed class BookSide(Side side, Ties ties)
{
    private readonly List<Order> orders = [];
    private Order[] fills = [];
    private long[] keys = [];

    /// <summary>As they were added, until they are sorted.</summary>
    public Span<Order> Orders => CollectionsMarshal.AsSpan(orders);

    public void Reset() => orders.Clear();

    /// <summary>Adds an order that arrived after all those before.</summary>
    public void Add(int member, Energy energy, Price price) => Add(member, energy, price, orders.Count);

    public void Add(int member, Energy energy, Price price, int arrival)
    {
        if (energy.IsPositive)
            orders.Add(new Order(member, energy, price, arrival));
    }

    /// <summary>Puts the best price first, and orders at one price as the tie rule serves them.</summary>
    public Span<Order> Sort()
    {
        var all = Orders;
        if (keys.Length < all.Length)
            (keys, fills) = (new long[orders.Capacity], new Order[orders.Capacity]);
        var sorted = true;
        for (var i = 0; i < all.Length; i++)
        {
            keys[i] = side == Side.Buy ? -all[i].Price.Nano : all[i].Price.Nano;
            sorted &= i == 0 || keys[i - 1] <= keys[i];
        }

        if (!sorted)
            keys.AsSpan(0, all.Length).Sort(all);
        for (int first = 0, end; first < all.Length; first = end)
        {
            for ((end, sorted) = (first + 1, true); end < all.Length && keys[end] == keys[first]; end++)
                sorted &= Compare(all[end - 1], all[end]) <= 0;
            if (!sorted)
                all[first..end].Sort(Comparison);
        }

        return all;
    }

    /// <summary>The sorted orders that make up a volume, each with what it gets.</summary>
    public Span<Order> Fill(Energy volume)
    {
        var filled = fills.AsSpan(0, orders.Count);
        Orders.CopyTo(filled);
        if (ties == Ties.ProRata)
            return Curve.FillProRata(filled, volume);

        var count = 0;
        for (; volume.IsPositive; volume -= filled[count++].Energy)
            filled[count] = filled[count] with { Energy = Energy.Min(filled[count].Energy, volume) };
        return filled[..count];
    }

    private Comparison<Order> Comparison => field ??= Compare;

    // Pro rata has no use for arrival: going by id and size keeps even the remainders the same in any order.
    private int Compare(Order a, Order b) =>
        ties switch
        {
            Ties.First => a.Arrival - b.Arrival,
            Ties.LargerFirst when a.Energy != b.Energy => b.Energy.Micro.CompareTo(a.Energy.Micro),
            _ => a.Member != b.Member ? a.Member - b.Member : b.Energy.Micro.CompareTo(a.Energy.Micro),
        };
}
