namespace Commonwatt;

/// <summary>
/// The pool at work. It runs the batteries itself, since their charge is for sale, and so starts from what members
/// consumed and generated, not from their net positions.
/// </summary>
internal sealed class PoolMarket(PoolRules rules, Community community) : Market
{
    private readonly PoolOffers offers = new(rules, community);
    private readonly OrderBook book = new(rules.Ties);
    private readonly BatteryState?[] batteries = BatteryState.ByMember(community);

    // By member, in the interval being cleared: what it wants to buy, the fresh energy that it can sell, what it has
    // sold in all, and its need (positive) or surplus after its battery.
    private readonly Energy[] wanted = new Energy[community.Members.Count];
    private readonly Energy[] fresh = new Energy[community.Members.Count];
    private readonly Energy[] sold = new Energy[community.Members.Count];
    private readonly Energy[] net = new Energy[community.Members.Count];

    private Price floor = rules.OpeningFloor;
    private PoolInterval latest;

    // Of the recorded intervals in which a buyer paid more than its grid price.
    private int countAboveGrid;
    private int? firstAboveGrid;

    public override AuctionLog Log { get; } = new();

    public override IEnumerable<string> Warnings
    {
        get
        {
            if (firstAboveGrid is not { } first)
                yield break;

            yield return $"The pool cleared above a buyer's grid price in {countAboveGrid} of {Log.Pool.Count} "
                + $"intervals, first at {community.Timeline.Label(first)}. "
                + "Its demand takes any price: pool.floors sets how low offers start.";
        }
    }

    public override void Clear(Positions positions, Trades trades)
    {
        CollectDemandAndOffers(positions);
        var demand = Energy.Sum(wanted);

        offers.FillBook(book, floor, demand);
        var sale = book.SellTo(demand);
        var isAboveGrid = MakeTrades(sale, demand, positions, trades);

        var fromStorage = DeliverSales();
        trades.Dispatch = new BatteryDispatch(net, TotalCharge());

        var hasTraded = sale.Volume.IsPositive;
        Price? cost = hasTraded ? rules.CostOf(sale.Volume, fromStorage) : null;
        latest = new PoolInterval(demand, offers.Total, fromStorage, floor, cost, isAboveGrid, Watch(positions));

        if (hasTraded)
            floor = rules.FloorAfter(sale.Volume, fromStorage);
    }

    public override void Record(Positions positions, Trades trades)
    {
        Log.Pool.Add(latest);
        Log.Add(trades);

        if (latest.AboveGrid)
        {
            countAboveGrid++;
            firstAboveGrid ??= positions.Interval;
        }

        if (Log.LatestIsBusiest)
        {
            // Clearing stopped at the demand, but the picture shows every offer.
            offers.FillBook(book, latest.Floor, demand: latest.Offered);
            Log.BusiestBook = new BookPicture(positions.Interval, Bids: [], [.. book.Asks.Sort()]);
        }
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
        for (var member = 0; member < net.Length; member++)
        {
            var battery = batteries[member];
            var mayTrade = !positions.CannotTrade[member];
            var load = positions.Consumed[member];
            var generated = positions.Generated[member];
            var drawn = Energy.Zero;

            // Whoever cannot trade has only its own energy, under either rule.
            if (rules.SelfConsumption || !mayTrade)
            {
                var usedAtOnce = Energy.Min(load, generated);
                generated -= usedAtOnce;
                load -= usedAtOnce;

                drawn = battery?.Draw(load) ?? Energy.Zero;
                load -= drawn;
            }

            net[member] = load - generated;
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

        var price = sale.Price;
        var purchases = new EnergySplit(sale.Volume, demand.Micro);
        var isAboveGrid = false;
        for (var member = 0; member < net.Length; member++)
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
        for (var member = 0; member < net.Length; member++)
        {
            if (batteries[member] is not { } battery)
                continue;

            var unsold = fresh[member] - sold[member];
            if (unsold.IsPositive)
            {
                net[member] += battery.Store(unsold);
            }
            else
            {
                net[member] -= battery.Draw(-unsold);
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
        var prices = offers.PricesOf(rules.WatchedMember, floor, positions);
        return new WatchedOffer(charge, prices?.Lowest, prices?.Highest);
    }
}
