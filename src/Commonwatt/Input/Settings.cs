using System.Globalization;

namespace Commonwatt;

/// <summary>
/// Values by dotted key, such as <c>market.design</c>. A value is a string, a decimal, a bool or a list of those.
/// There is no separate schema: a key is valid if some reader asks for it, so every reader must ask for all its keys.
/// </summary>
internal sealed class Settings(Findings findings)
{
    private readonly OrderedDictionary<string, (object Value, Place Place)> values = [];
    private readonly HashSet<string> asked = [];

    public IEnumerable<string> Keys => values.Keys;

    /// <summary>Sets a value, in place of whatever stood at, under or above its key.</summary>
    public void Set(string key, object value, Place place)
    {
        foreach (var old in values.Keys.Where(old => IsUnder(old, key) || IsUnder(key, old)).ToList())
            values.Remove(old);
        values[key] = (value, place);
    }

    /// <summary>A copy with some changes, and with findings of its own.</summary>
    public Settings With(params IEnumerable<(string Key, object Value)> changes)
    {
        var copy = new Settings(new Findings());
        foreach (var (key, value) in values)
            copy.values[key] = value;
        copy.asked.UnionWith(asked);
        foreach (var (key, value) in changes)
            copy.Set(key, Plain(value), new Place("setting"));
        return copy;

        static object Plain(object value) =>
            value switch
            {
                string or bool or decimal => value,
                System.Collections.IEnumerable list => list.Cast<object>().Select(Plain).ToList(),
                _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
            };
    }

    /// <summary>Reads something, and throws if a setting is wrong or unknown.</summary>
    public T Checked<T>(Func<Settings, T> read)
    {
        var result = read(this);
        RejectUnknown();
        findings.ThrowIfErrors();
        return result;
    }

    /// <summary>A setting as TOML, or nearly so.</summary>
    public string Describe(string key) => $"{key} = {Show(values[key].Value)}";

    public Place PlaceOf(string key) => values[key].Place;

    public object? Value(string key)
    {
        asked.Add(key);
        return values.TryGetValue(key, out var setting) ? setting.Value : null;
    }

    public object? Required(string key, string file, string example)
    {
        if (Value(key) is null)
            findings.Error(new Place(file), $"{key} is missing. Add a line such as {example}.");
        return Value(key);
    }

    public string? Text(string key) => Value(key) is { } value ? AsText(key, value) : null;

    /// <summary>A list of texts. One text may stand for it, with commas between the items.</summary>
    public string[]? Texts(string key) =>
        Value(key) switch
        {
            null => null,
            IEnumerable<object> list => [.. list.Select(item => AsText(key, item)).OfType<string>()],
            var one => AsText(key, one)
                ?.Trim('[', ']')
                .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
        };

    public bool? Flag(string key)
    {
        var value = Value(key);
        var flag = value as bool? ?? (value is string word ? Keyword.Flag(word) : null);
        if (value is not null && flag is null)
            Reject(key, "Give it true or false.");
        return flag;
    }

    public decimal? Number(string key, decimal min, decimal max) =>
        Value(key) is { } value ? AsNumber(key, value, min, max) : null;

    public decimal[]? Numbers(string key, decimal min, decimal max)
    {
        if (Value(key) is not { } value)
            return null;
        var numbers = (value as IEnumerable<object> ?? []).Select(ParseNumber).ToList();
        if (numbers.Count > 0 && numbers.All(number => number >= min && number <= max))
            return [.. numbers.Select(number => number!.Value)];
        Reject(key, FormattableString.Invariant($"Give it a list of numbers from {min} to {max}, in square brackets."));
        return null;
    }

    public long? Whole(string key, long min, long max)
    {
        if (Value(key) is not { } value)
            return null;
        if (ParseNumber(value) is { } number && decimal.IsInteger(number) && number >= min && number <= max)
            return (long)number;
        Reject(key, $"Give it a whole number from {min} to {max}.");
        return null;
    }

    public decimal? Price(string key) => Number(key, -Limits.Price, Limits.Price);

    public T? Choice<T>(string key)
        where T : struct, Enum => Text(key) is { } word ? AsChoice<T>(key, word) : null;

    /// <summary>Notes an error about a key that is set.</summary>
    public void Reject(string key, string wayOut) =>
        findings.Error(PlaceOf(key), $"{key} is {Show(values[key].Value)}. {wayOut}");

    /// <summary>Notes an error for each key that no reader has asked for.</summary>
    public void RejectUnknown()
    {
        foreach (var key in values.Keys.Except(asked))
        {
            findings.Error(
                PlaceOf(key),
                $"{UserText.Quote(key)} is not a setting. {(key == "plants.id" ? "Start each plant with [[plants]], in double brackets." : $"Correct or remove it.{Spelling.Hint(key, asked)}")}"
            );
        }
    }

    public static decimal? ParseNumber(object value) =>
        value as decimal?
        ?? (
            value is string text
            && decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                ? number
                : null
        );

    private static bool IsUnder(string key, string section) => key.StartsWith(section + ".", StringComparison.Ordinal);

    private static string Show(object value) =>
        value switch
        {
            string text => UserText.Quote(text),
            bool flag => flag ? "true" : "false",
            IEnumerable<object> list => $"[{string.Join(", ", list.Select(Show))}]",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    private string? AsText(string key, object value)
    {
        if (value is string or decimal)
            return Convert.ToString(value, CultureInfo.InvariantCulture)!.Trim();
        Reject(key, "Give it a text in quotes.");
        return null;
    }

    private decimal? AsNumber(string key, object value, decimal min, decimal max)
    {
        if (ParseNumber(value) is { } number && number >= min && number <= max)
            return number;
        Reject(key, FormattableString.Invariant($"Give it a number from {min} to {max}, with a decimal point."));
        return null;
    }

    private T? AsChoice<T>(string key, string word)
        where T : struct, Enum
    {
        var choice = Keyword.Parse<T>(word);
        if (choice is null)
            Reject(key, Keyword.Choices(word, Keyword.All<T>()));
        return choice;
    }
}
