using System.Globalization;

namespace Commonwatt.Files;

/// <summary>
/// Reads when a price's window is open: its keys <c>days</c>, <c>months</c>, <c>from</c> and <c>until</c>.
/// </summary>
/// <param name="settings">The settings.</param>
/// <param name="section">What the window's keys start with, such as <c>grid.buy_price.windows.0</c>.</param>
internal sealed class WindowSettings(Settings settings, string section)
{
    private const int ShortestAbbreviation = 3;

    private static readonly string[] WeekdayNames = "monday tuesday wednesday thursday friday saturday sunday".Split(
        ' '
    );

    private static readonly string[] MonthNames =
        "january february march april may june july august september october november december".Split(' ');

    private static readonly string[] TimeFormats = ["H:mm", "H:mm:'00'", "%H"];

    /// <summary>The window, or null if it has no price. What is left out means always.</summary>
    public PriceWindow? Read(PriceFormula? price)
    {
        var weekdays = Cycle("days", WeekdayNames, example: "\"mon-fri\" or \"sat,sun\"");
        var months = Cycle("months", MonthNames, example: "\"oct-mar\" or \"6,7,8\"");
        var from = Time("from") ?? TimeOnly.MinValue;
        var until = Time("until") ?? TimeOnly.MinValue;

        if (from == until && from != TimeOnly.MinValue)
            settings.Reject($"{section}.until", "That is when the window opens. For whole days, leave both out.");

        return price is null ? null : new PriceWindow(weekdays, months, from, until, price);
    }

    /// <summary>The place of a name, or of its beginning, counted from 1. A number stands for itself.</summary>
    private static int? NumberOf(string word, string[] names)
    {
        if (int.TryParse(word, CultureInfo.InvariantCulture, out var number))
            return number >= 1 && number <= names.Length ? number : null;

        var index = Array.FindIndex(names, name => name.StartsWith(word, StringComparison.OrdinalIgnoreCase));
        return index >= 0 && word.Length >= ShortestAbbreviation ? index + 1 : null;
    }

    /// <summary>
    /// The numbers of one item, or of a range. That may go round the end, as from November to February.
    /// </summary>
    private static List<int>? RangeOf(string item, string[] names)
    {
        var ends = item.Split(['-', '–'], StringSplitOptions.TrimEntries);
        if (ends.Length > 2 || NumberOf(ends[0], names) is not { } first || NumberOf(ends[^1], names) is not { } last)
            return null;

        List<int> numbers = [first];
        while (numbers[^1] != last)
            numbers.Add(numbers[^1] % names.Length + 1);

        return numbers;
    }

    private HashSet<int> Cycle(string name, string[] names, string example)
    {
        var key = $"{section}.{name}";
        if (settings.Texts(key) is not { } items)
            return [.. Enumerable.Range(1, names.Length)];

        var ranges = Array.ConvertAll(items, item => RangeOf(item, names));
        if (ranges.Length == 0 || ranges.Contains(null))
            settings.Reject(key, $"Write them in English, such as {example}.");

        return [.. ranges.SelectMany(range => range ?? [])];
    }

    private TimeOnly? Time(string name)
    {
        var key = $"{section}.{name}";
        if (settings.Text(key) is not { } text)
            return null;

        if (text is "24" or "24:00")
            return TimeOnly.MinValue;

        if (TimeOnly.TryParseExact(text, TimeFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time))
            return time;

        settings.Reject(key, "Give it a time of day in quotes, such as \"07:30\" or \"22:00\".");
        return null;
    }
}
