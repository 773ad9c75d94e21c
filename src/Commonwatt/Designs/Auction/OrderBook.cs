using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>One interval's bids and asks, and the ways to clear them.</summary>
/// <param name="ties">Who is served first at one price.</param>
/// <param name="rules">Under the published rules, a bid also meets asks above it.</param>
internal sealed class OrderBook(Ties ties, AuctionRules rules = AuctionRules.Sound)
{
    // Above any real price, and still far from overflowing.
    private static readonly Price NoLimit = new(long.MaxValue / 2);

    private readonly OpenAsks openAsks = new();

    public BookSide Bids { get; } = new(Side.Buy, ties);

    public BookSide Asks { get; } = new(Side.Sell, ties);

    private bool LimitsHold => rules == AuctionRules.Sound;

    private bool LacksASide => Bids.Orders.IsEmpty || Asks.Orders.IsEmpty;

    public BookSide this[Side side] => side == Side.Buy ? Bids : Asks;

    public void Reset()
    {
        Bids.Reset();
        Asks.Reset();
    }

    /// <summary>The highest bids meet the lowest asks.</summary>
    public void ClearByMerit(Terms terms, Trades trades)
    {
        if (LacksASide)
            return;

        var leastSpread = LimitsHold ? Price.Zero : Price.Zero - NoLimit;
        var crossing = Curve.Cross(Bids.Sort(), Asks.Sort(), leastSpread);
        Price? onePrice = terms.Pricing switch
        {
            Pricing.Midpoint => crossing.Midpoint,
            Pricing.ClearingPrice => crossing.Ask,
            Pricing.Equilibrium => Curve.AtEquilibrium(crossing, Bids.Orders, Asks.Orders).Midpoint,
            _ => null,
        };

        Pair(Bids.Fill(crossing.Volume), Asks.Fill(crossing.Volume), terms with { OnePrice = onePrice }, trades);
    }

    /// <summary>Each bid in turn buys from the earliest asks within its limit.</summary>
    public void ClearByArrival(Terms terms, Trades trades)
    {
        if (LacksASide)
            return;

        openAsks.Reset(Asks.Orders);
        foreach (var bid in Bids.Orders)
        {
            var limit = LimitsHold ? bid.Price : NoLimit;
            var wanted = bid.Energy;
            while (wanted.IsPositive && openAsks.EarliestWithin(limit) is { } place)
            {
                var energy = Energy.Min(wanted, openAsks[place].Energy);
                trades.Add(terms.TradeBetween(bid, openAsks[place], energy));
                openAsks.Take(place, energy);
                wanted -= energy;
            }
        }
    }

    /// <summary>
    /// The largest bid buys first, from the lowest asks. With one price for all, only the bids at or above it and the
    /// asks at or below it trade.
    /// </summary>
    public void ClearByNeed(Terms terms, Trades trades)
    {
        if (LacksASide)
            return;

        var bids = Bids.Orders;
        bids.Sort(LargestNeedFirst);

        // First each bid is cut to what it can get. Only then does the tie rule say which asks supply all that.
        var supply = new AskQueue(Asks.Sort());
        var volume = Energy.Zero;
        foreach (ref var bid in bids)
        {
            var bought = HighestAskFor(bid, terms) is { } limit ? supply.TakeWithin(limit, bid.Energy) : Energy.Zero;
            bid = bid with { Energy = bought };
            volume += bought;
        }

        Pair(bids, Asks.Fill(volume), terms, trades);
    }

    /// <summary>
    /// A demand takes the cheapest asks at any price, and the last one's is the price for all. The book's bids play no
    /// part, and making the trades is left to the caller.
    /// </summary>
    public Sale SellTo(Energy demand)
    {
        if (!demand.IsPositive || Asks.Orders.IsEmpty)
            return new Sale(Energy.Zero, Price.Zero, []);

        var crossing = Curve.Cross([new Order(Trade.Nobody, demand, NoLimit)], Asks.Sort(), Price.Zero);
        return new Sale(crossing.Volume, crossing.Ask, Asks.Fill(crossing.Volume));
    }

    private static int LargestNeedFirst(Order a, Order b) =>
        a.Energy == b.Energy ? a.Member - b.Member : b.Energy.Micro.CompareTo(a.Energy.Micro);

    /// <summary>
    /// Makes trades of filled bids and asks, which add up to the same, by going through both in order.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pair(ReadOnlySpan<Order> bought, ReadOnlySpan<Order> sold, in Terms terms, Trades trades)
    {
        var supply = new AskQueue(sold);
        foreach (ref readonly var bid in bought)
        {
            var wanted = bid.Energy;
            while (wanted.IsPositive)
            {
                ref readonly var ask = ref supply.Next;
                var energy = supply.TakeFromNext(wanted);
                trades.Add(terms.TradeBetween(bid, ask, energy));
                wanted -= energy;
            }
        }
    }

    /// <summary>
    /// The highest ask from which a bid may buy, or null if the price for all is beyond its own limit.
    /// </summary>
    private Price? HighestAskFor(in Order bid, in Terms terms)
    {
        if (!LimitsHold)
            return NoLimit;

        if (terms.OnePrice is not { } price)
            return bid.Price;

        return price <= bid.Price ? price : null;
    }

    /// <summary>Sorted asks that are used up from the front, without being changed.</summary>
    private ref struct AskQueue(ReadOnlySpan<Order> asks)
    {
        private readonly ReadOnlySpan<Order> asks = asks;
        private int next;
        private Energy takenFromNext;

        /// <summary>The first ask that is not used up.</summary>
        public readonly ref readonly Order Next => ref asks[next];

        /// <summary>Takes what it can of an amount from <see cref="Next"/>, and returns that.</summary>
        public Energy TakeFromNext(Energy wanted)
        {
            var taken = Energy.Min(wanted, Next.Energy - takenFromNext);

            takenFromNext += taken;
            if (takenFromNext == Next.Energy)
            {
                next++;
                takenFromNext = Energy.Zero;
            }

            return taken;
        }

        /// <summary>Takes what it can of an amount from the asks at or below a limit, and returns that.</summary>
        public Energy TakeWithin(Price limit, Energy wanted)
        {
            var taken = Energy.Zero;
            while (taken < wanted && next < asks.Length && Next.Price <= limit)
                taken += TakeFromNext(wanted - taken);

            return taken;
        }
    }
}

/// <summary>What a book of asks sells to a demand. It holds until the book is used again.</summary>
internal readonly ref struct Sale(Energy volume, Price price, ReadOnlySpan<Order> asks)
{
    /// <summary>The demand, or the whole supply if that is less.</summary>
    public Energy Volume => volume;

    /// <summary>The price for all.</summary>
    public Price Price => price;

    /// <summary>The accepted asks, each with the energy that it sells.</summary>
    public ReadOnlySpan<Order> Asks { get; } = asks;
}
