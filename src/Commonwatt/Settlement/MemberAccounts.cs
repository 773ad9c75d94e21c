using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>
/// Keeps every member's <see cref="Account"/>. Posting an interval books its local trades, and has the grid take or
/// supply whatever they leave. After the first interval, post every one that its loop clears: grid prices are taken
/// up only when they differ from the previous interval's.
/// </summary>
internal sealed class MemberAccounts(Community community)
{
    private readonly Account[] accounts = new Account[community.Members.Count];
    private readonly UnpricedEnergy unpriced = new(community.Members.Count);

    // What each member still needs (positive) or has left (negative) in the interval being posted.
    private readonly Energy[] remainders = new Energy[community.Members.Count];

    /// <summary>Books an interval, and returns the whole community's totals in it.</summary>
    /// <exception cref="InvalidOperationException">The design's trades do not balance.</exception>
    public IntervalTotals Post(ClearedInterval interval)
    {
        var positions = interval.Positions;
        if (positions.PricesChanged || !unpriced.HasPrices)
        {
            unpriced.PriceInto(accounts);
            unpriced.AdoptPrices(positions);
        }

        interval.Dispatch.Net.CopyTo(remainders, 0);
        var local = PostTrades(interval.Trades, positions.LocalFee);
        var transferred = PostTransfers(interval.Trades);
        CheckBalance(interval.Index, local, transferred);

        PostSellerFees(interval.Trades);
        PostPlantCosts(interval.Plants);

        Columns.AddBySign(unpriced.BoughtWithoutMarket, unpriced.SoldWithoutMarket, interval.NetWithoutMarket);
        var (boughtGrid, soldGrid) = Columns.AddBySign(unpriced.BoughtGrid, unpriced.SoldGrid, remainders);
        var consumed = Columns.Add(unpriced.Consumed, positions.Consumed);
        var generated = Columns.Add(unpriced.Generated, positions.Generated);

        var stored = interval.Dispatch.Stored;
        return new IntervalTotals(consumed, generated, local.Bought, boughtGrid, soldGrid, stored, local.MeanPrice);
    }

    /// <summary>Each member's totals of all that was posted.</summary>
    public Account[] Close()
    {
        unpriced.PriceInto(accounts);
        return [.. accounts];
    }

    private static void CheckBalance(int interval, in Turnover local, Money transferred)
    {
        var paid = local.Paid + transferred;
        if (local.Bought == local.Sold && paid == local.Received)
            return;

        throw new InvalidOperationException(
            $"Interval {interval} does not balance: {local.Bought} kWh bought for {paid}, "
                + $"{local.Sold} kWh sold for {local.Received}."
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Turnover PostTrades(Trades trades, Price localFee)
    {
        // As locals, the arrays stay in registers for the whole loop.
        var accounts = this.accounts;
        var remainders = this.remainders;

        var bought = Energy.Zero;
        var sold = Energy.Zero;
        var paid = Money.Zero;
        var received = Money.Zero;
        foreach (ref readonly var trade in trades.All)
        {
            var energy = trade.Energy;
            var value = energy * trade.Price;

            if (trade.Buyer != Trade.Nobody)
            {
                ref var buyer = ref accounts[trade.Buyer];
                buyer.BoughtLocal += energy;
                buyer.LocalPaid += value;

                var fee = localFee + trade.Fee;
                if (fee.Nano != 0)
                    buyer.Fees += energy * fee;

                remainders[trade.Buyer] -= energy;
                bought += energy;
                paid += value;
            }

            if (trade.Seller != Trade.Nobody)
            {
                ref var seller = ref accounts[trade.Seller];
                seller.SoldLocal += energy;
                seller.LocalReceived += value;

                remainders[trade.Seller] += energy;
                sold += energy;
                received += value;
            }
        }

        return new Turnover(bought, sold, paid, received);
    }

    /// <summary>Returns what the members paid in transfers, less what they received.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Money PostTransfers(Trades trades)
    {
        var transferred = Money.Zero;
        foreach (var (member, amount) in trades.Transfers)
        {
            if (amount.IsNegative)
                accounts[member].LocalReceived -= amount;
            else
                accounts[member].LocalPaid += amount;

            transferred += amount;
        }

        return transferred;
    }

    private void PostSellerFees(Trades trades)
    {
        foreach (var (member, amount) in trades.SellerFees)
            accounts[member].Fees += amount;
    }

    private void PostPlantCosts(SharedPlant[] plants)
    {
        foreach (var plant in plants)
        {
            if (plant.Cost == Price.Zero)
                continue;

            var shares = plant.Shares;
            for (var member = 0; member < shares.Length; member++)
                accounts[member].PlantCost += shares[member] * plant.Cost;
        }
    }

    /// <summary>The sums of an interval's local trades, on the buyers' side and on the sellers'.</summary>
    private readonly record struct Turnover(Energy Bought, Energy Sold, Money Paid, Money Received)
    {
        /// <summary>Over both sides, since a design may charge buyers another price than it pays sellers.</summary>
        public Price? MeanPrice => Bought.IsPositive ? (Paid + Received) / (Bought + Sold) : null;
    }
}
