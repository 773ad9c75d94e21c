using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>Posts each interval's trades, and the remainder that goes to the grid, to the members' accounts.</summary>
internal sealed class MemberAccounts(Metering metering)
{
    private readonly Positions positions = metering.Positions;
    private readonly Account[] accounts = new Account[metering.Positions.Count];
    private readonly Unpriced unpriced = new(metering.Positions.Count);
    private readonly Energy[] remainder = new Energy[metering.Positions.Count];

    public IntervalTotals Post(Trades trades)
    {
        var (net, stored) = trades.Dispatch ?? new BatteryDispatch(metering.Alone, metering.Stored);
        net.CopyTo(remainder, 0);
        var (traded, price) = PostLocal(trades);
        PostPlantCosts();

        Columns.AddBySign(unpriced.BoughtAlone, unpriced.SoldAlone, metering.Alone);
        var (bought, sold) = Columns.AddBySign(unpriced.Bought, unpriced.Sold, remainder);
        return new IntervalTotals(
            Columns.Add(unpriced.Consumed, positions.Consumed),
            Columns.Add(unpriced.Generated, positions.Generated),
            traded,
            bought,
            sold,
            stored,
            price
        );
    }

    /// <summary>Prices the grid energy posted so far. It must be called before grid prices change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PriceGridEnergy()
    {
        for (var member = 0; member < accounts.Length; member++)
        {
            ref var account = ref accounts[member];
            var (buy, sell) = (positions.BuyPrice[member], positions.SellPrice[member]);
            var (consumed, bought, sold) = (
                Take(ref unpriced.Consumed[member]),
                Take(ref unpriced.Bought[member]),
                Take(ref unpriced.Sold[member])
            );
            account.Consumed += consumed;
            account.Generated += Take(ref unpriced.Generated[member]);
            account.BoughtGrid += bought;
            account.SoldGrid += sold;
            account.GridOnly += consumed * buy;
            account.PaidAlone += Take(ref unpriced.BoughtAlone[member]) * buy;
            account.ReceivedAlone += Take(ref unpriced.SoldAlone[member]) * sell;
            account.GridPaid += bought * buy;
            account.GridReceived += sold * sell;
        }

        static Energy Take(ref Energy sum)
        {
            (var taken, sum) = (sum, Energy.Zero);
            return taken;
        }
    }

    public Account[] Close()
    {
        PriceGridEnergy();
        return [.. accounts];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Energy Traded, Price? MeanPrice) PostLocal(Trades trades)
    {
        var (accounts, remainder, localFee) = (this.accounts, this.remainder, positions.LocalFee);
        Energy bought = default,
            sold = default;
        Money paid = default,
            received = default,
            transferred = default;
        foreach (ref readonly var trade in trades.All)
        {
            var (energy, value) = (trade.Energy, trade.Energy * trade.Price);
            if (trade.Buyer is var b and not Trade.Nobody)
            {
                ref var buyer = ref accounts[b];
                buyer.BoughtLocal += energy;
                buyer.LocalPaid += value;
                if (localFee + trade.Fee is { Nano: not 0 } fee)
                    buyer.Fees += energy * fee;
                remainder[b] -= energy;
                (bought, paid) = (bought + energy, paid + value);
            }

            if (trade.Seller is var s and not Trade.Nobody)
            {
                ref var seller = ref accounts[s];
                seller.SoldLocal += energy;
                seller.LocalReceived += value;
                remainder[s] += energy;
                (sold, received) = (sold + energy, received + value);
            }
        }

        foreach (var (member, amount) in trades.Transfers)
        {
            if (amount.IsNegative)
                accounts[member].LocalReceived -= amount;
            else
                accounts[member].LocalPaid += amount;
            transferred += amount;
        }

        foreach (var (member, amount) in trades.SellerFees)
            accounts[member].Fees += amount;
        if (bought != sold || paid + transferred != received)
        {
            throw new InvalidOperationException(
                $"Interval {positions.Interval} does not balance: {bought} kWh bought for {paid + transferred}, {sold} kWh sold for {received}."
            );
        }

        return (bought, bought.IsPositive ? (paid + received) / (bought + sold) : null);
    }

    private void PostPlantCosts()
    {
        foreach (var plant in metering.Plants)
        {
            var shares = plant.Cost == Price.Zero ? [] : plant.Shares;
            for (var member = 0; member < shares.Length; member++)
                accounts[member].PlantCost += shares[member] * plant.Cost;
        }
    }

    /// <summary>Energy since the last change of grid prices. Under a flat tariff it is multiplied once, not per interval.</summary>
    private sealed class Unpriced(int members)
    {
        public readonly Energy[] Consumed = new Energy[members],
            Generated = new Energy[members],
            BoughtAlone = new Energy[members],
            SoldAlone = new Energy[members],
            Bought = new Energy[members],
            Sold = new Energy[members];
    }
}
