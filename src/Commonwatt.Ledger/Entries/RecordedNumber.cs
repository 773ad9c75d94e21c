using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>
/// Writes quantities as an entry's whole numbers, and takes them back within bounds that keep sums from overflowing.
/// Energy is in millionths of a kWh, and prices are in billionths. A field that has its usual value is left out.
/// </summary>
internal static class RecordedNumber
{
    private const decimal MaxMicroKwh = 1e15m;
    private const decimal MaxNanoPerKwh = 1e18m;

    /// <exception cref="ArgumentOutOfRangeException">It is negative, or absurdly large.</exception>
    public static Energy Energy(long micro) => new((long)Limits.Within(micro, 0, MaxMicroKwh, "energy"));

    /// <exception cref="ArgumentOutOfRangeException">It is absurdly far from zero.</exception>
    public static Price Price(long nano) => new((long)Limits.Within(nano, -MaxNanoPerKwh, MaxNanoPerKwh, "price"));

    public static Energy? EnergyOrNull(this JsonElement json, ReadOnlySpan<byte> name) =>
        json.NumberOrNull(name) is { } micro ? Energy(micro) : null;

    public static Price? PriceOrNull(this JsonElement json, ReadOnlySpan<byte> name) =>
        json.NumberOrNull(name) is { } nano ? Price(nano) : null;

    /// <summary>Writes an energy, unless it is the usual one, which by default is zero.</summary>
    public static void WriteEnergy(
        this Utf8JsonWriter json,
        ReadOnlySpan<byte> name,
        Energy energy,
        Energy usual = default
    )
    {
        if (energy != usual)
            json.WriteNumber(name, energy.Micro);
    }

    /// <summary>Writes a price, unless there is none or it is the usual one.</summary>
    public static void WritePrice(this Utf8JsonWriter json, ReadOnlySpan<byte> name, Price? price, Price? usual = null)
    {
        if (price.HasValue && price != usual)
            json.WriteNumber(name, price.Value.Nano);
    }

    /// <summary>Money counts in 10⁻¹⁵ of the currency. That outgrows most readers' numbers, so it is a text.</summary>
    public static void WriteMoney(this Utf8JsonWriter json, ReadOnlySpan<byte> name, Money amount)
    {
        if (amount != Money.Zero)
            json.WriteString(name, $"{amount.Femto}");
    }
}
