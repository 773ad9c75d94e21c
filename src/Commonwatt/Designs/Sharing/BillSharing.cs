namespace Commonwatt;

/// <summary>
/// Local energy is free, and the members in need split what is left of their grid bills, and the local fees, pro rata
/// to need. Sellers give up export income, and may end worse off.
/// </summary>
public sealed class BillSharing : Design
{
    /// <inheritdoc/>
    public override string Name => "bill-sharing";

    internal override Market Open(Community community) => new PooledBill(community.Members.Count);

    private sealed class PooledBill(int members) : SharingMarket(members)
    {
        private readonly Money[] ownBill = new Money[members];

        protected override void Pay(
            Positions positions,
            Crossing crossing,
            ReadOnlySpan<Order> bought,
            ReadOnlySpan<Order> sold,
            Trades trades
        )
        {
            TradeAt(Price.Zero, bought, sold, trades);

            var (need, pooled) = (Energy.Zero, Money.Zero);
            for (var member = 0; member < positions.Count; member++)
            {
                need += positions.Net[member].PositivePart;
                pooled += ownBill[member] = positions.Net[member].PositivePart * positions.BuyPrice[member];
            }

            foreach (var order in bought)
            {
                ownBill[order.Member] -= order.Energy * order.Price;
                pooled -= order.Energy * order.Price;
            }

            if (!need.IsPositive)
                return;
            var split = new MoneySplit(pooled, need.Micro);
            for (var member = 0; member < positions.Count; member++)
            {
                if (positions.Net[member].IsPositive)
                    trades.Charge(member, split.Take(positions.Net[member].Micro) - ownBill[member]);
            }
        }
    }
}
