namespace Commonwatt.Files;

/// <summary>Finds the member whose id or meter is the code of a Spanish supply point, which is called a CUPS.</summary>
internal sealed class SupplyPoints
{
    /// <summary>A code has 20 characters. It may have two more for the frontier point, which are ignored.</summary>
    private const int CupsLength = 20;

    private readonly ILookup<string, Holder> holdersByCode;

    public SupplyPoints(Roster roster)
    {
        var memberById = roster.Members.ToDictionary(member => member.Id);
        var byMeter =
            from claim in roster.Claims
            where memberById.ContainsKey(claim.Holder)
            from name in claim.PossibleIds
            select new Holder(CodeOf(name), memberById[claim.Holder], claim.Days);

        // An id counts as a supply point on all days, unless the member also has that meter on some.
        var claimed = byMeter.ToList();
        var byId =
            from member in roster.Members
            from name in member.Id.Split(' ').Append(member.Id)
            select new Holder(CodeOf(name), member, DayRange.Always);

        var unclaimed = byId.ExceptBy(claimed.Select(holder => (holder.Code, holder.Member.Id)), holder =>
            (holder.Code, holder.Member.Id)
        );
        holdersByCode = claimed.Concat(unclaimed).ToLookup(holder => holder.Code);
    }

    /// <summary>
    /// The id of the member who has a supply point on each day, or null where none has. Where several fit on one day,
    /// it is the one whose id is exactly the CUPS, or else the first.
    /// </summary>
    /// <param name="cups">The code as it is written.</param>
    /// <param name="place">Where it is written.</param>
    /// <exception cref="InputException">No member ever fits.</exception>
    public Dated<string?> MemberOf(string cups, Place place)
    {
        var fitting = holdersByCode[CodeOf(cups)].OrderBy(holder => holder.Member.Id != cups).ToList();
        if (cups == "" || fitting.Count == 0)
        {
            throw new InputException(
                place,
                $"{UserText.Quote(cups)} is no member's id or meter. Add it to members.csv."
                    + Spelling.Hint(cups, holdersByCode.Select(holders => holders.Key))
            );
        }

        // While a member is away its share counts for nothing anyway, so a sole holder needs no dates.
        if (fitting.TrueForAll(holder => holder.Member == fitting[0].Member && holder.Days == DayRange.Always))
            return new Dated<string?>(fitting[0].Member.Id);

        var members = new Dated<string?>(null);
        foreach (var day in fitting.SelectMany(holder => holder.DaysHeld.Edges).Order())
            members = members.Then(day, fitting.Find(holder => holder.DaysHeld.Contains(day))?.Member.Id);

        return members;
    }

    private static string CodeOf(string name) => name[..Math.Min(name.Length, CupsLength)].ToUpperInvariant();

    /// <summary>A member who has a supply point on some days, as far as it belongs on them.</summary>
    private sealed record Holder(string Code, Member Member, DayRange Days)
    {
        public DayRange DaysHeld => Days.Within(Member.Membership);
    }
}
