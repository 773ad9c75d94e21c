namespace Commonwatt;

/// <summary>
/// Sells what the primary market leaves to those who have no access to it. Each tier is a book of its own, with its
/// buyers' needs against the <see cref="Leftovers"/> of the tiers before it.
/// </summary>
internal sealed class SecondaryTiers
{
    private readonly TwoTier design;
    private readonly StandingLimits limits;
    private readonly Leftovers leftovers;
    private readonly OrderBook book;

    // Members by index.
    private readonly int[] everyone;
    private readonly int[] vulnerable;
    private readonly int[] feePayers;
    private readonly Invitation[] invitations;

    public SecondaryTiers(TwoTier design, Community community, StandingLimits limits)
    {
        this.design = design;
        this.limits = limits;
        leftovers = new Leftovers(design, community, limits);
        book = design.NewBook();

        var members = community.Members;
        everyone = [.. Enumerable.Range(0, members.Count)];
        vulnerable = Array.FindAll(everyone, member => members[member].Access == Access.Vulnerable);
        feePayers = Array.FindAll(everyone, member => members[member].Access == Access.Fee);

        // The community has been checked, so every guest has a host.
        var indexOf = community.MemberIndex();
        var guestsByHost = everyone
            .Where(member => members[member].Access == Access.Invited)
            .GroupBy(guest => indexOf[members[guest].InvitedBy!]);
        invitations = [.. guestsByHost.Select(guests => new Invitation(guests.Key, [.. guests]))];
    }

    /// <summary>Adds the tiers' trades to those of the primary market.</summary>
    public void Clear(Positions positions, OrderBook primaryBook, Trades trades)
    {
        if (vulnerable.Length == 0 && feePayers.Length == 0 && invitations.Length == 0)
            return;

        leftovers.Find(positions, primaryBook, trades.All);
        var primaryPrice = MeanPrice(trades.All);

        // An index, as enumerating an interface would allocate in every interval.
        for (var i = 0; i < design.Tiers.Count; i++)
        {
            var earlierTrades = trades.All.Length;
            ClearTier(design.Tiers[i], positions, primaryPrice, trades);

            foreach (var trade in trades.All[earlierTrades..])
                leftovers.Sell(trade.Seller, trade.Energy);
        }
    }

    private static Price? MeanPrice(ReadOnlySpan<Trade> trades)
    {
        var volume = Energy.Zero;
        var value = Money.Zero;
        foreach (var trade in trades)
        {
            volume += trade.Energy;
            value += trade.Energy * trade.Price;
        }

        return volume.IsPositive ? value / volume : null;
    }

    private void ClearTier(Tier tier, Positions positions, Price? primaryPrice, Trades trades)
    {
        switch (tier)
        {
            case Tier.Vulnerable:
                FillBook(tier, vulnerable, everyone, positions);
                book.ClearByNeed(design.VulnerablePrice.TermsFor(tier, positions.Interval, primaryPrice), trades);
                break;

            case Tier.Fee:
                FillBook(tier, feePayers, everyone, positions);
                book.ClearByMerit(new Terms(design.Pricing, tier, design.AccessFee), trades);
                break;

            case Tier.Invited:
                foreach (var (host, guests) in invitations)
                {
                    FillBook(tier, guests, [host], positions);
                    book.ClearByNeed(design.InvitedPrice.TermsFor(tier, positions.Interval, primaryPrice), trades);
                }

                break;
        }
    }

    private void FillBook(Tier tier, ReadOnlySpan<int> buyers, ReadOnlySpan<int> sellers, Positions positions)
    {
        book.Reset();
        foreach (var buyer in buyers)
        {
            if (positions.CannotTrade[buyer])
                continue;

            // A vulnerable household takes whatever is no dearer than the grid, and has no bid of its own.
            var limit = tier == Tier.Vulnerable ? positions.BreakEvenPrice(buyer) : limits.Bids[buyer];
            book.Bids.Add(buyer, leftovers.NeedOf(buyer), limit);
        }

        if (book.Bids.Orders.IsEmpty)
            return;

        foreach (var seller in sellers)
            leftovers.Offer(seller, book.Asks);
    }

    /// <summary>A seller, and the members who may buy only from it.</summary>
    private readonly record struct Invitation(int Host, int[] Guests);
}
