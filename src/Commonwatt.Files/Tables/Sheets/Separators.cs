namespace Commonwatt.Files;

/// <summary>Guesses from its first lines what stands between the cells of a text file.</summary>
internal static class Separators
{
    // Where two are equally likely, the earlier is tried first.
    private const string Known = "\t;|,";

    private const int CharactersSampled = 1 << 16;
    private const int LinesSampled = 60;

    /// <summary>
    /// Each separator that the first lines have. The comma is always among them, so that a table with a single column
    /// can be read too.
    /// </summary>
    public static IEnumerable<char> LikeliestFirst(InputFile file)
    {
        var lines = FirstLines(file);
        var candidates = Known.Where(separator => separator == ',' || Score(separator, lines) > 0);

        return candidates.OrderByDescending(separator => Score(separator, lines));
    }

    private static string[] FirstLines(InputFile file)
    {
        using var text = file.OpenText();
        var head = new char[CharactersSampled];
        var length = text.ReadBlock(head);

        return new string(head, 0, length).Split(['\r', '\n'], LinesSampled, StringSplitOptions.RemoveEmptyEntries);
    }

    private static int Score(char separator, string[] lines)
    {
        // Commas also turn up in numbers and titles, so they count for less.
        var weight = separator == ',' ? 2 : 3;
        return weight * lines.Count(line => line.Contains(separator));
    }
}
