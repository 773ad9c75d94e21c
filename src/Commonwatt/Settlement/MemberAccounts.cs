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

    // What each member still needs, and has left, in the interval being posted.
    private readonly Sides remainders = new(community.Members.Count);

    /// <summary>Books an interval, and returns the whole community's totals in it.</summary>
    /// <exception cref="InvalidOperationException">The design's trades do not balance.</exception>
    public IntervalTotals Post(ClearedInterval interval)
    {
        var positions = interval.Positions;
        FollowPrices(interval);

        // Half of all intervals are dark, and leave the grid just what it would have had without the market.
        var isUntouched = interval.Trades.All.IsEmpty && interval.Trades.Dispatch is null;
        var withGrid = isUntouched ? interval.WithoutMarket : remainders;
        var local = isUntouched ? default : PostTradesOf(interval);
        var transferred = PostTransfers(interval.Trades);
        CheckBalance(interval, local, transferred);

        var shared = PostRewards(interval.Trades);
        PostPlantCosts(interval);

        Columns.Add(unpriced.BoughtWithoutMarket, interval.WithoutMarket.Buy);
        Columns.Add(unpriced.SoldWithoutMarket, interval.WithoutMarket.Sell);

        return new IntervalTotals(
            Consumed: Columns.Add(unpriced.Consumed, positions.Consumed),
            Generated: Columns.Add(unpriced.Generated, positions.Generated),
            Traded: local.Bought + shared,
            BoughtGrid: Columns.Add(unpriced.BoughtGrid, withGrid.Buy),
            SoldGrid: Columns.Add(unpriced.SoldGrid, withGrid.Sell),
            interval.Dispatch.Stored,
            local.MeanPrice
        );
    }

    /// <summary>Each member's totals of all that was posted.</summary>
    public Account[] Close()
    {
        unpriced.PriceInto(accounts);
        return [.. accounts];
    }

    private static void CheckBalance(ClearedInterval interval, in Turnover local, Money transferred)
    {
        var trades = interval.Trades;
        var paid = local.Paid + transferred;
        if (local.Bought + trades.Imbalance == local.Sold && paid == local.Received + trades.Margin)
            return;

        throw new InvalidOperationException(
            $"Interval {interval.Index} does not balance: {local.Bought} kWh bought for {paid}, "
                + $"{local.Sold} kWh sold for {local.Received}."
        );
    }

    private void FollowPrices(ClearedInterval interval)
    {
        var capPrice = interval.Terms.SurplusCap?.Price?[interval.Index];
        if (unpriced.HasPrices && !interval.Positions.PricesChanged && capPrice == unpriced.CapPrice)
            return;

        unpriced.PriceInto(accounts);
        unpriced.AdoptPrices(interval.Positions, capPrice);
    }

    /// <summary>Books an interval's trades, and leaves in <see cref="remainders"/> what is left for the grid.</summary>
    private Turnover PostTradesOf(ClearedInterval interval)
    {
        interval.Dispatch.Open.CopyTo(remainders);
        var turnover = PostTrades(interval.Trades, interval.Positions.LocalFee);
        interval.Positions.LeaveToGrid(remainders, withGrid: remainders);
        return turnover;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Turnover PostTrades(Trades trades, Price localFee)
    {
        // As locals, the arrays stay in registers for the whole loop.
        var accounts = this.accounts;
        var (needs, surpluses) = remainders;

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

                needs[trade.Buyer] -= energy;
                bought += energy;
                paid += value;
            }

            if (trade.Seller != Trade.Nobody)
            {
                ref var seller = ref accounts[trade.Seller];
                seller.SoldLocal += energy;
                seller.LocalReceived += value;

                if (trade.SellerFee.Nano != 0)
                    seller.Fees += energy * trade.SellerFee;

                surpluses[trade.Seller] -= energy;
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

    /// <summary>Returns the energy that was shared virtually.</summary>
    private Energy PostRewards(Trades trades)
    {
        var shared = Energy.Zero;
        foreach (var (member, side, energy, price) in trades.Rewards)
        {
            accounts[member].Incentive += energy * price;
            if (side == Side.Sell)
            {
                accounts[member].SharedExport += energy;
                continue;
            }

            accounts[member].SharedImport += energy;
            shared += energy;
        }

        return shared;
    }

    private void PostPlantCosts(ClearedInterval interval)
    {
        foreach (var plant in interval.Plants)
        {
            var cost = plant.Costs[interval.Index];
            if (cost == Price.Zero)
                continue;

            var shares = plant.Shares;
            for (var member = 0; member < shares.Length; member++)
                accounts[member].PlantCost += shares[member] * cost;
        }
    }

    /// <summary>The sums of an interval's local trades, on the buyers' side and on the sellers'.</summary>
    private readonly record struct Turnover(Energy Bought, Energy Sold, Money Paid, Money Received)
    {
        /// <summary>Over both sides, since a design may charge buyers another price than it pays sellers.</summary>
        public Price? MeanPrice => Bought.IsPositive ? (Paid + Received) / (Bought + Sold) : null;
    }
}
