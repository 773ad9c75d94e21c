namespace Commonwatt;

/// <summary>A battery and its charge. Energy is counted at the meter: the loss is taken on the way in.</summary>
internal sealed class Storage(Battery battery, int member, Timeline timeline)
{
    private readonly Energy capacity = Energy.FromKwh(battery.CapacityKwh);
    private readonly Factor efficiency = Factor.Of(battery.Efficiency);

    public int Member => member;

    /// <summary>The most that may go in or out in one interval.</summary>
    public Energy Limit { get; } =
        battery.PowerKw is { } kw ? Energy.FromKwh(kw * timeline.StepSeconds / 3600) : new Energy(long.MaxValue / 2);

    public Energy Charge { get; private set; } = Energy.FromKwh(battery.CapacityKwh * battery.Start);

    public static Storage[] Of(Community community) =>
        [
            .. community
                .Members.Index()
                .Where(member => member.Item.Battery is not null)
                .Select(member => new Storage(member.Item.Battery!, member.Index, community.Timeline)),
        ];

    public static void Restore(IEnumerable<Storage> batteries, Community community, Dictionary<string, long> charges)
    {
        foreach (var storage in batteries)
        {
            storage.Charge = new Energy(
                Math.Clamp(
                    charges.GetValueOrDefault(community.Members[storage.Member].Id, storage.Charge.Micro),
                    0,
                    storage.capacity.Micro
                )
            );
        }
    }

    public static void Save(IEnumerable<Storage> batteries, Community community, Dictionary<string, long> charges)
    {
        foreach (var storage in batteries)
            charges[community.Members[storage.Member].Id] = storage.Charge.Micro;
    }

    /// <summary>Takes in what it can of a surplus, and returns that.</summary>
    public Energy Store(Energy surplus)
    {
        var taken = Energy.Min(Energy.Min(surplus, Limit), (capacity - Charge) / efficiency);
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
}
