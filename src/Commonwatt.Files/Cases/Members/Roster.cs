namespace Commonwatt.Files;

/// <summary>A case's members and plants, to whom the columns of its tables and its meters may belong.</summary>
/// <param name="Members">The members, in the order of their file.</param>
/// <param name="MemberOwners">The same members, as owners of meters.</param>
/// <param name="Plants">The plants, in the order of the settings.</param>
internal sealed record Roster(
    IReadOnlyList<Member> Members,
    IReadOnlyList<Owner> MemberOwners,
    IReadOnlyList<CasePlant> Plants
)
{
    public string[] MemberIds { get; } = [.. Members.Select(member => member.Id)];

    /// <summary>The members and then the plants, as owners of meters.</summary>
    public IEnumerable<Owner> Owners => MemberOwners.Concat(Plants.Select(plant => plant.Owner));

    /// <summary>This roster with a further member for each name of a column or meter that is nobody's yet.</summary>
    public Roster WithMembersFor(IEnumerable<string> names)
    {
        var taken = Owners.SelectMany(NamesOf).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var newIds = names.Where(name => !taken.Contains(name)).ToList();

        var newMembers = newIds.Select(id => new Member { Id = id });
        var newOwners = newIds.Select(id => new Owner(id, Meters: null, Place: default));
        return new Roster([.. Members, .. newMembers], [.. MemberOwners, .. newOwners], Plants);
    }

    /// <summary>An owner's meters may be several ids or one id with spaces, so both meanings count.</summary>
    private static string[] NamesOf(Owner owner)
    {
        var meters = owner.Meters ?? "";
        return [owner.Id, meters, .. meters.Split(' ')];
    }
}
