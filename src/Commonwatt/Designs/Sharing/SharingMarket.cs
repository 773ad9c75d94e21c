using System.Numerics;
using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>
/// The energy side of the three sharing methods, which differ only in money: the dearest needs meet the cheapest
/// surpluses while that saves anything. From González-Asenjo, Izquierdo and Sedano (2024), section 3.
/// </summary>
internal abstract class SharingMarket(int members) : Market
{
    private static readonly Price AnyGain = new(1);
    private readonly Ranking buyers = new(Side.Buy, members);
    private readonly Ranking sellers = new(Side.Sell, members);
    private readonly Order[] bids = new Order[members];
    private readonly Order[] asks = new Order[members];

    public override bool IsMemoryless => true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Clear(Positions positions, Trades trades)
    {
        if (positions.PricesChanged)
        {
            buyers.Update(positions.BuyPrice);
            sellers.Update(positions.SellPrice);
        }

        var supply = Collect(Side.Sell, Columns.AnyNegative(positions.Net) ? sellers.Members : [], positions, asks);
        var demand = Collect(Side.Buy, supply.IsEmpty ? [] : buyers.Members, positions, bids);
        var crossing = Cross(demand, supply);
        Pay(
            positions,
            crossing,
            Curve.FillProRata(demand, crossing.Volume),
            Curve.FillProRata(supply, crossing.Volume),
            trades
        );
    }

    protected virtual Crossing Cross(ReadOnlySpan<Order> demand, ReadOnlySpan<Order> supply) =>
        Curve.Cross(demand, supply, AnyGain);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected static void TradeAt(Price price, ReadOnlySpan<Order> bought, ReadOnlySpan<Order> sold, Trades trades)
    {
        foreach (var order in bought)
            trades.Buy(order.Member, order.Energy, price);
        foreach (var order in sold)
            trades.Sell(order.Member, order.Energy, price);
    }

    /// <summary>Prices what each member bought and sold. It is also called when that is nothing.</summary>
    protected abstract void Pay(
        Positions positions,
        Crossing crossing,
        ReadOnlySpan<Order> bought,
        ReadOnlySpan<Order> sold,
        Trades trades
    );

    /// <summary>The orders of those who are on a side. That is unpredictable, so 64 at a time go into a mask, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Span<Order> Collect(Side side, ReadOnlySpan<int> ranked, Positions positions, Order[] orders)
    {
        var (net, sign, count) = (positions.Net, side == Side.Buy ? 1L : -1L, 0);
        for (; !ranked.IsEmpty; ranked = ranked[Math.Min(64, ranked.Length)..])
        {
            var mask = 0L;
            for (var i = Math.Min(64, ranked.Length) - 1; i >= 0; i--)
                mask = 2 * mask + (-sign * net[ranked[i]].Micro >>> 63);
            for (; mask != 0; mask &= mask - 1)
            {
                var member = ranked[BitOperations.TrailingZeroCount(mask)];
                orders[count++] = new Order(
                    member,
                    new Energy(sign * net[member].Micro),
                    side == Side.Buy ? positions.Bid(member) : positions.SellPrice[member]
                );
            }
        }

        return orders.AsSpan(0, count);
    }
}
