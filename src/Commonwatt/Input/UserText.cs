namespace Commonwatt;

/// <summary>Puts what users wrote, such as ids and cells, into messages that stay short and on one line.</summary>
internal static class UserText
{
    private const int MaxQuotedLength = 80;
    private const int MaxListed = 4;

    /// <summary>The text in quotes, cut short and without control characters.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var isCut = text.Length > MaxQuotedLength;
        var kept = (isCut ? text[..MaxQuotedLength] : text).ToString();
        var oneLine = string.Concat(kept.Select(symbol => char.IsControl(symbol) ? ' ' : symbol));

        return isCut ? $"\"{oneLine}…\"" : $"\"{oneLine}\"";
    }

    /// <summary>
    /// Names in quotes, such as <c>"a", "b" and "c"</c>. A long list ends on how many more there are.
    /// </summary>
    public static string List(IEnumerable<string> names)
    {
        var all = names.ToList();
        if (all.Count == 0)
            return "nobody";
        if (all.Count == 1)
            return Quote(all[0]);

        var leading = all[..(Math.Min(all.Count, MaxListed) - 1)];
        var last = all.Count <= MaxListed ? Quote(all[^1]) : $"{all.Count - leading.Count} more";

        return $"{string.Join(", ", leading.Select(name => Quote(name)))} and {last}";
    }
}
