using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>Records a design as its settings in a ledger's rules, and makes the design again from them.</summary>
internal static class DesignSettings
{
    /// <summary>The one setting of a design that names members.</summary>
    private const string Cartel = "pool.cartel";

    /// <summary>
    /// Stands for a price that each interval's block gives. No setting can have this text as its own value.
    /// </summary>
    private const string Varies = "varies";

    public static SortedDictionary<string, JsonElement> Record(Design design, Aliases aliases)
    {
        var settings = design.ChosenFrom ?? new Settings();
        var prices = PricesOf(design).ToList();
        var recorded = new SortedDictionary<string, JsonElement>(StringComparer.Ordinal);

        foreach (var key in settings.Keys.Where(BelongsToADesign).ToList())
        {
            if (prices.Exists(price => key == price.Key || Settings.IsUnder(key, price.Key)))
                continue;

            var value = key == Cartel ? HiddenCartel(settings, aliases) : settings.Value(key);
            recorded[key] = JsonSerializer.SerializeToElement(value);
        }

        foreach (var (key, tariff) in prices)
            recorded[key] = JsonSerializer.SerializeToElement<object>(tariff.IsFlat ? tariff[0].PerKwh : Varies);

        recorded[DesignList.Key] = JsonSerializer.SerializeToElement(design.Name);
        return recorded;
    }

    /// <summary>The prices among a design's settings that the rules leave to the intervals' blocks, by key.</summary>
    public static IEnumerable<KeyValuePair<string, Tariff>> VaryingPricesOf(Design design) =>
        PricesOf(design).Where(price => !price.Value.IsFlat);

    /// <param name="recorded">What <see cref="Record"/> gave.</param>
    /// <param name="idOf">Gives the id under which the design is to know the member with a pseudonym.</param>
    /// <param name="varyingPrice">Gives a price that varies, by its key.</param>
    public static Design Restore(
        SortedDictionary<string, JsonElement> recorded,
        Func<string, string> idOf,
        Func<string, Tariff> varyingPrice
    )
    {
        var name = recorded[DesignList.Key].GetString()!;

        var settings = new List<(string Key, object Value)>();
        foreach (var (key, json) in recorded)
        {
            var value = key == Cartel ? CartelIds(json, idOf) : ValueOf(json);
            settings.Add((key, value is Varies ? varyingPrice(key) : value));
        }

        return Design.Named(name, [.. settings]);
    }

    private static IEnumerable<KeyValuePair<string, Tariff>> PricesOf(Design design) =>
        design.ChosenFrom?.TariffsRead.Where(price => BelongsToADesign(price.Key)) ?? [];

    /// <summary>The local fee is the community's, and has a field of its own in the rules.</summary>
    private static bool BelongsToADesign(string key) =>
        key.Split('.') is ["market" or "pool" or "auction", ..] and not ["market", "local_fee", ..];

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
