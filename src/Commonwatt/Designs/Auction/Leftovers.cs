namespace Commonwatt;

/// <summary>
/// What each member still needs after the primary market, or still has to sell. There are two kinds of energy to sell:
/// unsold surplus, at the seller's ask, and energy that a buyer bought beyond its need, at that buyer's bid.
/// </summary>
internal sealed class Leftovers(TwoTier design, Community community, StandingLimits limits)
{
    private readonly bool[] maySell = [.. community.Members.Select(member => member.Access.MaySell())];
    private readonly Leftover[] byMember = new Leftover[community.Members.Count];

    // The two-tier paper resells the unfilled part of a bid, but only under merit order.
    private readonly bool resellsUnfilledBids =
        design is { Rules: AuctionRules.Published, Priority: Priority.MeritOrder };

    /// <summary>Works out the leftovers of an interval whose primary market has just cleared.</summary>
    public void Find(Positions positions, OrderBook primaryBook, ReadOnlySpan<Trade> primaryTrades)
    {
        for (var member = 0; member < byMember.Length; member++)
            byMember[member] = new Leftover { Need = positions.Need[member], Spare = positions.Surplus[member] };

        foreach (var ask in primaryBook.Asks.Orders)
            byMember[ask.Member].NoteAsk(ask);
        foreach (var bid in primaryBook.Bids.Orders)
            byMember[bid.Member].NoteBid(bid);

        foreach (var trade in primaryTrades)
        {
            byMember[trade.Buyer].Bought += trade.Energy;
            byMember[trade.Seller].Spare -= trade.Energy;
        }

        for (var member = 0; member < byMember.Length; member++)
        {
            byMember[member].TakePurchases(positions.AreNetted);
            if (maySell[member] && !positions.CannotTrade[member])
                PutUpForSale(ref byMember[member]);
        }
    }

    /// <summary>What a member needs after the primary market.</summary>
    public Energy NeedOf(int member) => byMember[member].Need;

    /// <summary>Adds an ask for each kind of energy that a member has left.</summary>
    public void Offer(int member, BookSide asks)
    {
        asks.Add(member, byMember[member].Surplus, SurplusPrice(member));
        asks.Add(member, byMember[member].Resale, ResalePrice(member));
    }

    /// <summary>Takes off what a member has sold. Every tier buys the cheaper kind first.</summary>
    public void Sell(int member, Energy energy)
    {
        ref var leftover = ref byMember[member];
        var fromSurplus =
            SurplusPrice(member) <= ResalePrice(member)
                ? Energy.Min(energy, leftover.Surplus)
                : energy - Energy.Min(energy, leftover.Resale);

        leftover.Surplus -= fromSurplus;
        leftover.Resale -= energy - fromSurplus;
    }

    // The price of an order in the book stands in for the member's standing limit.
    private Price SurplusPrice(int member) => byMember[member].HighestAsk ?? limits.Asks[member];

    private Price ResalePrice(int member) => byMember[member].HighestBid ?? limits.Bids[member];

    private void PutUpForSale(ref Leftover leftover)
    {
        var boughtBeyondNeed = Energy.Min(leftover.BoughtBeyondNeed, leftover.Spare);

        leftover.Surplus = leftover.Spare - boughtBeyondNeed;
        leftover.Resale = resellsUnfilledBids ? leftover.Ordered - leftover.Bought : boughtBeyondNeed;
    }

    /// <summary>One member's part in the primary market, and what it has left to sell.</summary>
    private struct Leftover
    {
        /// <summary>What it still needs.</summary>
        public Energy Need;

        /// <summary>What it has to spare, of both kinds.</summary>
        public Energy Spare;

        public Energy Ordered;
        public Energy Bought;
        public Energy BoughtBeyondNeed;
        public Price? HighestAsk;
        public Price? HighestBid;

        /// <summary>Its own energy that is still unsold.</summary>
        public Energy Surplus;

        /// <summary>The energy that it may sell on.</summary>
        public Energy Resale;

        /// <summary>
        /// Takes what it bought off its need, and sorts the rest as <see cref="Positions.LeaveToGrid"/> does.
        /// </summary>
        public void TakePurchases(bool isNetted)
        {
            Need -= Bought;
            BoughtBeyondNeed = Need.NegativePart;

            var smaller = Energy.Min(Need, Spare);
            var cancelled = isNetted ? smaller : -smaller.NegativePart;
            Need -= cancelled;
            Spare -= cancelled;
        }

        public void NoteAsk(in Order ask) => HighestAsk = Price.Max(HighestAsk ?? ask.Price, ask.Price);

        public void NoteBid(in Order bid)
        {
            HighestBid = Price.Max(HighestBid ?? bid.Price, bid.Price);
            Ordered += bid.Energy;
        }
    }
}
