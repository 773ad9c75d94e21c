namespace Commonwatt;

/// <summary>All that one interval leaves to the next, so that a run can stop and go on later. Charges go by member id.</summary>
internal sealed record CarriedState
{
    /// <summary>In millionths of a kWh, as batteries stand without a local market.</summary>
    public Dictionary<string, long> Charges { get; init; } = [];

    /// <summary>As they stand in the pool, which runs them itself.</summary>
    public Dictionary<string, long> PoolCharges { get; init; } = [];

    /// <summary>The pool's floor, in billionths.</summary>
    public long? Floor { get; set; }

    /// <summary>The same under other ids. Those that have none are dropped.</summary>
    public CarriedState Renamed(Func<string, string?> rename)
    {
        Dictionary<string, long> Map(Dictionary<string, long> charges) =>
            charges
                .Where(charge => rename(charge.Key) is not null)
                .ToDictionary(charge => rename(charge.Key)!, charge => charge.Value);
        return new CarriedState
        {
            Charges = Map(Charges),
            PoolCharges = Map(PoolCharges),
            Floor = Floor,
        };
    }
}
