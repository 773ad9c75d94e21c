using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>Where demand meets supply.</summary>
/// <param name="Volume">The energy that trades.</param>
/// <param name="Bid">The lowest bid that is accepted.</param>
/// <param name="Ask">The highest ask that is accepted.</param>
internal readonly record struct Crossing(Energy Volume, Price Bid, Price Ask)
{
    public Price Midpoint => Price.Midpoint(Bid, Ask);
}

/// <summary>
/// Works on demand and supply curves. A curve is orders for positive amounts, with the best price first.
/// </summary>
internal static class Curve
{
    /// <summary>Follows both curves for as long as the bid tops the ask by a least spread or more.</summary>
    /// <remarks>
    /// Along the curves bids only fall and asks only rise, so the first kWh that fails the test is the end. Each step
    /// goes to where the current bid or the current ask is used up, whichever comes first.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Crossing Cross(ReadOnlySpan<Order> bids, ReadOnlySpan<Order> asks, Price leastSpread)
    {
        Crossing crossing = default;
        var bid = 0;
        var ask = 0;
        var demandBefore = Energy.Zero;
        var supplyBefore = Energy.Zero;

        while (bid < bids.Length && ask < asks.Length && bids[bid].Price - asks[ask].Price >= leastSpread)
        {
            var demand = demandBefore + bids[bid].Energy;
            var supply = supplyBefore + asks[ask].Energy;
            crossing = new Crossing(Energy.Min(demand, supply), bids[bid].Price, asks[ask].Price);

            if (demand <= supply)
            {
                demandBefore = demand;
                bid++;
            }

            if (supply <= demand)
            {
                supplyBefore = supply;
                ask++;
            }
        }

        return crossing;
    }

    /// <summary>
    /// Narrows a crossing's bid and ask to the prices at which supply meets demand. Below the best bid that is left
    /// out, that bid would want to buy too, and above the best ask that is left out, that ask would want to sell.
    /// </summary>
    public static Crossing AtEquilibrium(Crossing crossing, ReadOnlySpan<Order> bids, ReadOnlySpan<Order> asks)
    {
        var bidLeftOut = BestPriceBeyond(bids, crossing.Volume);
        var askLeftOut = BestPriceBeyond(asks, crossing.Volume);

        return crossing with
        {
            Ask = Price.Max(crossing.Ask, bidLeftOut ?? crossing.Ask),
            Bid = Price.Min(crossing.Bid, askLeftOut ?? crossing.Bid),
        };
    }

    /// <summary>
    /// Cuts a curve down, in place, to the orders that make up a volume, each with what it gets. Those at the marginal
    /// price share pro rata.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Span<Order> FillProRata(Span<Order> curve, Energy volume)
    {
        var unfilled = volume;
        var end = 0;

        // Each round takes all the orders at the next price.
        while (unfilled.IsPositive)
        {
            var first = end;
            var atPrice = Energy.Zero;
            for (; end < curve.Length && curve[end].Price == curve[first].Price; end++)
                atPrice += curve[end].Energy;

            if (atPrice > unfilled)
            {
                var split = new EnergySplit(unfilled, atPrice.Micro);
                foreach (ref var order in curve[first..end])
                    order = order with { Energy = split.Take(order.Energy.Micro) };
            }

            unfilled -= atPrice;
        }

        return curve[..end];
    }

    /// <summary>
    /// The price of the first order that a volume does not wholly fill, or null if it fills them all.
    /// </summary>
    private static Price? BestPriceBeyond(ReadOnlySpan<Order> curve, Energy volume)
    {
        var reached = Energy.Zero;
        foreach (var order in curve)
        {
            reached += order.Energy;
            if (reached > volume)
                return order.Price;
        }

        return null;
    }
}
