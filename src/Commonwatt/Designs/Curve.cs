using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Commonwatt;

/// <summary>What one member will buy or sell, and its limit price. Of two orders, the lower <c>Arrival</c> came first.</summary>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct Order(int Member, Energy Energy, Price Price, int Arrival = 0);

/// <summary>Where demand meets supply: the volume, the lowest accepted bid and the highest accepted ask.</summary>
internal readonly record struct Crossing(Energy Volume, Price Bid, Price Ask)
{
    public Price Midpoint => Price.Midpoint(Bid, Ask);
}

/// <summary>Works on supply and demand curves: orders for positive amounts, with the best price first.</summary>
internal static class Curve
{
    /// <summary>Follows both curves for as long as the bid tops the ask by <paramref name="leastSpread"/> or more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Crossing Cross(ReadOnlySpan<Order> bids, ReadOnlySpan<Order> asks, Price leastSpread)
    {
        Crossing crossing = default;
        Energy demandBefore = default,
            supplyBefore = default;
        for (int b = 0, a = 0; b < bids.Length && a < asks.Length && bids[b].Price - asks[a].Price >= leastSpread; )
        {
            var (demand, supply) = (demandBefore + bids[b].Energy, supplyBefore + asks[a].Energy);
            crossing = new Crossing(Energy.Min(demand, supply), bids[b].Price, asks[a].Price);
            if (demand <= supply)
                (demandBefore, b) = (demand, b + 1);
            if (supply <= demand)
                (supplyBefore, a) = (supply, a + 1);
        }

        return crossing;
    }

    /// <summary>Narrows a crossing's bid and ask to the prices at which supply meets demand: no order left out would trade at them.</summary>
    public static Crossing AtEquilibrium(Crossing crossing, ReadOnlySpan<Order> bids, ReadOnlySpan<Order> asks) =>
        crossing with
        {
            Ask = Price.Max(crossing.Ask, BestBeyond(bids, crossing.Volume) ?? crossing.Ask),
            Bid = Price.Min(crossing.Bid, BestBeyond(asks, crossing.Volume) ?? crossing.Bid),
        };

    /// <summary>
    /// Cuts a curve down, in place, to the orders that make up a volume, each with what it gets. Those at the marginal
    /// price share pro rata.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Span<Order> FillProRata(Span<Order> curve, Energy volume)
    {
        var end = 0;
        while (volume.IsPositive)
        {
            var (first, atPrice) = (end, Energy.Zero);
            for (; end < curve.Length && curve[end].Price == curve[first].Price; end++)
                atPrice += curve[end].Energy;
            if (atPrice > volume)
            {
                var split = new EnergySplit(volume, atPrice.Micro);
                foreach (ref var order in curve[first..end])
                    order = order with { Energy = split.Take(order.Energy.Micro) };
            }

            volume -= atPrice;
        }

        return curve[..end];
    }

    private static Price? BestBeyond(ReadOnlySpan<Order> curve, Energy volume)
    {
        foreach (var order in curve)
        {
            if ((volume -= order.Energy) < Energy.Zero)
                return order.Price;
        }

        return null;
    }
}
