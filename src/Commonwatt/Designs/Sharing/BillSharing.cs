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

    /// <summary>
    /// Each member still pays its own supplier, so transfers make up the difference to its share of the pool.
    /// </summary>
    private sealed class PooledBill(int members) : SharingMarket(members)
    {
        private readonly Money[] ownBills = new Money[members];

        protected override void Pay(
            Positions positions,
            Crossing crossing,
            ReadOnlySpan<Order> bought,
            ReadOnlySpan<Order> sold,
            Trades trades
        )
        {
            TradeAt(Price.Zero, bought, sold, trades);

            var need = Energy.Zero;
            var pooled = Money.Zero;
            for (var member = 0; member < positions.Count; member++)
            {
                var ownNeed = positions.Need[member];
                ownBills[member] = ownNeed * positions.BuyPrice[member];
                need += ownNeed;
                pooled += ownBills[member];
            }

            // A bid's price is the grid's less the local fee, which is what a free local kWh takes off the bill.
            foreach (var order in bought)
            {
                var avoided = order.Energy * order.Price;
                ownBills[order.Member] -= avoided;
                pooled -= avoided;
            }

            if (need.IsPositive)
                ChargeShares(new MoneySplit(pooled, need.Micro), positions, trades);
        }

        private void ChargeShares(MoneySplit pool, Positions positions, Trades trades)
        {
            for (var member = 0; member < positions.Count; member++)
            {
                var need = positions.Need[member];
                if (need.IsPositive)
                    trades.Charge(member, pool.Take(need.Micro) - ownBills[member]);
            }
        }
    }
}
