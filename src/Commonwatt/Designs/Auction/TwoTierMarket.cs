using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>
/// The two-tier auction at work. It turns positions into the primary market's orders, clears them, and hands what is
/// left to the secondary tiers.
/// </summary>
internal sealed class TwoTierMarket : Market
{
    private readonly TwoTier design;
    private readonly Community community;
    private readonly Dictionary<string, int> indexOf;
    private readonly Access[] access;
    private readonly int[] forecastColumns;
    private readonly StandingLimits limits;
    private readonly ArrivalOrder arrivals;
    private readonly OrderBook book;
    private readonly SecondaryTiers secondaryTiers;

    public TwoTierMarket(TwoTier design, Community community)
    {
        this.design = design;
        this.community = community;
        indexOf = community.MemberIndex();
        access = [.. community.Members.Select(member => member.Access)];
        forecastColumns = community.Forecasts.ColumnsOf(community.MemberIds);

        limits = new StandingLimits(design, community);
        arrivals = new ArrivalOrder(community.Members.Count, design.Seed);
        book = design.NewBook();
        secondaryTiers = new SecondaryTiers(design, community, limits);
    }

    public override void Clear(Positions positions, Trades trades)
    {
        limits.MoveTo(positions);

        book.Reset();
        if (community.Orders.TryGetValue(positions.Interval, out var recorded))
            PlaceRecordedOrders(recorded, positions);
        else if (design.Priority == Priority.FirstCome)
            PlaceOrdersByArrival(positions);
        else
            PlaceOrdersByMerit(positions);

        design.ClearPrimary(book, trades);
        secondaryTiers.Clear(positions, book, trades);
    }

    public override void Record(Positions positions, Trades trades, AuctionLog log)
    {
        log.Add(positions, trades);
        if (log.LatestIsBusiest)
            log.BusiestBook = new BookPicture(positions.Interval, [.. book.Bids.Sort()], [.. book.Asks.Sort()]);
    }

    /// <summary>Orders that were really placed are the whole book, whatever the meters say.</summary>
    private void PlaceRecordedOrders(List<PlacedOrder> recorded, Positions positions)
    {
        foreach (var order in recorded)
        {
            var member = indexOf[order.Member];
            if (!positions.Away[member])
                book[order.Side].Add(member, order.Energy, order.Price);
        }
    }

    /// <summary>Buyers order their need. The orders go in as their members arrive.</summary>
    private void PlaceOrdersByArrival(Positions positions)
    {
        var members = arrivals.At(community.Timeline.SecondOf(positions.Interval));

        PlaceAsks(members, positions);
        foreach (var member in members)
        {
            if (MayBid(member, positions))
                book.Bids.Add(member, positions.Need[member], limits.Bids[member], tieRank: member);
        }
    }

    /// <summary>
    /// Buyers order their forecast, or else their need. The orders go in ranked, which spares the book a sort. Ties
    /// go by id.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlaceOrdersByMerit(Positions positions)
    {
        PlaceAsks(limits.ByAsk, positions);

        var forecasts = community.Forecasts[positions.Interval];
        foreach (var member in limits.ByBid)
        {
            if (!MayBid(member, positions))
                continue;

            var column = forecastColumns[member];
            var hasForecast = column != Readings.NoColumn && forecasts[column] != Readings.Unknown;
            var wanted = hasForecast ? forecasts[column] : positions.Need[member];
            book.Bids.Add(member, InWholeLots(wanted), limits.Bids[member], tieRank: member);
        }
    }

    /// <summary>Sellers offer their whole surplus.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlaceAsks(ReadOnlySpan<int> members, Positions positions)
    {
        foreach (var member in members)
        {
            if (access[member].MaySell())
                book.Asks.Add(member, positions.Surplus[member], limits.Asks[member], tieRank: member);
        }
    }

    /// <summary>With netting, a member who has a surplus buys nothing, whatever its forecast.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayBid(int member, Positions positions)
    {
        var isOnlySeller = positions.AreNetted && positions.Surplus[member].IsPositive;
        return access[member] == Access.Primary && !isOnlySeller && !positions.CannotTrade[member];
    }

    private Energy InWholeLots(Energy energy)
    {
        if (!design.Lot.IsPositive)
            return energy;

        var lots = FixedPoint.Divide(energy.Micro, design.Lot.Micro);
        return new Energy(lots * design.Lot.Micro);
    }
}
