namespace Commonwatt;

/// <summary>
/// Turns a community's readings into positions, one interval after another. A member first uses its own generation and
/// its share of the plants, then its battery. What it still needs, or has left over, is its position.
/// </summary>
internal sealed class Metering
{
    private readonly Community community;
    private readonly int[] consumptionColumns;
    private readonly int[] generationColumns;
    private readonly MemberPrices buyPrices;
    private readonly MemberPrices sellPrices;
    private readonly Attendance attendance;

    // The last interval whose prices were looked at.
    private int? lastPriced;

    public Metering(Community community)
    {
        this.community = community;
        consumptionColumns = community.Consumption.ColumnsOf(community.MemberIds);
        generationColumns = OwnGenerationColumns(community);
        buyPrices = MemberPrices.ToBuy(community);
        sellPrices = MemberPrices.ToSell(community);
        attendance = new Attendance(community);

        Positions = new Positions(community.Members.Count, Price.Of(community.LocalFee));
        Batteries = [.. BatteryState.ByMember(community).OfType<BatteryState>()];
        Plants = [.. community.Plants.Select(plant => new SharedPlant(plant, community))];
        NetWithoutMarket = new Energy[community.Members.Count];
    }

    /// <summary>The latest interval, as a design sees it.</summary>
    public Positions Positions { get; }

    /// <summary>The members' batteries, as they run without a local market.</summary>
    public BatteryState[] Batteries { get; }

    public SharedPlant[] Plants { get; }

    /// <summary>What each member would buy from the grid (positive) or sell to it without a local market.</summary>
    public Energy[] NetWithoutMarket { get; }

    /// <summary>The charge of all batteries at the end of the interval.</summary>
    public Energy Stored { get; private set; }

    /// <summary>Fills <see cref="Positions"/> for an interval after the latest.</summary>
    public void MoveTo(int interval)
    {
        Positions.Interval = interval;
        ReadPrices(interval);
        RunBatteriesIn(interval);

        NetWithoutMarket.CopyTo(Positions.Net, 0);
        attendance.BarFromTrading(Positions);
    }

    /// <summary>The part of <see cref="MoveTo"/> on which later intervals depend.</summary>
    public void RunBatteriesIn(int interval)
    {
        ReadEnergy(interval);
        Columns.Subtract(Positions.Consumed, Positions.Generated, NetWithoutMarket);

        Stored = Energy.Zero;
        foreach (var battery in Batteries)
        {
            ref var net = ref NetWithoutMarket[battery.Member];
            if (net.IsPositive)
                net -= battery.Draw(net);
            else
                net += battery.Store(-net);

            Stored += battery.Charge;
        }
    }

    public void Restore(CarriedState state)
    {
        foreach (var battery in Batteries)
            battery.RestoreFrom(state.Charges);
    }

    public void Save(CarriedState state)
    {
        foreach (var battery in Batteries)
            battery.SaveTo(state.Charges);
    }

    /// <summary>Empty where only plants generate, which spares every interval a pass over the members.</summary>
    private static int[] OwnGenerationColumns(Community community)
    {
        var columns = community.Generation.ColumnsOf(community.MemberIds);
        return columns.Any(column => column != Readings.NoColumn) ? columns : [];
    }

    /// <summary>Most prices hold for many intervals, so they are only read when they may have changed.</summary>
    private void ReadPrices(int interval)
    {
        var followsLastPriced = lastPriced == interval - 1;
        lastPriced = interval;

        Positions.PricesChanged =
            !followsLastPriced || buyPrices.HaveChangedAt(interval) || sellPrices.HaveChangedAt(interval);
        if (!Positions.PricesChanged)
            return;

        buyPrices.Read(interval, Positions.BuyPrice);
        sellPrices.Read(interval, Positions.SellPrice);
    }

    private void ReadEnergy(int interval)
    {
        community.Consumption.Gather(interval, consumptionColumns, Positions.Consumed);
        Array.Clear(Positions.Generated);
        community.Generation.Gather(interval, generationColumns, Positions.Generated);

        attendance.LeaveOutThoseAway(interval, Positions);

        foreach (var plant in Plants)
            plant.AddShares(interval, Positions.Generated, Positions.Away);
    }
}
