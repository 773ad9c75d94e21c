namespace Commonwatt;

/// <summary>Sells what the primary market leaves: unsold surplus at the seller's ask, and energy bought beyond need at the buyer's bid.</summary>
internal sealed class SecondaryTiers
{
    private readonly TwoTier design;
    private readonly OrderBook book;
    private readonly Price[] bids,
        asks;
    private readonly int[] everyone,
        vulnerable,
        feePayers;
    private readonly (int[] Host, int[] Guests)[] hosts;
    private readonly bool[] maySell;
    private readonly Energy[] need;
    private readonly Leftover[] left;

    public SecondaryTiers(TwoTier design, Community community, Price[] bids, Price[] asks)
    {
        (this.design, book, this.bids, this.asks) = (design, design.NewBook(), bids, asks);
        everyone = [.. Enumerable.Range(0, bids.Length)];
        int[] With(Access access) => [.. everyone.Where(member => community.Members[member].Access == access)];
        (vulnerable, feePayers, need, left) = (
            With(Access.Vulnerable),
            With(Access.Fee),
            new Energy[bids.Length],
            new Leftover[bids.Length]
        );
        maySell = [.. community.Members.Select(member => member.Access is Access.Primary or Access.Seller)];
        var index = community.MemberIndex();
        hosts =
        [
            .. With(Access.Invited)
                .GroupBy(guest => index[community.Members[guest].InvitedBy!])
                .Select(guests => (new[] { guests.Key }, guests.ToArray())),
        ];
    }

    public void Clear(Positions positions, OrderBook primary, Trades trades)
    {
        if (vulnerable.Length + feePayers.Length + hosts.Length == 0)
            return;
        var primaryPrice = FindLeftovers(positions, primary, trades);
        for (var i = 0; i < design.Tiers.Count; i++)
        {
            var (tier, before) = (design.Tiers[i], trades.All.Length);
            switch (tier)
            {
                case Tier.Vulnerable:
                    Book(everyone, vulnerable, positions, gridPriceIsBid: true)
                        .ClearByNeed(
                            new Terms(
                                Pricing.Ask,
                                tier,
                                Price: design.VulnerablePrice.Primary ? primaryPrice : design.VulnerablePrice.Price
                            ),
                            trades
                        );
                    break;
                case Tier.Fee:
                    Book(everyone, feePayers, positions)
                        .ClearByMerit(new Terms(design.Pricing, tier, design.AccessFee), trades);
                    break;
                default:
                    foreach (var (host, guests) in hosts)
                    {
                        Book(host, guests, positions)
                            .ClearByNeed(
                                new Terms(
                                    design.InvitedPrice.Bid ? Pricing.Bid : Pricing.Ask,
                                    tier,
                                    Price: design.InvitedPrice.Price
                                ),
                                trades
                            );
                    }

                    break;
            }

            foreach (var trade in trades.All[before..])
                left[trade.Seller].Sell(trade.Energy);
        }
    }

    /// <summary>Also returns the primary market's mean price, if it traded.</summary>
    private Price? FindLeftovers(Positions positions, OrderBook primary, Trades trades)
    {
        positions.Net.CopyTo(need, 0);
        for (var member = 0; member < left.Length; member++)
            left[member] = new Leftover { Ask = asks[member], Bid = bids[member] };

        // A recorded order's price stands in for the standing one: the highest, if a member placed several.
        foreach (var order in primary.Asks.Orders)
        {
            (left[order.Member].Ask, left[order.Member].Offered) = (
                left[order.Member].Offered ? Price.Max(left[order.Member].Ask, order.Price) : order.Price,
                true
            );
        }

        foreach (var order in primary.Bids.Orders)
        {
            ref var bidder = ref left[order.Member];
            (bidder.Bid, bidder.Ordered) = (
                bidder.Ordered.IsPositive ? Price.Max(bidder.Bid, order.Price) : order.Price,
                bidder.Ordered + order.Energy
            );
        }

        var (volume, value) = (Energy.Zero, Money.Zero);
        foreach (var trade in trades.All)
        {
            need[trade.Buyer] -= trade.Energy;
            need[trade.Seller] += trade.Energy;
            left[trade.Buyer].Bought += trade.Energy;
            (volume, value) = (volume + trade.Energy, value + trade.Energy * trade.Price);
        }

        for (var member = 0; member < left.Length; member++)
        {
            ref var seller = ref left[member];
            if (positions.CannotTrade[member] || !maySell[member])
                continue;
            var beyondNeed = Energy.Min(seller.Bought, need[member].NegativePart);
            seller.Surplus = need[member].NegativePart - beyondNeed;

            // The paper resells unfilled bids only under merit order.
            seller.Resale =
                design.Rules == AuctionRules.Sound || design.FirstCome ? beyondNeed : seller.Ordered - seller.Bought;
        }

        return volume.IsPositive ? value / volume : null;
    }

    private OrderBook Book(int[] sellers, int[] buyers, Positions positions, bool gridPriceIsBid = false)
    {
        book.Reset();
        foreach (var member in buyers)
        {
            book.Bids.Add(
                member,
                positions.CannotTrade[member] ? Energy.Zero : need[member],
                gridPriceIsBid ? positions.Bid(member) : bids[member]
            );
        }

        foreach (var member in book.Bids.Orders.IsEmpty ? [] : sellers)
        {
            book.Asks.Add(member, left[member].Surplus, left[member].Ask);
            book.Asks.Add(member, left[member].Resale, left[member].Bid);
        }

        return book;
    }

    private struct Leftover
    {
        public Energy Ordered,
            Bought,
            Surplus,
            Resale;
        public Price Ask,
            Bid;
        public bool Offered;

        /// <summary>Every tier takes the cheaper offer first.</summary>
        public void Sell(Energy energy)
        {
            var fromSurplus = Ask <= Bid ? Energy.Min(energy, Surplus) : energy - Energy.Min(energy, Resale);
            (Surplus, Resale) = (Surplus - fromSurplus, Resale - (energy - fromSurplus));
        }
    }
}
