namespace Commonwatt;

/// <summary>One interval of the pool.</summary>
/// <param name="Demand">What members wanted to buy.</param>
/// <param name="Offered">Fresh and stored energy on offer.</param>
/// <param name="FromStorage">The part of the traded energy that came from batteries.</param>
/// <param name="Floor">The lowest price that anyone could offer at.</param>
/// <param name="Cost">The traded energy's cost per kWh, or null with no trade.</param>
/// <param name="AboveGrid">Whether some buyer paid more than the grid would have charged it.</param>
/// <param name="Watched">The watched member's charge, and the prices of its first and last block if it offered any.</param>
internal readonly record struct PoolInterval(
    Energy Demand,
    Energy Offered,
    Energy FromStorage,
    Price Floor,
    Price? Cost,
    bool AboveGrid,
    (Energy Charge, Price? Lowest, Price? Highest) Watched
);

/// <summary>The pool at work. It runs the batteries itself, since their charge is for sale.</summary>
internal sealed class PoolMarket : Market
{
    private readonly Pool design;
    private readonly Community community;
    private readonly LoadBands bands;
    private readonly OrderBook book;
    private readonly BatteryState?[] batteries;
    private readonly bool[] inCartel;
    private readonly Energy[] need,
        fresh,
        offer,
        sold,
        net;

    // Members in one band, in or out of the cartel, are a group and offer at the same prices above the floor.
    private readonly List<int>[] groups = [.. Enumerable.Range(0, 2 * Pool.Bands).Select(_ => new List<int>())];
    private readonly (int Group, int Block, Price Markup)[] rungs;
    private Price floor;
    private PoolInterval latest;
    private (int Count, int First) aboveGrid;

    public PoolMarket(Pool design, Community community)
    {
        var count = community.Members.Count;
        (this.design, this.community, bands, book) = (
            design,
            community,
            new LoadBands(community, design.Pricing),
            new OrderBook(design.Ties)
        );
        batteries = BatteryState.ByMember(community);
        inCartel = [.. community.MemberIds.Select(design.Cartel.ToHashSet().Contains)];
        (need, fresh, offer, sold, net) = (
            new Energy[count],
            new Energy[count],
            new Energy[count],
            new Energy[count],
            new Energy[count]
        );
        rungs =
        [
            .. from g in Enumerable.Range(0, groups.Length)
            from block in Enumerable.Range(0, design.Blocks)
            let markup = Markup(g, block)
            orderby markup.Nano
            select (g, block, markup),
        ];
        floor = design.Floors?[0] ?? Price.Min(design.FreshCost, design.StoredCost);
    }

    public override AuctionLog Log { get; } = new();

    public override IEnumerable<string> Warnings =>
        aboveGrid.Count == 0
            ? []
            :
            [
                $"The pool cleared above a buyer's grid price in {aboveGrid.Count} of {Log.Pool.Count} intervals, first at {community.Timeline.Label(aboveGrid.First)}. "
                    + "Its demand takes any price: pool.floors sets how low offers start.",
            ];

    public override void Clear(Positions positions, Trades trades)
    {
        var demand = Dispatch(positions);
        OfferBlocks(floor, demand);
        var (volume, price) = book.ClearDemand(demand, out var blocks);
        Array.Clear(sold);
        foreach (var block in blocks)
            sold[block.Member] += block.Energy;

        var (fromStorage, stored, isAboveGrid) = (Energy.Zero, Energy.Zero, false);
        var split = new EnergySplit(volume, Math.Max(1, demand.Micro));
        for (var member = 0; member < net.Length; member++)
        {
            var bought = split.Take(need[member].Micro);
            trades.Buy(member, bought, price);
            trades.Sell(member, sold[member], price);
            isAboveGrid |= bought.IsPositive && price > positions.Bid(member);
            if (batteries[member] is not { } battery)
                continue;
            var unsold = fresh[member] - sold[member];
            net[member] += unsold.IsPositive ? battery.Store(unsold) : -battery.Draw(-unsold);
            (fromStorage, stored) = (fromStorage + unsold.NegativePart, stored + battery.Charge);
        }

        trades.Dispatch = new BatteryDispatch(net, stored);
        Price? cost = volume.IsPositive
            ? (fromStorage * design.StoredCost + (volume - fromStorage) * design.FreshCost) / volume
            : null;
        latest = new PoolInterval(demand, Energy.Sum(offer), fromStorage, floor, cost, isAboveGrid, Watch(positions));
        if (cost is { } known)
        {
            floor = design
                .Floors
                ?[
                    10 * (Int128)fromStorage.Micro < 3 * (Int128)volume.Micro ? 0
                    : 10 * (Int128)fromStorage.Micro <= 6 * (Int128)volume.Micro ? 1
                    : 2
                ]
                ?? known;
        }
    }

