namespace Commonwatt;

/// <summary>
/// The pool at work. It runs the batteries itself, since their charge is for sale, and so starts from what members
/// consumed and generated, not from their positions.
/// </summary>
internal sealed class PoolMarket(PoolRules rules, Community community) : Market
{
    private readonly PoolOffers offers = new(rules, community);
    private readonly OrderBook book = new(rules.Ties);
    private readonly BatteryState?[] batteries = BatteryState.ByMember(community);

    // By member, in the interval being cleared: what it wants to buy, the fresh energy that it can sell, what it has
    // sold in all, and what it takes in and gives out after its battery.
    private readonly Energy[] wanted = new Energy[community.Members.Count];
    private readonly Energy[] fresh = new Energy[community.Members.Count];
    private readonly Energy[] sold = new Energy[community.Members.Count];
    private readonly Sides open = new(community.Members.Count);

    // The floor is in the pool's own prices, which the interval's scale turns into real ones.
    private Price floor = rules.OpeningFloor;
    private Price latestFloor;
    private PoolPrices prices;
    private PoolInterval latest;

    public override void Clear(Positions positions, Trades trades)
    {
        GridSpan? span = rules.Scale == PoolScale.Grid ? GridSpan.Of(community, positions) : null;
        prices = new PoolPrices(rules.OpeningFloor, offers.Dearest, span);

        CollectDemandAndOffers(positions);
        var demand = Energy.Sum(wanted);

        offers.FillBook(book, floor, demand);
        var sale = book.SellTo(demand);
        var isAboveGrid = MakeTrades(sale, demand, positions, trades);

        var fromStorage = DeliverSales();
        trades.Dispatch = new BatteryDispatch(open, TotalCharge());

        var hasTraded = sale.Volume.IsPositive;
        Price? cost = hasTraded ? rules.CostOf(sale.Volume, fromStorage) : null;
        var realFloor = prices.Real(floor);
        latest = new PoolInterval(demand, offers.Total, fromStorage, realFloor, cost, isAboveGrid, Watch(positions));

        latestFloor = floor;
        if (hasTraded)
            floor = rules.FloorAfter(sale.Volume, fromStorage);
    }

    public override void Record(Positions positions, Trades trades, AuctionLog log)
    {
        log.Add(positions, trades, latest);
        if (!log.LatestIsBusiest)
            return;

        // Clearing stopped at the demand, but the picture shows every offer.
        offers.FillBook(book, latestFloor, demand: latest.Offered);
        var asks = Array.ConvertAll(book.Asks.Sort().ToArray(), ask => ask with { Price = prices.Real(ask.Price) });
        log.BusiestBook = new BookPicture(positions.Interval, Bids: [], asks);
    }

    public override void Restore(CarriedState state)
    {
        foreach (var battery in batteries)
            battery?.RestoreFrom(state.PoolCharges);

        if (state.Floor is { } saved)
            floor = new Price(saved);
    }

    public override void Save(CarriedState state)
    {
        foreach (var battery in batteries)
            battery?.SaveTo(state.PoolCharges);

        state.Floor = floor.Nano;
    }

    private void CollectDemandAndOffers(Positions positions)
    {
        offers.MoveTo(positions);
        for (var member = 0; member < sold.Length; member++)
        {
            var battery = batteries[member];
            var mayTrade = !positions.CannotTrade[member];
            var load = positions.Consumed[member];
            var generated = positions.Generated[member];
            var drawn = Energy.Zero;

            // Whoever cannot trade has only its own energy, under either rule. Without netting, the readings are
            // what is left after self-consumption already.
            if (positions.AreNetted && (rules.SelfConsumption || !mayTrade))
            {
                var usedAtOnce = Energy.Min(load, generated);
                generated -= usedAtOnce;
                load -= usedAtOnce;

                drawn = battery?.Draw(load) ?? Energy.Zero;
                load -= drawn;
            }

            open.Buy[member] = load;
            open.Sell[member] = generated;
            fresh[member] = generated;
            wanted[member] = mayTrade ? load : Energy.Zero;

            var fromBattery = battery is null ? Energy.Zero : Energy.Min(battery.Charge, battery.Limit - drawn);
            offers.Set(member, mayTrade ? generated + fromBattery : Energy.Zero, positions);
        }
    }

    /// <summary>
    /// If supply falls short, the buyers share it pro rata. Says whether any paid more than its grid price.
    /// </summary>
    private bool MakeTrades(in Sale sale, Energy demand, Positions positions, Trades trades)
    {
        Array.Clear(sold);
        foreach (var block in sale.Asks)
            sold[block.Member] += block.Energy;

        var price = prices.Real(sale.Price);
        var purchases = new EnergySplit(sale.Volume, demand.Micro);
        var isAboveGrid = false;
        for (var member = 0; member < sold.Length; member++)
        {
            var bought = purchases.Take(wanted[member].Micro);
            trades.Buy(member, bought, price);
            trades.Sell(member, sold[member], price);
            isAboveGrid |= bought.IsPositive && price > positions.BreakEvenPrice(member);
        }

        return isAboveGrid;
    }

    /// <summary>
    /// A seller delivers fresh energy before stored, and stores what it can of the fresh energy that it did not sell.
    /// Returns how much came from batteries.
    /// </summary>
    private Energy DeliverSales()
    {
        var fromStorage = Energy.Zero;
        for (var member = 0; member < sold.Length; member++)
        {
            if (batteries[member] is not { } battery)
                continue;

            var unsold = fresh[member] - sold[member];
            if (unsold.IsPositive)
            {
                open.Sell[member] -= battery.Store(unsold);
            }
            else
            {
                open.Sell[member] += battery.Draw(-unsold);
                fromStorage += -unsold;
            }
        }

        return fromStorage;
    }

    private Energy TotalCharge()
    {
        var charge = Energy.Zero;
        foreach (var battery in batteries)
            charge += battery?.Charge ?? Energy.Zero;

        return charge;
    }

    private WatchedOffer Watch(Positions positions)
    {
        var charge = batteries[rules.WatchedMember]?.Charge ?? Energy.Zero;
        if (offers.PricesOf(rules.WatchedMember, floor, positions) is not var (lowest, highest))
            return new WatchedOffer(charge, Lowest: null, Highest: null);

        return new WatchedOffer(charge, prices.Real(lowest), prices.Real(highest));
    }
}
