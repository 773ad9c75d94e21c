namespace Commonwatt;

/// <summary>Reads a setting that is a price per kWh of any kind. It gives null as the other readers do.</summary>
/// <param name="settings">The settings.</param>
/// <param name="key">The price's key. A price that is a table has keys of its own under it.</param>
/// <param name="otherChoices">A sentence on what else the setting may be, for an error. It may be empty.</param>
internal delegate Tariff? PriceReader(Settings settings, string key, string otherChoices);

// Reading a price that may change with the interval.
internal sealed partial class Settings
{
    private readonly Dictionary<string, Tariff> tariffsRead = [];

    /// <summary>
    /// Reads prices. By default they are numbers, as the library has no files. A case folder's may be more.
    /// </summary>
    public PriceReader PriceReader { get; set; } = ReadFlat;

    /// <summary>What <see cref="Tariff"/> has given so far, by key.</summary>
    public IReadOnlyDictionary<string, Tariff> TariffsRead => tariffsRead;

    /// <summary>A price per kWh that may change with the interval.</summary>
    public Tariff? Tariff(string key, string otherChoices = "")
    {
        var tariff = Value(key) as Tariff ?? PriceReader(this, key, otherChoices);
        if (tariff is not null)
            tariffsRead[key] = tariff;

        return tariff;
    }

    private static Tariff? ReadFlat(Settings settings, string key, string otherChoices) =>
        settings.Price(key, otherChoices) is { } perKwh ? Commonwatt.Tariff.Flat(perKwh) : null;
}
