namespace Commonwatt.Files;

/// <summary>A case's members and plants: those whom the columns of its tables and its meters may belong to.</summary>
internal sealed record Roster(IReadOnlyList<Member> Members, IReadOnlyList<Plant> Plants, IReadOnlyList<Owner> Owners)
{
    public string[] MemberIds { get; } = [.. Members.Select(member => member.Id)];

    /// <summary>With a further member for each column or meter that nobody has.</summary>
    public Roster With(IEnumerable<string> names, IEnumerable<Owner> plants)
    {
        var taken = Owners
            .Concat(plants)
            .SelectMany(owner => (string[])[owner.Id, owner.Meters ?? "", .. owner.Meters?.Split(' ') ?? []])
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        string[] ids = [.. names.Where(name => !taken.Contains(name))];
        return new(
            [.. Members, .. ids.Select(id => new Member { Id = id })],
            Plants,
            [.. Owners, .. ids.Select(id => new Owner(id, null, default))]
        );
    }

    /// <summary>Gives the series' columns the ids that they mean, and notes those that mean none.</summary>
    public static List<Series> Claim(List<Series> series, IReadOnlyList<string> known, string kind, Findings findings)
    {
        var (match, set, seen) = (Names.Matcher(known), known.ToHashSet(), new HashSet<string>());
        var claimed = series.ConvertAll(one => one with { Ids = [.. one.Ids.Select(name => match(name) ?? name)] });
        foreach (var (one, id) in claimed.SelectMany(one => one.Ids.Select(id => (one, id))))
        {
            if (!set.Contains(id))
            {
                var unused = known.Except(claimed.SelectMany(other => other.Ids)).ToList();
                findings.Error(
                    one.Header,
                    $"the column {UserText.Quote(id)} names no {kind}. Correct or remove it, or add the {kind}.{Spelling.Hint(id, unused.Count > 0 ? unused : known)}"
                );
            }
            else if (!seen.Add(id))
            {
                findings.Error(
                    one.Header,
                    $"there are two columns for {UserText.Quote(id)}. Remove one, or add them up."
                );
            }
        }

        return claimed;
    }
}
