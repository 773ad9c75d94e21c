using System.Text.RegularExpressions;

namespace Commonwatt.Files;

/// <summary>A unit of energy, or of mean power, which takes a duration to become energy.</summary>
internal readonly partial record struct Unit(long Watts, bool IsPower)
{
    public static Unit Kwh => new(1000, false);

    /// <summary>The unit that a text such as "Valeur (en kW)" or "AE_kWh" names.</summary>
    public static Unit? NamedIn(string? text) =>
        Named().Match(text ?? "") is { Success: true, Groups: var parts }
            ? new Unit(
                parts["size"].Value.ToUpperInvariant() switch
                {
                    "K" => 1000,
                    "M" => 1_000_000,
                    _ => 1,
                },
                !parts["hours"].Success
            )
            : null;

    /// <summary>Millionths of a kWh, from millionths of this unit.</summary>
    public long ToMicroKwh(long millionths, long seconds) =>
        millionths == Series.Missing
            ? millionths
            : (long)
                Int128.Clamp(
                    ((Int128)millionths * Watts * (IsPower ? seconds : 3600) + 1_800_000) / 3_600_000,
                    0,
                    long.MaxValue
                );

    [GeneratedRegex(
        @"(?<!\p{L})((?<size>[kM])[ _]?)?W(?<hours>[ _·-]?h)?(?!\p{L})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Named();
}
