namespace Commonwatt;

/// <summary>Finds the valid name that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    private const int LongestCompared = 64;

    /// <summary>A sentence with the nearest name, after a space, or nothing if there are no names.</summary>
    public static string Hint(string typed, IEnumerable<string> names) =>
        Nearest(typed, names) is { } nearest ? $" The nearest is {UserText.Quote(nearest)}." : "";

    public static string? Nearest(string typed, IEnumerable<string> names) =>
        names
            .Order(StringComparer.Ordinal)
            .MinBy(name =>
                Math.Min(
                    2 * Distance(typed, name),
                    name.EndsWith($"_{LastPart(typed)}", StringComparison.Ordinal)
                    && name.Split('.')[0] == typed.Split('.')[0]
                        ? 4
                        : 2 * Distance(LastPart(typed), LastPart(name)) + 3
                )
            );

    /// <summary>As <see cref="Hint"/>, but nothing unless half of the name is right.</summary>
    public static string HintIfNear(string typed, IEnumerable<string> names) =>
        Hint(typed, names.Where(name => 2 * Distance(typed, name) < name.TrimStart('-').Length));

    /// <summary>The name that differs by no more than a slip of the keys, if any.</summary>
    public static string? Slip(string typed, IEnumerable<string> names) =>
        names
            .Where(name =>
                Distance(typed, name)
                <= (
                    name.Length > 6 ? 2
                    : name.Length > 3 ? 1
                    : 0
                )
            )
            .MinBy(name => Distance(typed, name));

    // A setting in the wrong section, or a city without its continent, is right in its last part.
    private static string LastPart(string name) => name[(name.LastIndexOfAny(['.', '/']) + 1)..];

    /// <summary>The number of insertions, deletions, changes and swaps between two names, ignoring case.</summary>
    private static int Distance(string a, string b)
    {
        (a, b) = (Comparable(a), Comparable(b));
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                edits[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1,
                            edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[a.Length, b.Length];
    }

    private static string Comparable(string name) => name[..Math.Min(name.Length, LongestCompared)].ToUpperInvariant();
}
