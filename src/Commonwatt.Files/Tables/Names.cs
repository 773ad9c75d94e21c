using System.Text;
using System.Text.RegularExpressions;

namespace Commonwatt.Files;

/// <summary>Compares the names in files the way that people mean them.</summary>
internal static partial class Names
{
    private const char NoBreakSpace = '\u00A0';
    private const char ByteOrderMark = '\uFEFF';
    private const char FirstNonCharacter = '\uFFFE';

    /// <summary>
    /// A cell as text on one line, with its accents joined to their letters, and without the apostrophe that keeps a
    /// spreadsheet from running it as a formula.
    /// </summary>
    public static string Clean(ReadOnlySpan<char> cell)
    {
        if (cell is ['\'', '=' or '+' or '-' or '@', ..])
            cell = cell[1..];

        var isPrintableAscii = !cell.ContainsAnyExceptInRange(' ', '~');
        if (isPrintableAscii)
            return cell.ToString();

        var clean = new StringBuilder(cell.Length);
        foreach (var character in cell)
        {
            if (clean.Length > 0 && Accents.Join(clean[^1], character) is { } accented)
                clean[^1] = accented;
            else
                clean.Append(IsInvisible(character) ? ' ' : character);
        }

        return clean.ToString().Trim();
    }

    /// <summary>A column's name without case, spaces and joiners: "Buy price" and "buy_price" are the same.</summary>
    public static string Key(string name) =>
        string.Concat(name.Where(character => character is not (' ' or '_' or '-'))).ToLowerInvariant();

    /// <summary>
    /// Makes a function that finds the id that a name means: the same one, else the only one that differs just in
    /// letter case, else null.
    /// </summary>
    public static Func<string, string?> Matcher(IEnumerable<string> ids)
    {
        var idsInAnyCase = ids.ToLookup(id => id, StringComparer.OrdinalIgnoreCase);
        return Match;

        string? Match(string name)
        {
            var alike = idsInAnyCase[name];
            if (alike.Contains(name))
                return name;

            return alike.Count() == 1 ? alike.First() : null;
        }
    }

    /// <summary>Whether a cell says "Total", in one of several languages.</summary>
    public static bool IsTotal(ReadOnlySpan<char> cell) => Total().IsMatch(cell);

    private static bool IsInvisible(char character) =>
        char.IsControl(character) || character is NoBreakSpace or ByteOrderMark or >= FirstNonCharacter;

    [GeneratedRegex(@"^(grand )?(total[es]?|totaal|sum|summe|suma|somme|gesamt):?$", RegexOptions.IgnoreCase)]
    private static partial Regex Total();
}
