using System.Text.Json;

namespace Commonwatt;

/// <summary>
/// The words that files and options use for a choice. They follow from an enum's names: <c>LargerFirst</c> is
/// <c>larger-first</c>. So renaming a value of such an enum changes what users must write.
/// </summary>
internal static class Keyword
{
    public static string Of<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <summary>The keyword of each value, in the order of the values.</summary>
    public static string[] All<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(Of)];

    /// <summary>The value that a word means, or null if it means none.</summary>
    public static T? Parse<T>(string word)
        where T : struct, Enum
    {
        foreach (var value in Enum.GetValues<T>())
        {
            if (Matches(word, Of(value)))
                return value;
        }

        return null;
    }

    /// <summary>
    /// Yes or no, as people and spreadsheets write it in English, German, French or Spanish. Else null.
    /// </summary>
    public static bool? Flag(string word) =>
        word.Trim().ToUpperInvariant() switch
        {
            "TRUE" or "YES" or "Y" or "1" or "X" => true,
            "JA" or "WAHR" or "OUI" or "VRAI" or "SÍ" or "SI" or "VERDADERO" => true,
            "FALSE" or "NO" or "N" or "0" => false,
            "NEIN" or "FALSCH" or "NON" or "FAUX" or "FALSO" => false,
            _ => null,
        };

    /// <summary>Whether a word is a keyword, in any case and with spaces or underscores for its hyphens.</summary>
    public static bool Matches(string word, string keyword)
    {
        var hyphenated = word.Trim().Replace('_', '-').Replace(' ', '-');
        return hyphenated.Equals(keyword, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>The advice on a word that is none of the keywords.</summary>
    public static string Choices(string word, IReadOnlyList<string> keywords) =>
        $"Use one of: {string.Join(", ", keywords)}.{Spelling.Hint(word, keywords)}";
}
