namespace Commonwatt;

/// <summary>Finds the valid name that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    // Comparing takes time by the product of the lengths, and users' text can be of any length.
    private const int LongestCompared = 64;

    /// <summary>
    /// A sentence that suggests the nearest name, with a space before it. Empty if there are no names.
    /// </summary>
    public static string Hint(string typed, IEnumerable<string> names) =>
        Nearest(typed, names) is { } nearest ? $" The nearest is {UserText.Quote(nearest)}." : "";

    /// <summary>
    /// As <see cref="Hint"/>, but empty unless over half of the name is right, not counting an option's dashes.
    /// </summary>
    public static string HintIfNear(string typed, IEnumerable<string> names) =>
        Hint(typed, names.Where(name => 2 * Edits(typed, name) < name.TrimStart('-').Length));

    /// <summary>
    /// The likeliest name, however far off it is. Of equally likely ones, it is the first in ordinal order.
    /// </summary>
    public static string? Nearest(string typed, IEnumerable<string> names) =>
        names.Order(StringComparer.Ordinal).MinBy(name => Remoteness(typed, name));

    /// <summary>The name that differs by no more than a slip of the keys, if there is one.</summary>
    public static string? Slip(string typed, IEnumerable<string> names) =>
        names.Where(name => Edits(typed, name) <= EditsInASlip(name)).MinBy(name => Edits(typed, name));

    private static int EditsInASlip(string name) =>
        name.Length switch
        {
            > 6 => 2,
            > 3 => 1,
            _ => 0,
        };

    /// <summary>
    /// How unlikely it is that a name was meant, in edits. Two common mistakes count for less than their letters.
    /// </summary>
    private static double Remoteness(string typed, string name)
    {
        var whole = Edits(typed, name);

        // The start of the last part was left out, as in "market.fee" for "market.local_fee".
        var sameSection = name.Split('.')[0] == typed.Split('.')[0];
        if (sameSection && name.EndsWith($"_{LastPart(typed)}", StringComparison.Ordinal))
            return Math.Min(whole, 2);

        // Only the last part is right: a setting in the wrong section, or a city without its continent.
        return Math.Min(whole, 1.5 + Edits(LastPart(typed), LastPart(name)));
    }

    private static string LastPart(string name) => name[(name.LastIndexOfAny(['.', '/']) + 1)..];

    /// <summary>
    /// The fewest insertions, deletions, changes and swaps of neighbours that turn one name into another, ignoring
    /// case.
    /// </summary>
    /// <remarks>
    /// This is the optimal string alignment distance. The table holds it for every two beginnings of the names. The
    /// last edit is of one of four kinds, each of which leaves shorter beginnings, so each entry follows from earlier
    /// ones.
    /// </remarks>
    private static int Edits(string typed, string name)
    {
        var from = Comparable(typed);
        var to = Comparable(name);

        var edits = new int[from.Length + 1, to.Length + 1];
        for (var i = 0; i <= from.Length; i++)
            edits[i, 0] = i;
        for (var j = 0; j <= to.Length; j++)
            edits[0, j] = j;

        for (var i = 1; i <= from.Length; i++)
        {
            for (var j = 1; j <= to.Length; j++)
            {
                var byDeleting = edits[i - 1, j] + 1;
                var byInserting = edits[i, j - 1] + 1;
                var byChanging = edits[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(Math.Min(byDeleting, byInserting), byChanging);

                var endsSwapped = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
                if (endsSwapped)
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[from.Length, to.Length];
    }

    private static string Comparable(string name) => name[..Math.Min(name.Length, LongestCompared)].ToUpperInvariant();
}
