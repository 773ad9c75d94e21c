using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>Records a design as its settings in a ledger's rules, and makes the design again from them.</summary>
internal static class DesignSettings
{
    /// <summary>The one setting of a design that names members.</summary>
    private const string Cartel = "pool.cartel";

    public static SortedDictionary<string, JsonElement> Record(Design design, Settings settings, Aliases aliases)
    {
        var recorded = new SortedDictionary<string, JsonElement>(StringComparer.Ordinal);
        foreach (var key in settings.Keys.Where(BelongsToADesign).ToList())
        {
            var value = key == Cartel ? HiddenCartel(settings, aliases) : settings.Value(key);
            recorded[key] = JsonSerializer.SerializeToElement(value);
        }

        recorded[DesignList.Key] = JsonSerializer.SerializeToElement(design.Name);
        return recorded;
    }

    /// <param name="recorded">What <see cref="Record"/> gave.</param>
    /// <param name="idOf">Gives the id under which the design is to know the member with a pseudonym.</param>
    public static Design Restore(SortedDictionary<string, JsonElement> recorded, Func<string, string> idOf)
    {
        var name = recorded[DesignList.Key].GetString()!;

        var settings = new List<(string Key, object Value)>();
        foreach (var (key, json) in recorded)
            settings.Add((key, key == Cartel ? CartelIds(json, idOf) : ValueOf(json)));

        return Design.Named(name, [.. settings]);
    }

    /// <summary>The local fee is the community's, and has a field of its own in the rules.</summary>
    private static bool BelongsToADesign(string key)
    {
        var section = key.Split('.')[0];
        return section is "market" or "pool" or "auction" && key != "market.local_fee";
    }

    private static List<string> HiddenCartel(Settings settings, Aliases aliases) =>
        [.. settings.Texts(Cartel)!.Select(aliases.Find).OfType<string>()];

    private static List<string> CartelIds(JsonElement pseudonyms, Func<string, string> idOf) =>
        [.. pseudonyms.EnumerateArray().Select(pseudonym => idOf(pseudonym.GetString()!))];

    private static object ValueOf(JsonElement json) =>
        json.ValueKind switch
        {
            JsonValueKind.Array => json.EnumerateArray().Select(ValueOf).ToList(),
            JsonValueKind.Number => json.GetDecimal(),
            JsonValueKind.String => json.GetString()!,
            _ => json.GetBoolean(),
        };
}
