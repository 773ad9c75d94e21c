namespace Commonwatt;

/// <summary>
/// A member's battery at work, with its charge. Energy is counted at the meter: the loss is taken on the way in.
/// </summary>
internal sealed class BatteryState
{
    private const int SecondsPerHour = 3600;

    // Half the range, so that a difference from it cannot overflow.
    private static readonly Energy NoLimit = new(long.MaxValue / 2);

    private readonly string ownerId;
    private readonly Energy capacity;
    private readonly Factor efficiency;

    private BatteryState(Battery battery, string ownerId, int member, Timeline timeline)
    {
        this.ownerId = ownerId;
        capacity = Energy.FromKwh(battery.CapacityKwh);
        efficiency = Factor.Of(battery.Efficiency);
        Member = member;
        Limit = battery.PowerKw is { } kw ? Energy.FromKwh(kw * timeline.StepSeconds / SecondsPerHour) : NoLimit;
        Charge = Energy.FromKwh(battery.CapacityKwh * battery.Start);
    }

    /// <summary>Its owner's index in the community's members.</summary>
    public int Member { get; }

    /// <summary>The most that may go in or out in one interval.</summary>
    public Energy Limit { get; }

    public Energy Charge { get; private set; }

    /// <summary>Each member's battery at its first charge, or null for a member who has none.</summary>
    public static BatteryState?[] ByMember(Community community)
    {
        var batteries = new BatteryState?[community.Members.Count];
        foreach (var (index, member) in community.Members.Index())
        {
            if (member.Battery is { } battery)
                batteries[index] = new BatteryState(battery, member.Id, index, community.Timeline);
        }

        return batteries;
    }

    /// <summary>Takes in what it can of a surplus, and returns that.</summary>
    public Energy Store(Energy surplus)
    {
        var room = (capacity - Charge) / efficiency;
        var taken = Energy.Min(Energy.Min(surplus, Limit), room);

        Charge = Energy.Min(capacity, Charge + taken * efficiency);
        return taken;
    }

    /// <summary>Gives out what it can of a need, and returns that.</summary>
    public Energy Draw(Energy need)
    {
        var given = Energy.Min(Energy.Min(need, Limit), Charge);

        Charge -= given;
        return given;
    }

    /// <summary>Takes up its owner's saved charge, as far as it fits: the battery may now be a smaller one.</summary>
    /// <param name="charges">Millionths of a kWh, by member id.</param>
    public void RestoreFrom(IReadOnlyDictionary<string, long> charges)
    {
        if (charges.TryGetValue(ownerId, out var saved))
            Charge = new Energy(Math.Clamp(saved, 0, capacity.Micro));
    }

    /// <summary>The counterpart of <see cref="RestoreFrom"/>.</summary>
    public void SaveTo(IDictionary<string, long> charges) => charges[ownerId] = Charge.Micro;
}
