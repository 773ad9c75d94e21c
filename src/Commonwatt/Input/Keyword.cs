using System.Text.Json;

namespace Commonwatt;

/// <summary>The words that files and options use for an enum's values: <c>LargerFirst</c> is <c>larger-first</c>.</summary>
internal static class Keyword
{
    public static string Of<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static string[] All<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(Of)];

    public static T? Parse<T>(string word)
        where T : struct, Enum =>
        Array.FindIndex(All<T>(), known => Matches(word, known)) is >= 0 and var i ? Enum.GetValues<T>()[i] : null;

    public static bool? Flag(string word) =>
        word.Trim().ToUpperInvariant() switch
        {
            "TRUE" or "YES" or "Y" or "1" or "X" or "JA" or "WAHR" or "OUI" or "VRAI" or "SÍ" or "SI" or "VERDADERO" =>
                true,
            "FALSE" or "NO" or "N" or "0" or "NEIN" or "FALSCH" or "NON" or "FAUX" or "FALSO" => false,
            _ => null,
        };

    /// <summary>Whether a word is a keyword, in any case and with any of the usual joiners.</summary>
    public static bool Matches(string word, string keyword) =>
        word.Trim().Replace('_', '-').Replace(' ', '-').Equals(keyword, StringComparison.OrdinalIgnoreCase);

    /// <summary>The end of a message about a word that is none of the keywords.</summary>
    public static string Choices(string word, IReadOnlyList<string> keywords) =>
        $"Use one of: {string.Join(", ", keywords)}.{Spelling.Hint(word, keywords)}";
}
