using System.Text;
using System.Text.RegularExpressions;

namespace Commonwatt.Files;

/// <summary>Compares the names in files the way that people mean them.</summary>
internal static partial class Names
{
    // macOS stores an accent apart from its letter. String.Normalize needs ICU, which the tool does without.
    private static readonly (char Mark, string Letters, string Accented)[] Accents =
    [
        ('\u0300', "aeiou", "àèìòù"),
        ('\u0301', "aceinorsuyz", "áćéíńóŕśúýź"),
        ('\u0302', "aceiosuy", "âĉêîôŝûŷ"),
        ('\u0303', "ainou", "ãĩñõũ"),
        ('\u0308', "aeiouy", "äëïöüÿ"),
        ('\u030A', "au", "åů"),
        ('\u0327', "cnrst", "çņŗşţ"),
        ('\u030C', "cdenrstz", "čďěňřšťž"),
    ];

    /// <summary>A cell as text on one line, without the apostrophe that keeps a spreadsheet from running it.</summary>
    public static string Clean(ReadOnlySpan<char> cell)
    {
        var text = (cell is ['\'', '=' or '+' or '-' or '@', ..] ? cell[1..] : cell).ToString();
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text;
        var clean = new StringBuilder(text.Length);
        foreach (var c in text)
        {
            var (_, letters, accented) = Array.Find(Accents, accent => accent.Mark == c);
            if (clean.Length > 0 && letters?.IndexOf(char.ToLowerInvariant(clean[^1])) is >= 0 and var i)
                clean[^1] = char.IsUpper(clean[^1]) ? char.ToUpperInvariant(accented[i]) : accented[i];
            else
                clean.Append(char.IsControl(c) || c is '\u00A0' or '\uFEFF' or >= '\uFFFE' ? ' ' : c);
        }

        return clean.ToString().Trim();
    }

    /// <summary>A column's name without case, spaces and joiners: "Buy price" and "buy_price" are the same.</summary>
    public static string Key(string name) =>
        string.Concat(name.Where(c => c is not (' ' or '_' or '-'))).ToLowerInvariant();

    /// <summary>Finds the id that a name means: the same one, else the only one that differs just in case.</summary>
    public static Func<string, string?> Matcher(IEnumerable<string> ids)
    {
        var alike = ids.ToLookup(id => id, StringComparer.OrdinalIgnoreCase);
        return name =>
            alike[name].Contains(name) ? name
            : alike[name].Count() == 1 ? alike[name].First()
            : null;
    }

    public static bool IsTotal(ReadOnlySpan<char> cell) => Total().IsMatch(cell);

    public static bool IsUnit(string cell) => Unit().IsMatch(cell);

    /// <summary>Whether a unit is a multiple or a part of the one that Commonwatt's columns have.</summary>
    public static bool IsScaled(string unit) => Scaled().IsMatch(unit);

    [GeneratedRegex(@"^(grand )?(total[es]?|totaal|sum|summe|suma|somme|gesamt):?$", RegexOptions.IgnoreCase)]
    private static partial Regex Total();

    [GeneratedRegex(@"^([(\[].{1,16}[)\]]|(\S{1,5}/)?[kM]?Wh?|%|[€$£]|EUR|UTC|units?)$", RegexOptions.IgnoreCase)]
    private static partial Regex Unit();

    [GeneratedRegex(@"\b(M?Wh?|ct?|cents?|p)\b|%", RegexOptions.IgnoreCase)]
    private static partial Regex Scaled();
}
