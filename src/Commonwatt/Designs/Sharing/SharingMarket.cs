using System.Numerics;
using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>
/// The energy side of the three sharing methods, which differ only in money: the dearest needs meet the cheapest
/// surpluses while that saves anything. From González-Asenjo, Izquierdo and Sedano (2024), section 3.
/// </summary>
internal abstract class SharingMarket(int members) : Market
{
    private const int MembersPerMask = 64;

    private static readonly Price SmallestGain = new(Nano: 1);

    private readonly Ranking buyers = new(Side.Buy, members);
    private readonly Ranking sellers = new(Side.Sell, members);
    private readonly Order[] bidBuffer = new Order[members];
    private readonly Order[] askBuffer = new Order[members];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Clear(Positions positions, Trades trades)
    {
        if (positions.PricesChanged)
        {
            buyers.Update(positions.BuyPrice);
            sellers.Update(positions.SellPrice);
        }

        // At night nobody has a surplus, and neither curve needs to be drawn.
        Span<Order> supply = [];
        Span<Order> demand = [];
        if (Columns.Any(positions.Surplus))
        {
            supply = CurveOf(Side.Sell, sellers.Members, positions, askBuffer);
            demand = CurveOf(Side.Buy, buyers.Members, positions, bidBuffer);
        }

        var crossing = Cross(demand, supply);
        var bought = Curve.FillProRata(demand, crossing.Volume);
        var sold = Curve.FillProRata(supply, crossing.Volume);
        Pay(positions, crossing, bought, sold, trades);
    }

    /// <summary>Has everyone trade at one price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected static void TradeAt(Price price, ReadOnlySpan<Order> bought, ReadOnlySpan<Order> sold, Trades trades)
    {
        foreach (var order in bought)
            trades.Buy(order.Member, order.Energy, price);
        foreach (var order in sold)
            trades.Sell(order.Member, order.Energy, price);
    }

    /// <summary>Finds how much trades, and the marginal bid and ask.</summary>
    protected virtual Crossing Cross(ReadOnlySpan<Order> demand, ReadOnlySpan<Order> supply) =>
        Curve.Cross(demand, supply, SmallestGain);

    /// <summary>
    /// Makes the trades, by pricing what each member bought and sold. Each order has the energy that it gets, and still
    /// its own limit. This is also called when nothing is traded.
    /// </summary>
    protected abstract void Pay(
        Positions positions,
        Crossing crossing,
        ReadOnlySpan<Order> bought,
        ReadOnlySpan<Order> sold,
        Trades trades
    );

    /// <summary>
    /// The orders of the members who are on a side, at their grid prices and in the order of their ranks.
    /// </summary>
    /// <remarks>
    /// Who is on which side is unpredictable, so a branch for each member would be slow. Instead a batch of members is
    /// marked in a mask, without a branch, and only the set bits are visited.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Span<Order> CurveOf(Side side, ReadOnlySpan<int> ranked, Positions positions, Order[] buffer)
    {
        var amounts = positions.On(side);
        var count = 0;

        for (var first = 0; first < ranked.Length; first += MembersPerMask)
        {
            var batch = ranked.Slice(first, Math.Min(MembersPerMask, ranked.Length - first));

            // Each turn takes the lowest set bit, and then clears it.
            for (var mask = MaskOfPositive(batch, amounts); mask != 0; mask &= mask - 1)
            {
                var member = batch[BitOperations.TrailingZeroCount(mask)];
                buffer[count] = new Order(member, amounts[member], positions.GridLimit(side, member));
                count++;
            }
        }

        return buffer.AsSpan(0, count);
    }

    /// <summary>Bit i is set if the amount of the batch's member i is positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long MaskOfPositive(ReadOnlySpan<int> batch, Energy[] amounts)
    {
        var mask = 0L;
        for (var i = batch.Length - 1; i >= 0; i--)
        {
            // A number is positive exactly if its opposite has the sign bit set.
            var opposite = -amounts[batch[i]].Micro;
            mask = 2 * mask + (opposite >>> 63);
        }

        return mask;
    }
}
