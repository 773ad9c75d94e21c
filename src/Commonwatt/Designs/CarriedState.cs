namespace Commonwatt;

/// <summary>
/// What one interval's clearing leaves to the next, so that a market can stop and go on later. Ledgers and the
/// server's database store it as JSON, so the names and units of its properties are part of their formats.
/// </summary>
internal sealed record CarriedState
{
    /// <summary>
    /// The batteries' charges as they stand without a local market: millionths of a kWh, by member id.
    /// </summary>
    public Dictionary<string, long> Charges { get; init; } = [];

    /// <summary>The charges as they stand in the pool, which runs the batteries itself.</summary>
    public Dictionary<string, long> PoolCharges { get; init; } = [];

    /// <summary>The pool's lowest price, in billionths per kWh.</summary>
    public long? Floor { get; set; }

    /// <summary>A copy that can be changed on its own.</summary>
    public CarriedState Copy() => Renamed(id => id);

    /// <summary>
    /// The state with which new terms start. A battery's real charge is the pool's if that ran it last, and passes to
    /// whatever runs it next. A battery that is gone leaves no charge to a later one.
    /// </summary>
    /// <param name="terms">The community as it now stands.</param>
    /// <param name="design">Its design.</param>
    public CarriedState HandedTo(Community terms, Design design)
    {
        if (terms.Edition == Edition.First)
            return this;

        var owners = terms.Members.Where(member => member.Battery is not null).Select(member => member.Id).ToHashSet();
        var kept = Renamed(id => owners.Contains(id) ? id : null);

        var realCharges = new Dictionary<string, long>(kept.Charges);
        foreach (var (id, charge) in kept.PoolCharges)
            realCharges[id] = charge;

        return design is Pool
            ? kept with
            {
                PoolCharges = realCharges,
            }
            : kept with
            {
                Charges = realCharges,
                PoolCharges = [],
            };
    }

    /// <summary>A copy under other member ids. A member for whom the function gives null is dropped.</summary>
    public CarriedState Renamed(Func<string, string?> rename) =>
        new()
        {
            Charges = Renamed(Charges, rename),
            PoolCharges = Renamed(PoolCharges, rename),
            Floor = Floor,
        };

    private static Dictionary<string, long> Renamed(Dictionary<string, long> charges, Func<string, string?> rename)
    {
        var renamed = new Dictionary<string, long>();
        foreach (var (id, charge) in charges)
        {
            if (rename(id) is { } newId)
                renamed.Add(newId, charge);
        }

        return renamed;
    }
}
