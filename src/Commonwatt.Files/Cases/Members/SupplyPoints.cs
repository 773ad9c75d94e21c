namespace Commonwatt.Files;

/// <summary>Finds the member whose id or meter is the code of a Spanish supply point, which is called a CUPS.</summary>
internal sealed class SupplyPoints
{
    /// <summary>A code has 20 characters. It may have two more for the frontier point, which are ignored.</summary>
    private const int CupsLength = 20;

    private readonly ILookup<string, string> membersByCode;

    public SupplyPoints(IEnumerable<Owner> members)
    {
        var names = members.SelectMany(NamesOf, (member, name) => (Member: member.Id, Code: CodeOf(name)));
        membersByCode = names.ToLookup(name => name.Code, name => name.Member);
    }

    /// <summary>A member's id. Where several fit, it is the one that is exactly the CUPS, or else the first.</summary>
    /// <param name="cups">The code as it is written.</param>
    /// <param name="place">Where it is written.</param>
    /// <exception cref="InputException">No member fits.</exception>
    public string MemberOf(string cups, Place place)
    {
        var fitting = membersByCode[CodeOf(cups)];
        if (cups == "" || !fitting.Any())
        {
            throw new InputException(
                place,
                $"{UserText.Quote(cups)} is no member's id or meter. Add it to members.csv."
                    + Spelling.Hint(cups, membersByCode.Select(members => members.Key))
            );
        }

        return fitting.Contains(cups) ? cups : fitting.First();
    }

    /// <summary>Each word of a member's id and of its meters, and its whole id.</summary>
    private static IEnumerable<string> NamesOf(Owner member)
    {
        var words = $"{member.Id} {member.Meters}".Split(' ');
        return words.Append(member.Id);
    }

    private static string CodeOf(string name) => name[..Math.Min(name.Length, CupsLength)].ToUpperInvariant();
}
