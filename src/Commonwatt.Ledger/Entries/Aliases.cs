namespace Commonwatt.Ledger;

/// <summary>What a ledger says in place of names: a pseudonym for a member, and a number for a class or hub.</summary>
internal sealed class Aliases
{
    private readonly Dictionary<string, string> aliases;

    public Aliases(string ledgerId, OperatorKey key, Community community)
    {
        aliases = community.MemberIds.ToDictionary(id => id, id => key.Pseudonym(ledgerId, id));

        var classes = community.Members.Select(member => member.Class).OfType<string>();
        var linkEnds = (community.Links ?? []).SelectMany(link => new[] { link.Seller, link.Buyer });
        var groups = classes.Concat(linkEnds).Except(community.MemberIds);

        // Ties go by name, so the numbers follow the order of the names and are padded to sort as text.
        foreach (var (number, name) in groups.Order(StringComparer.Ordinal).Index())
            aliases.Add(name, $"group{number:D7}");
    }

    public string Of(string name) => aliases[name];

    /// <summary>The alias, or null if there is no name or the community does not know it.</summary>
    public string? Find(string? name) => name is null ? null : aliases.GetValueOrDefault(name);
}
