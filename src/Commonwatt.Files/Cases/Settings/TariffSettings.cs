namespace Commonwatt.Files;

/// <summary>
/// Reads the tables <c>[tariffs.NAME]</c> of the settings, each of which is one of the community's tariffs.
/// </summary>
internal static class TariffSettings
{
    private const string Section = "tariffs";

    private static readonly string[] Fields =
    [
        "buy_price",
        "sell_price",
        "monthly_fee",
        "meter_fee",
        "discount",
        "free_kwh",
    ];

    /// <summary>The tariffs by name. Like all keys of the settings, the names are in lower case.</summary>
    public static Dictionary<string, LocalTariff> ReadAll(Settings settings)
    {
        var tariffs = new Dictionary<string, LocalTariff>();
        foreach (var key in settings.KeysUnder(Section).ToList())
        {
            if (NameIn(key) is not { } name)
            {
                // Asking for the key keeps it from being reported again as unknown.
                settings.Value(key);
                settings.Reject(
                    key,
                    $"A tariff needs a name. Put its settings under [{Section}.{LocalTariff.Standard}]."
                );
            }
            else if (!tariffs.ContainsKey(name))
            {
                tariffs.Add(name, Read($"{Section}.{name}", settings));
            }
        }

        return tariffs;
    }

    /// <summary>The name that a cell gives, as the settings would spell it.</summary>
    public static string? NameIn(Table table, int column) => table.Text(column)?.ToLowerInvariant();

    /// <summary>A name may have dots of its own, as "2.0td" has, so it reaches up to the first field.</summary>
    private static string? NameIn(string key)
    {
        var parts = key.Split('.')[1..];
        var field = Array.FindIndex(parts, Fields.Contains);
        var length = field >= 0 ? field : parts.Length - 1;
        return length > 0 ? string.Join('.', parts[..length]) : null;
    }

    private static LocalTariff Read(string section, Settings settings) =>
        new()
        {
            BuyPrice = settings.Tariff($"{section}.buy_price"),
            SellPrice = settings.Tariff($"{section}.sell_price"),
            MonthlyFee = settings.Number($"{section}.monthly_fee", min: 0, max: BillingRules.MaxFee),
            MeterFee = settings.Number($"{section}.meter_fee", min: 0, max: BillingRules.MaxFee) ?? 0,
            Discount = settings.Number($"{section}.discount", min: 0, max: 1) ?? 0,
            FreeKwh = settings.Number($"{section}.free_kwh", min: 0, max: Limits.Kwh) ?? 0,
        };
}
