namespace Commonwatt;

/// <summary>Turns a community's readings into positions, one interval after another.</summary>
internal sealed class Metering
{
    private readonly Community community;
    private readonly int[] consumptionColumns,
        generationColumns;
    private readonly MemberPrices buyPrices,
        sellPrices;
    private readonly (int Member, Period Stay)[] visitors;
    private readonly Queue<(int Member, Period Period)> comingGaps;
    private readonly List<(int Member, Period Period)> openGaps = [];
    private int following = -1;

    public Metering(Community community)
    {
        this.community = community;
        consumptionColumns = community.Consumption.ColumnsOf(community.MemberIds);
        generationColumns =
            community.Generation.ColumnsOf(community.MemberIds) is var own && own.Any(column => column >= 0) ? own : [];
        buyPrices = new MemberPrices(
            community.Members.Select(member => (member.BuyPrice ?? community.BuyPrice, member.BuyFactor))
        );
        sellPrices = new MemberPrices(
            community.Members.Select(member => (member.SellPrice ?? community.SellPrice, member.SellFactor))
        );
        Batteries = [.. BatteryState.ByMember(community).OfType<BatteryState>()];
        visitors =
        [
            .. community
                .Members.Select((member, i) => (Member: i, Stay: community.Timeline.Days(member.Joins, member.Leaves)))
                .Where(member => member.Stay.Count < community.Timeline.Count),
        ];
        var index = community.MemberIndex();
        comingGaps = new(
            community
                .Gaps.Where(gap => index.ContainsKey(gap.Member))
                .OrderBy(gap => gap.Period.First)
                .Select(gap => (index[gap.Member], gap.Period))
        );
        Plants = [.. community.Plants.Select(plant => new SharedPlant(plant, community))];
        Positions = new Positions(community.Members.Count, Price.Of(community.LocalFee));
        Alone = new Energy[community.Members.Count];
    }

    public Positions Positions { get; }

    public BatteryState[] Batteries { get; }

    public SharedPlant[] Plants { get; }

    /// <summary>What each member would buy from the grid (positive) or sell to it (negative) without a local market.</summary>
    public Energy[] Alone { get; }

    /// <summary>The charge of all batteries at the end of the interval.</summary>
    public Energy Stored { get; private set; }

    /// <summary>Whether prices may differ from those last read, as they may after a leap in time.</summary>
    public bool PricesChangeAt(int interval) =>
        interval != following || buyPrices.ChangeAt(interval) || sellPrices.ChangeAt(interval);

    public void MoveTo(int interval)
    {
        var (consumed, generated) = (Positions.Consumed, Positions.Generated);
        Positions.Interval = interval;
        Positions.PricesChanged = PricesChangeAt(interval);
        following = interval + 1;
        if (Positions.PricesChanged)
        {
            buyPrices.Read(interval, Positions.BuyPrice);
            sellPrices.Read(interval, Positions.SellPrice);
        }

        community.Consumption.Gather(interval, consumptionColumns, consumed);
        Array.Clear(generated);
        community.Generation.Gather(interval, generationColumns, generated);
        foreach (var (member, stay) in visitors)
        {
            if (Positions.Away[member] = !stay.Contains(interval))
                consumed[member] = generated[member] = Energy.Zero;
        }

        foreach (var plant in Plants)
            plant.AddShares(interval, generated, Positions.Away);
        Columns.Subtract(consumed, generated, Alone);

        Stored = Energy.Zero;
        foreach (var battery in Batteries)
        {
            ref var position = ref Alone[battery.Member];
            position += position.IsPositive ? -battery.Draw(position) : battery.Store(-position);
            Stored += battery.Charge;
        }

        Alone.CopyTo(Positions.Net, 0);
        KeepGapsOutOfTheMarket(interval);
    }

    private void KeepGapsOutOfTheMarket(int interval)
    {
        while (comingGaps.TryPeek(out var gap) && gap.Period.First <= interval)
            openGaps.Add(comingGaps.Dequeue());
        Positions.Away.CopyTo(Positions.CannotTrade, 0);
        for (var i = openGaps.Count - 1; i >= 0; i--)
        {
            if (openGaps[i].Period.Contains(interval))
                (Positions.Net[openGaps[i].Member], Positions.CannotTrade[openGaps[i].Member]) = (Energy.Zero, true);
            else
                openGaps.RemoveAt(i);
        }
    }
}
