using System.CommandLine;
using System.Globalization;

namespace Commonwatt.Cli;

/// <summary>Makes options whose value is parsed and checked, with an error that says what would be right.</summary>
internal static class CheckedOption
{
    public static Option<int?> WholeNumber(string name, string description, int min, int max)
    {
        return Of(name, description, helpName: "n", expected: $"a whole number from {min} to {max}", Parse);

        int? Parse(string text)
        {
            var isNumber = int.TryParse(text, CultureInfo.InvariantCulture, out var number);
            return isNumber && number >= min && number <= max ? number : null;
        }
    }

    /// <summary>An option that takes one of an enum's keywords.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var keywords = Keyword.All<T>();
        var expected = $"one of: {string.Join(", ", keywords)}";
        return Of(name, description, helpName: string.Join('|', keywords), expected, Keyword.Parse<T>);
    }

    public static Option<DateOnly?> Day(string name, string description) =>
        Of(name, description, helpName: "date", expected: "a date such as 2025-06-30", ParseDay);

    /// <summary>An option whose value is the first day of a month.</summary>
    public static Option<DateOnly?> Month(string name, string description) =>
        Of(name, description, helpName: "yyyy-mm", expected: "a month such as 2025-06", ParseMonth);

    /// <param name="name">Such as "--days".</param>
    /// <param name="description">A sentence for the help.</param>
    /// <param name="helpName">What the help calls the value.</param>
    /// <param name="expected">Ends the sentence "Give it …".</param>
    /// <param name="parse">Gives null for a text that is no such value.</param>
    public static Option<T?> Of<T>(
        string name,
        string description,
        string helpName,
        string expected,
        Func<string, T?> parse
    )
        where T : struct =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = result =>
            {
                var text = result.Tokens[0].Value;
                var value = parse(text);
                if (value is null)
                    result.AddError($"{name} is {UserText.Quote(text)}. Give it {expected}.");

                return value;
            },
        };

    private static DateOnly? ParseDay(string text) => ParseDate(text, "yyyy-M-d");

    private static DateOnly? ParseMonth(string text)
    {
        // A month's end is found from the next month's start, which the calendar's last year may lack.
        var firstDay = ParseDate(text, "yyyy-M");
        return firstDay?.Year < DateOnly.MaxValue.Year ? firstDay : null;
    }

    private static DateOnly? ParseDate(string text, string format) =>
        DateOnly.TryParseExact(text, format, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : null;
}
