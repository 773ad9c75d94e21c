namespace Commonwatt;

/// <summary>
/// Turns a community's readings into positions, one interval after another. With netting, a member first uses its own
/// generation and its share of the plants, then its battery. What it still needs, or has left over, is its position.
/// Without netting it has two: all that it consumed, and all that it generated.
/// </summary>
internal sealed class Metering(Community community)
{
    private readonly Attendance attendance = new(community);

    // These follow the terms in force, and so do the plants and the batteries.
    private MemberPrices? prices;
    private BatteryState[] batteries = [];

    /// <summary>The latest interval, as a design sees it.</summary>
    public Positions Positions { get; } = new(community.Members.Count, community.Netting);

    public MeterReadings Meters { get; } = new(community);

    public SharedPlant[] Plants { get; private set; } = [];

    /// <summary>What each member would buy from the grid, and sell to it, without a local market.</summary>
    public Sides WithoutMarket { get; } = new(community.Members.Count);

    /// <summary>The charge of all batteries at the end of the interval, as they run without a local market.</summary>
    public Energy Stored { get; private set; }

    /// <summary>Takes up the terms of the intervals to come. It must be called before the first.</summary>
    public void Adopt(Community terms, CarriedState carried)
    {
        prices = new MemberPrices(terms);
        Plants = [.. terms.Plants.Select(plant => new SharedPlant(plant, terms))];

        batteries = [.. BatteryState.ByMember(terms).OfType<BatteryState>()];
        foreach (var battery in batteries)
            battery.RestoreFrom(carried.Charges);
    }

    /// <summary>Fills <see cref="Positions"/> for an interval after the latest.</summary>
    public void MoveTo(int interval)
    {
        Positions.Interval = interval;
        prices!.WriteInto(Positions);
        RunBatteriesIn(interval);
        ReadAllocation(interval);

        WithoutMarket.CopyTo(Positions.Open);
        attendance.BarFromTrading(Positions);
    }

    /// <summary>The part of <see cref="MoveTo"/> on which later intervals depend.</summary>
    public void RunBatteriesIn(int interval)
    {
        ReadEnergy(interval);
        Positions.LeaveToGrid(new Sides(Positions.Consumed, Positions.Generated), WithoutMarket);

        var (needs, surpluses) = WithoutMarket;
        Stored = Energy.Zero;
        foreach (var battery in batteries)
        {
            var owner = battery.Member;
            if (needs[owner].IsPositive)
                needs[owner] -= battery.Draw(needs[owner]);
            else
                surpluses[owner] -= battery.Store(surpluses[owner]);

            Stored += battery.Charge;
        }
    }

    public void Save(CarriedState state)
    {
        foreach (var battery in batteries)
            battery.SaveTo(state.Charges);
    }

    private void ReadEnergy(int interval)
    {
        Meters.Imports.ReadMembers(interval, Positions.Consumed);
        Meters.Exports.ReadMembers(interval, Positions.Generated);
        attendance.MarkThoseAway(interval, Positions.Away);
        attendance.LeaveOutThoseAway(new Sides(Positions.Consumed, Positions.Generated), Positions.Away);

        for (var plant = 0; plant < Plants.Length; plant++)
            Plants[plant].ShareOutput(Meters.Exports.OfPlant(plant, interval), interval, Positions);
    }

    /// <summary>What a plant has sold is sold by those who hold its shares.</summary>
    private void ReadAllocation(int interval)
    {
        if (Meters is not { Bought: { } bought, Sold: { } sold })
            return;

        bought.ReadMembers(interval, Positions.Allocated.Buy);
        sold.ReadMembers(interval, Positions.Allocated.Sell);
        attendance.LeaveOutThoseAway(Positions.Allocated, Positions.Away);

        for (var plant = 0; plant < Plants.Length; plant++)
            Plants[plant].ShareSales(sold.OfPlant(plant, interval), Positions);
    }
}
