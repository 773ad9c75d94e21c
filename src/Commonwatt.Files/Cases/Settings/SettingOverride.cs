namespace Commonwatt.Files;

/// <summary>Applies one <c>KEY=VALUE</c>, as <c>--set</c> gives it. The value is TOML or a bare word.</summary>
internal static class SettingOverride
{
    /// <summary>TOML has no value without a key, so a value is parsed under this one.</summary>
    private const string StandInKey = "value";

    /// <exception cref="InputException">The assignment is not of that form.</exception>
    public static void Apply(string assignment, Settings settings)
    {
        var place = new Place($"--set {Names.Clean(assignment)}");
        var parts = assignment.Split('=', count: 2, StringSplitOptions.TrimEntries);
        if (parts.Length < 2 || parts[0] == "")
            throw new InputException(place, "write a setting as KEY=VALUE, such as market.design=no-trade.");

        var entries = ParseValue(parts[1]);
        foreach (var key in KeysMeantBy(parts[0].ToLowerInvariant(), settings))
        {
            var fullKeys = entries.ConvertAll(entry => key + entry.Key[StandInKey.Length..]);
            if (!SettingEdits.IsWithinAWindow(key))
                SettingEdits.RemoveWindowsReplacedBy(fullKeys, settings);

            foreach (var (fullKey, entry) in fullKeys.Zip(entries))
                SettingEdits.Set(settings, fullKey, entry.Value, place);
        }
    }

    /// <summary>Spells out the short forms that an override may use.</summary>
    public static List<string> KeysMeantBy(string key, Settings settings)
    {
        if (key == "design")
            return [DesignList.Key];

        if (key.Split('.', count: 2) is not ["plants", var rest])
            return [key];

        var plantKeys = PlantKeysMeantBy(rest, settings);
        return plantKeys.Count > 0 ? plantKeys : [key];
    }

    /// <summary>
    /// Most values give one entry. A table such as <c>{ file = "a.csv", add = 0.1 }</c> gives one for each inner key:
    /// <c>value.file</c> and <c>value.add</c>.
    /// </summary>
    private static List<TomlEntry> ParseValue(string text)
    {
        // A bare word is text, which spares the user quotes that a shell would take away.
        return FlatToml.TryParse($"{StandInKey} = {text.ReplaceLineEndings(" ")}")
            ?? [new TomlEntry(StandInKey, text, Line: 0)];
    }

    /// <summary><c>plants.scale</c> means every plant's scale, and <c>plants.roof.scale</c> names one by id.</summary>
    /// <param name="rest">What follows "plants.", such as "scale" or "roof.scale".</param>
    /// <param name="settings">The settings that list the plants.</param>
    private static List<string> PlantKeysMeantBy(string rest, Settings settings)
    {
        var keys = new List<string>();
        foreach (var section in PlantSettings.SectionsIn(settings))
        {
            var idAndDot = $"{settings.Value($"{section}.id")}.";
            if (!rest.Contains('.'))
                keys.Add($"{section}.{rest}");
            else if (rest.StartsWith(idAndDot, StringComparison.OrdinalIgnoreCase))
                keys.Add($"{section}.{rest[idAndDot.Length..]}");
        }

        return keys;
    }
}
