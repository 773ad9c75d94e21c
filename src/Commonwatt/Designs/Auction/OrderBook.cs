namespace Commonwatt;

/// <summary>How an auction prices its trades.</summary>
internal enum Pricing
{
    /// <summary>The mean of the highest accepted ask and the lowest accepted bid, for all.</summary>
    Midpoint,

    /// <summary>The highest accepted ask, for all.</summary>
    ClearingPrice,
    Bid,
    Ask,

    /// <summary>The price at which supply meets demand, or the middle of such prices.</summary>
    Equilibrium,
}

/// <summary>What a clearing makes of a matched bid and ask.</summary>
/// <param name="Pricing">Prices each pair, unless there is one price for all.</param>
/// <param name="Tier">Where the trades are booked.</param>
/// <param name="Fee">The buyer's fee, as a share of the price.</param>
/// <param name="Price">The one price for all.</param>
internal readonly record struct Terms(
    Pricing Pricing,
    Tier Tier = Tier.Primary,
    Factor Fee = default,
    Price? Price = null
)
{
    public Trade Trade(in Order bid, in Order ask, Energy energy)
    {
        var price = Price
            ?? Pricing switch
            {
                Pricing.Bid => bid.Price,
                Pricing.Midpoint => Commonwatt.Price.Midpoint(bid.Price, ask.Price),
                _ => ask.Price,
            };
        return new Trade(
            bid.Member,
            ask.Member,
            energy,
            price,
            Tier,
            Fee == default || price < default(Price) ? default : price * Fee
        );
    }
}

/// <summary>Bids and asks, and the ways to clear them.</summary>
/// <param name="ties">Who is served first at one price.</param>
/// <param name="limitsHold">Whether a bid meets only asks at or below it.</param>
internal sealed class OrderBook(Ties ties, bool limitsHold = true)
{
    private static readonly Price NoLimit = new(long.MaxValue / 2);
    private readonly FirstAtOrBelow firstAsk = new();

    public BookSide Bids { get; } = new(Side.Buy, ties);

    public BookSide Asks { get; } = new(Side.Sell, ties);

    public void Reset()
    {
        Bids.Reset();
        Asks.Reset();
    }

    /// <summary>The highest bids meet the lowest asks.</summary>
    public void ClearByMerit(Terms terms, Trades trades)
    {
        if (Bids.Orders.IsEmpty || Asks.Orders.IsEmpty)
            return;
        var crossing = Curve.Cross(Bids.Sort(), Asks.Sort(), limitsHold ? Price.Zero : Price.Zero - NoLimit);
        Price? price = terms.Pricing switch
        {
            Pricing.Midpoint => crossing.Midpoint,
            Pricing.ClearingPrice => crossing.Ask,
            Pricing.Equilibrium => Curve.AtEquilibrium(crossing, Bids.Orders, Asks.Orders).Midpoint,
            _ => null,
        };
        Pair(Bids.Fill(crossing.Volume), Asks.Fill(crossing.Volume), terms with { Price = price }, trades);
    }

    /// <summary>Each bid in turn buys from the earliest asks within its limit.</summary>
    public void ClearByArrival(Terms terms, Trades trades)
    {
        var asks = firstAsk.Start(Asks.Orders);
        foreach (var bid in asks.IsEmpty ? [] : Bids.Orders)
        {
            for (
                var wanted = bid.Energy;
                wanted.IsPositive && firstAsk.Find(limitsHold ? bid.Price : NoLimit) is >= 0 and var i;

            )
            {
                var energy = Energy.Min(wanted, asks[i].Energy);
                trades.Add(terms.Trade(bid, asks[i], energy));
                firstAsk.Take(i, energy);
                wanted -= energy;
            }
        }
    }

    /// <summary>The largest bid buys first, from the lowest asks. A set price must suit both sides.</summary>
    public void ClearByNeed(Terms terms, Trades trades)
    {
        if (Bids.Orders.IsEmpty || Asks.Orders.IsEmpty)
            return;
        var bids = Bids.Orders;
        var asks = Asks.Sort();
        bids.Sort(
            static (a, b) => a.Energy == b.Energy ? a.Member - b.Member : b.Energy.Micro.CompareTo(a.Energy.Micro)
        );

        var (next, reached, volume) = (0, Energy.Zero, Energy.Zero);
        foreach (ref var bid in bids)
        {
            var (before, limit) = (volume, limitsHold ? terms.Price ?? bid.Price : NoLimit);
            while (
                (!limitsHold || limit <= bid.Price)
                && volume - before < bid.Energy
                && next < asks.Length
                && asks[next].Price <= limit
            )
            {
                volume = Energy.Min(before + bid.Energy, reached + asks[next].Energy);
                if (volume == reached + asks[next].Energy)
                    reached += asks[next++].Energy;
            }

            bid = bid with { Energy = volume - before };
        }

        Pair(bids, Asks.Fill(volume), terms, trades);
    }

    /// <summary>Demand takes the cheapest asks at any price, and the last one's is the price for all. The buyers are the caller's to book.</summary>
    public (Energy Volume, Price Price) ClearDemand(Energy demand, out Span<Order> sold)
    {
        var crossing = Curve.Cross(
            [new Order(Trade.Nobody, demand, NoLimit)],
            demand.IsPositive ? Asks.Sort() : [],
            Price.Zero
        );
        sold = crossing.Volume.IsPositive ? Asks.Fill(crossing.Volume) : [];
        return (crossing.Volume, crossing.Ask);
    }

    private static void Pair(ReadOnlySpan<Order> bought, ReadOnlySpan<Order> sold, in Terms terms, Trades trades)
    {
        var (next, left) = (0, Energy.Zero);
        foreach (ref readonly var bid in bought)
        {
            for (var wanted = bid.Energy; wanted.IsPositive; )
            {
                while (!left.IsPositive)
                    left = sold[next++].Energy;
                var energy = Energy.Min(wanted, left);
                trades.Add(terms.Trade(bid, sold[next - 1], energy));
                (wanted, left) = (wanted - energy, left - energy);
            }
        }
    }
}
