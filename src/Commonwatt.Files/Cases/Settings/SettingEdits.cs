namespace Commonwatt.Files;

/// <summary>
/// Changes settings that are already there, as an override or a dated change does. Most keys simply take their new
/// value. A price may be one value or a table of several, so changing a part of it needs care.
/// </summary>
internal static class SettingEdits
{
    private const string Windows = ".windows.";

    /// <summary>The last parts of the keys that are prices.</summary>
    private static readonly string[] PriceNames =
    [
        "buy_price",
        "sell_price",
        "surplus_cap_price",
        "price",
        "incentive",
        "local_fee",
        "cost",
        "vulnerable_price",
        "invited_price",
        "add",
        "zero_while_negative",
    ];

    public static bool IsPrice(string key) => PriceNames.Contains(LastPartOf(key));

    /// <summary>
    /// Sets a key. If it is a part of a price, the price's other parts stay, as far as they go with it.
    /// </summary>
    public static void Set(Settings settings, string key, object value, Place place)
    {
        foreach (var section in SectionsOf(key).Where(IsPrice))
            TurnIntoTable(section, settings);

        var name = LastPartOf(key);
        var parent = SectionsOf(key).LastOrDefault();
        if (parent is not null && IsPrice(parent) && PriceSettings.BaseKeys.Contains(name))
            RemoveOtherBases(parent, name, settings);

        settings.Set(key, value, place);
    }

    /// <summary>
    /// Removes each list of windows of which some keys give a new one, so that the two are not mixed.
    /// </summary>
    public static void RemoveWindowsReplacedBy(IEnumerable<string> keys, Settings settings)
    {
        foreach (var key in keys)
        {
            var start = key.IndexOf(Windows, StringComparison.Ordinal);
            if (start >= 0)
                settings.Remove(key[..(start + Windows.Length - 1)]);
        }
    }

    /// <summary>Whether a key is of one window, and so changes only that.</summary>
    public static bool IsWithinAWindow(string key) => key.Contains(Windows, StringComparison.Ordinal);

    private static string LastPartOf(string key) => key[(key.LastIndexOf('.') + 1)..];

    /// <summary>The keys above a key, from the outermost: <c>a</c> and <c>a.b</c> for <c>a.b.c</c>.</summary>
    private static IEnumerable<string> SectionsOf(string key) =>
        Enumerable.Range(0, key.Length).Where(i => key[i] == '.').Select(dot => key[..dot]);

    /// <summary>A price that is a number or a column becomes a table with that base.</summary>
    private static void TurnIntoTable(string key, Settings settings)
    {
        if (!settings.Keys.Contains(key) || settings.Value(key) is not { } value)
            return;

        var baseKey = Settings.ParseNumber(value) is null ? "column" : "price";
        settings.Set($"{key}.{baseKey}", value, settings.PlaceOf(key));
    }

    private static void RemoveOtherBases(string price, string newBase, Settings settings)
    {
        foreach (var other in PriceSettings.BaseKeys.Where(other => other != newBase))
            settings.Remove($"{price}.{other}");

        if (newBase != "file")
            settings.Remove($"{price}.area");
        if (newBase != "column")
            settings.Remove($"{price}.steps");
    }
}
