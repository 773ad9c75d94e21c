using System.Globalization;

namespace Commonwatt;

// Reading a setting as a given type. Each method gives null where the key is not set, so that its caller can say
// "?? default". A wrong value is noted as an error and gives null too, so that reading goes on and finds the others.
internal sealed partial class Settings
{
    /// <summary>The number that a value is or spells, or null.</summary>
    public static decimal? ParseNumber(object value)
    {
        if (value is decimal number)
            return number;

        var isNumber = decimal.TryParse(value as string, NumberStyles.Float, CultureInfo.InvariantCulture, out number);
        return isNumber ? number : null;
    }

    public string? Text(string key) => Value(key) is { } value ? AsText(key, value) : null;

    /// <summary>
    /// A list of texts. One text may stand for it, with commas between the items, as on a command line.
    /// </summary>
    public string[]? Texts(string key)
    {
        if (Value(key) is not { } value)
            return null;

        if (value is IEnumerable<object> list)
            return [.. list.Select(item => AsText(key, item)).OfType<string>()];

        var items = AsText(key, value)?.Trim('[', ']');
        return items?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
    }

    public bool? Flag(string key)
    {
        if (Value(key) is not { } value)
            return null;

        var flag = value is string word ? Keyword.Flag(word) : value as bool?;
        if (flag is null)
            Reject(key, "Give it true or false.");

        return flag;
    }

    /// <summary>A number within two bounds, both included.</summary>
    public decimal? Number(string key, decimal min, decimal max, string otherChoices = "")
    {
        if (Value(key) is not { } value)
            return null;

        var number = ParseNumber(value);
        if (number >= min && number <= max)
            return number;

        var advice = FormattableString.Invariant($"Give it a number from {min} to {max}, with a decimal point.");
        Reject(key, $"{advice} {otherChoices}".TrimEnd());
        return null;
    }

    /// <summary>A list of one or more numbers within two bounds.</summary>
    public decimal[]? Numbers(string key, decimal min, decimal max)
    {
        if (Value(key) is not { } value)
            return null;

        var items = value as IEnumerable<object> ?? [];
        var numbers = items.Select(ParseNumber).ToList();
        if (numbers.Count > 0 && numbers.All(number => number >= min && number <= max))
            return [.. numbers.OfType<decimal>()];

        Reject(key, FormattableString.Invariant($"Give it a list of numbers from {min} to {max}, in square brackets."));
        return null;
    }

    /// <summary>A whole number within two bounds.</summary>
    public long? Whole(string key, long min, long max)
    {
        if (Value(key) is not { } value)
            return null;

        if (ParseNumber(value) is { } number && decimal.IsInteger(number) && number >= min && number <= max)
            return (long)number;

        Reject(key, $"Give it a whole number from {min} to {max}.");
        return null;
    }

    /// <summary>A constant price per kWh, which may be zero or negative.</summary>
    public decimal? Price(string key, string otherChoices = "") =>
        Number(key, -Limits.Price, Limits.Price, otherChoices);

    /// <summary>A value of an enum, by its <see cref="Keyword"/>.</summary>
    public T? Choice<T>(string key)
        where T : struct, Enum
    {
        if (Text(key) is not { } word)
            return null;

        var choice = Keyword.Parse<T>(word);
        if (choice is null)
            Reject(key, Keyword.Choices(word, Keyword.All<T>()));

        return choice;
    }

    /// <summary>A number counts as text too, since an id such as 12 is easily written without quotes.</summary>
    private string? AsText(string key, object value)
    {
        if (value is string or decimal)
            return InvariantText(value).Trim();

        Reject(key, "Give it a text in quotes.");
        return null;
    }
}
