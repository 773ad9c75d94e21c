namespace Commonwatt.Files;

/// <summary>A case's members and plants, to whom the columns of its tables and its meters may belong.</summary>
internal sealed class Roster
{
    /// <param name="histories">Each member on each day, in the order of their file.</param>
    /// <param name="plants">The plants, in the order of the settings.</param>
    /// <param name="listedMeters">The rows of meters.csv.</param>
    public Roster(
        IReadOnlyList<Dated<ListedMember>> histories,
        IReadOnlyList<CasePlant> plants,
        IReadOnlyList<MeterClaim> listedMeters
    )
    {
        Histories = histories;
        Plants = plants;
        ListedMeters = listedMeters;
        Members = [.. histories.Select(history => history.Versions[0].Member)];
        MemberIds = [.. Members.Select(member => member.Id)];
    }

    /// <summary>Each member on each day.</summary>
    public IReadOnlyList<Dated<ListedMember>> Histories { get; }

    /// <summary>The members as they stand before any change.</summary>
    public IReadOnlyList<Member> Members { get; }

    public string[] MemberIds { get; }

    public IReadOnlyList<CasePlant> Plants { get; }

    /// <summary>The rows of meters.csv.</summary>
    public IReadOnlyList<MeterClaim> ListedMeters { get; }

    /// <summary>The ids of the members and then of the plants.</summary>
    public IEnumerable<string> OwnerIds => MemberIds.Union(Plants.Select(plant => plant.Id));

    /// <summary>All that members.csv, the plants' settings and meters.csv say about meters, in that order.</summary>
    public List<MeterClaim> Claims =>
        field ??= [.. Histories.SelectMany(ClaimsOf), .. Plants.SelectMany(ClaimsOf), .. ListedMeters];

    public bool IsPlant(string? id) => Plants.Any(plant => plant.Id == id);

    /// <summary>
    /// This roster with the rows of meters.csv, and with a member for each holder who is not yet in it.
    /// </summary>
    public Roster WithListedMeters(IReadOnlyList<MeterClaim> listed)
    {
        var newIds = listed.Select(claim => claim.Holder).Except(OwnerIds);
        return new Roster([.. Histories, .. newIds.Select(MemberHistory.Unlisted)], Plants, listed);
    }

    /// <summary>This roster with a further member for each name of a column or meter that is nobody's yet.</summary>
    public Roster WithMembersFor(IEnumerable<string> names)
    {
        var taken = OwnerIds
            .Concat(Claims.SelectMany(claim => claim.PossibleIds))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var newIds = names.Where(name => !taken.Contains(name));
        return new Roster([.. Histories, .. newIds.Select(MemberHistory.Unlisted)], Plants, ListedMeters);
    }

    /// <summary>A member's cell <c>meter</c> holds until a further row fills it.</summary>
    private static IEnumerable<MeterClaim> ClaimsOf(Dated<ListedMember> history)
    {
        var first = history.Versions[0];
        if (history.Versions.All(version => version.Cells.Meters is null))
            return [];

        var naming = new Dated<ListedMember>(first);
        foreach (var later in history.Versions.Skip(1).Where(version => version.Row.Cells.Has("meter")))
            naming = naming.Then(later.Row.From!.Value, later);

        return naming
            .During(DayRange.Always)
            .Where(version => version.Value.Cells.Meters is not null)
            .Select(version => new MeterClaim(
                version.Value.Cells.Meters!,
                first.Member.Id,
                version.Days,
                version.Value.Row.Place
            ));
    }

    private static IEnumerable<MeterClaim> ClaimsOf(CasePlant plant) =>
        plant.Meters is null ? [] : [new MeterClaim(plant.Meters, plant.Id, DayRange.Always, plant.Place)];
}
