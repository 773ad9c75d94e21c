namespace Commonwatt.Files;

/// <summary>
/// Joins a letter and its accent into one character. macOS stores the two apart, so that one name can have two
/// spellings. <see cref="string.Normalize()"/> would join them, but needs ICU, which the tool does without.
/// </summary>
internal static class Accents
{
    private static readonly Accent[] Known =
    [
        new('\u0300', "aeiou", "àèìòù"),
        new('\u0301', "aceinorsuyz", "áćéíńóŕśúýź"),
        new('\u0302', "aceiosuy", "âĉêîôŝûŷ"),
        new('\u0303', "ainou", "ãĩñõũ"),
        new('\u0308', "aeiouy", "äëïöüÿ"),
        new('\u030A', "au", "åů"),
        new('\u0327', "cnrst", "çņŗşţ"),
        new('\u030C', "cdenrstz", "čďěňřšťž"),
    ];

    /// <summary>The accented letter, or null if the mark is no accent that this letter takes.</summary>
    public static char? Join(char letter, char mark)
    {
        if (Array.Find(Known, known => known.Mark == mark) is not { } accent)
            return null;

        var index = accent.Letters.IndexOf(char.ToLowerInvariant(letter));
        if (index < 0)
            return null;

        var accented = accent.Accented[index];
        return char.IsUpper(letter) ? char.ToUpperInvariant(accented) : accented;
    }

    /// <summary>A combining mark, the letters that take it, and the same letters with it.</summary>
    private sealed record Accent(char Mark, string Letters, string Accented);
}
