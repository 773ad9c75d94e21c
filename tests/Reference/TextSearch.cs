#nullable enable
using System.Text.RegularExpressions;

namespace Commonwatt.Reference;

/// <summary>Picks links, tokens and passwords out of pages and logs.</summary>
internal static class TextSearch
{
    /// <summary>The first match of a pattern, or the last group of that match if the pattern has groups.</summary>
    public static string FirstMatch(this string text, string pattern)
    {
        var match = Regex.Match(text, pattern);
        if (!match.Success)
            throw new InvalidOperationException($"No {pattern} in: {text}");

        return match.Groups[^1].Value;
    }
}
