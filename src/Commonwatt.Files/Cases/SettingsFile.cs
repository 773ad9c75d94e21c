using System.Globalization;
using Tomlyn;
using Tomlyn.Parsing;

namespace Commonwatt.Files;

/// <summary>Reads TOML, and overrides such as <c>market.design=no-trade</c>, into settings. The first plant's id is <c>plants.0.id</c>.</summary>
internal static class SettingsFile
{
    private const int MaxLength = 1 << 22;

    public static void Read(InputFile file, Settings settings)
    {
        using var reader = file.OpenText();
        if (reader.BaseStream.Length > MaxLength)
            throw new InputException(file.Place, "the file is larger than the limit of 4 MB. Keep readings in tables.");

        // Text copied from a web page has no-break spaces.
        var text = reader.ReadToEnd().ReplaceLineEndings("\n").Replace('\u00A0', ' ');
        try
        {
            var seen = new Dictionary<string, int>();
            foreach (var (key, value, line) in Flatten(text))
            {
                if (!seen.TryAdd(key, line))
                {
                    file.Findings.Error(
                        new Place(file.Name, line),
                        $"{UserText.Quote(key)} is also set on line {seen[key]}. Remove one of the two."
                    );
                }

                settings.Set(key, value, new Place(file.Name, line));
            }
        }
        catch (TomlException exception)
        {
            var (line, lines) = (exception.Line ?? 0, text.Split('\n'));
            throw new InputException(
                new Place(file.Name, line),
                $"{UserText.Quote(lines.ElementAtOrDefault(line - 1))} is not valid TOML. "
                    + "Write each setting as key = value, with text in quotes and numbers with a decimal point."
            );
        }
    }

    /// <summary>Applies each <c>KEY=VALUE</c>, where the value is TOML or a bare word.</summary>
    public static Settings Override(IEnumerable<string> assignments, Settings settings)
    {
        foreach (var assignment in assignments)
            Override(assignment, settings);
        return settings;
    }

    private static void Override(string assignment, Settings settings)
    {
        var place = new Place($"--set {Names.Clean(assignment)}");
        if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var text])
            throw new InputException(place, "write a setting as KEY=VALUE, such as market.design=no-trade.");

        List<(string Key, object Value, int Line)> values;
        try
        {
            values = Flatten($"value = {text.ReplaceLineEndings(" ")}");
        }
        catch (TomlException)
        {
            values = [("value", text, 0)];
        }

        foreach (var key in PlantKeys(name.ToLowerInvariant(), settings))
        {
            foreach (var value in values)
                settings.Set(key + value.Key["value".Length..], value.Value, place);
        }
    }

    /// <summary>Some settings as TOML, a dotted key on each line.</summary>
    public static string Write(Settings settings, Func<string, bool> wanted) =>
        string.Join(
            '\n',
            settings.Keys.Where(wanted).ToList().Select(key => $"{key} = {Literal(settings.Value(key)!)}")
        );

    public static string Literal(object value) =>
        value switch
        {
            string text =>
                $"\"{Names.Clean(text).Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal).ReplaceLineEndings(" ")}\"",
            IEnumerable<object> list => $"[{string.Join(", ", list.Select(Literal))}]",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!.ToLowerInvariant(),
        };

    /// <summary>The numbers of the plants that the settings have.</summary>
    public static IEnumerable<string> Plants(Settings settings) =>
        settings
            .Keys.Select(key => key.Split('.'))
            .Where(parts => parts is ["plants", [>= '0' and <= '9', ..], _, ..])
            .Select(parts => parts[1])
            .Distinct()
            .ToList();

    /// <summary>A plant may be named by its id, and <c>plants.scale</c> is every plant's.</summary>
    private static List<string> PlantKeys(string key, Settings settings)
    {
        if (key.Split('.', 2) is not ["plants", var rest])
            return [key == "design" ? DesignList.Key : key];
        var keys = Plants(settings)
            .Select(plant => (Number: plant, Prefix: $"{settings.Value($"plants.{plant}.id")}."))
            .Where(plant => !rest.Contains('.') || rest.StartsWith(plant.Prefix, StringComparison.OrdinalIgnoreCase))
            .Select(plant => $"plants.{plant.Number}.{(rest.Contains('.') ? rest[plant.Prefix.Length..] : rest)}")
            .ToList();
        return keys.Count > 0 ? keys : [key];
    }

    private static List<(string Key, object Value, int Line)> Flatten(string toml)
    {
        var (parser, values) = (TomlParser.Create(toml), new List<(string, object, int)>());
        var tables = new Dictionary<string, int>();
        while (parser.MoveNext())
        {
            if (parser.Current.Kind == TomlParseEventKind.StartTable)
                ReadTable("");
        }

        return values;

        void ReadTable(string prefix)
        {
            while (parser.MoveNext() && parser.Current.Kind == TomlParseEventKind.PropertyName)
            {
                var key = prefix + parser.GetPropertyName().ToLowerInvariant();
                var line = parser.Current.Line;
                parser.MoveNext();
                if (ReadValue(key) is { } value)
                    values.Add((key, value, line));
            }
        }

        // Tables add their own keys, and give null.
        object? ReadValue(string key)
        {
            switch (parser.Current.Kind)
            {
                case TomlParseEventKind.StartTable:
                    ReadTable(key + ".");
                    return null;
                case TomlParseEventKind.StartArray:
                    var items = new List<object?>();
                    while (parser.MoveNext() && parser.Current.Kind != TomlParseEventKind.EndArray)
                    {
                        items.Add(
                            ReadValue(
                                parser.Current.Kind == TomlParseEventKind.StartTable
                                    ? $"{key}.{(tables[key] = tables.GetValueOrDefault(key, -1) + 1)}"
                                    : key
                            )
                        );
                    }

                    return items.Contains(null) ? null : items;
                case TomlParseEventKind.Integer:
                    return (decimal)parser.Current.GetInt64();
                case TomlParseEventKind.Float:
                    var digits = parser.Current.GetDouble().ToString(CultureInfo.InvariantCulture);
                    return Settings.ParseNumber(digits) ?? (object)digits;
                case TomlParseEventKind.Boolean:
                    return parser.Current.GetBoolean();
                case TomlParseEventKind.String:
                    return Names.Clean(parser.GetString());
                default:
                    return parser.Current.GetTomlDateTime().ToString();
            }
        }
    }
}