    public override void Record(Positions positions, Trades trades)
    {
        Log.Pool.Add(latest);
        if (latest.AboveGrid)
            aboveGrid = (aboveGrid.Count + 1, aboveGrid.Count == 0 ? positions.Interval : aboveGrid.First);
        if (!Log.Add(trades))
            return;
        OfferBlocks(latest.Floor, latest.Offered);
        Log.Telling = new BookPicture(positions.Interval, [], [.. book.Asks.Sort()]);
    }

    public override void Restore(CarriedState state)
    {
        foreach (var battery in batteries)
            battery?.RestoreFrom(state.PoolCharges);
        floor = new Price(state.Floor ?? floor.Nano);
    }

    public override void Save(CarriedState state)
    {
        foreach (var battery in batteries)
            battery?.SaveTo(state.PoolCharges);
        state.Floor = floor.Nano;
    }

    /// <summary>Finds each member's need and offer, and returns the demand.</summary>
    private Energy Dispatch(Positions positions)
    {
        bands.MoveTo(positions);
        Array.ForEach(groups, static group => group.Clear());
        for (var member = 0; member < net.Length; member++)
        {
            var (battery, absent) = (batteries[member], positions.CannotTrade[member]);
            var (load, made, drawn) = (positions.Consumed[member], positions.Generated[member], Energy.Zero);
            if (design.SelfConsumption || absent)
            {
                (load, made) = ((load - made).PositivePart, (load - made).NegativePart);
                load -= drawn = battery?.Draw(load) ?? Energy.Zero;
            }

            (net[member], fresh[member], need[member]) = (load - made, made, absent ? Energy.Zero : load);
            offer[member] = absent
                ? Energy.Zero
                : made + (battery is null ? Energy.Zero : Energy.Min(battery.Charge, battery.Limit - drawn));
            if (offer[member].IsPositive)
                groups[GroupOf(member, positions)].Add(member);
        }

        return Energy.Sum(need);
    }

    /// <summary>Fills the book from the lowest price up, as far as a demand needs it.</summary>
    private void OfferBlocks(Price from, Energy demand)
    {
        book.Reset();
        for (
            var rung = 0;
            rung < rungs.Length && (demand.IsPositive || (rung > 0 && rungs[rung].Markup == rungs[rung - 1].Markup));
            rung++
        )
        {
            var (group, block, markup) = rungs[rung];
            foreach (var member in groups[group])
            {
                var (size, rest) = Math.DivRem(offer[member].Micro, design.Blocks);
                var energy = new Energy(size + (block < rest ? 1 : 0));
                book.Asks.Add(member, energy, from + markup, member * design.Blocks + block);
                demand -= energy;
            }
        }
    }

    private int GroupOf(int member, Positions positions) =>
        bands.Of(member, positions) + (inCartel[member] ? Pool.Bands : 0);

    private Price Markup(int group, int block)
    {
        var (low, high) = (design.Ladder[group % Pool.Bands], design.Ladder[group % Pool.Bands + 1]);
        return low
            + new Price(FixedPoint.Scale((high - low).Nano, block, Math.Max(1, design.Blocks - 1)))
            + (group >= Pool.Bands ? design.CartelMarkup : Price.Zero);
    }

    private (Energy, Price?, Price?) Watch(Positions positions)
    {
        var (charge, group) = (batteries[design.Watched]?.Charge ?? Energy.Zero, GroupOf(design.Watched, positions));
        return offer[design.Watched].IsPositive
            ? (charge, floor + Markup(group, 0), floor + Markup(group, design.Blocks - 1))
            : (charge, null, null);
    }
}
