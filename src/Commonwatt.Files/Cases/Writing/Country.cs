using NodaTime;

namespace Commonwatt.Files;

/// <summary>A country for which a case can be started. Nothing but the start of a case knows of countries.</summary>
/// <param name="Code">Its two letters of ISO 3166.</param>
/// <param name="Name">Its name in English.</param>
/// <param name="TimeZone">The zone of most of its people.</param>
/// <param name="Currency">Its currency's code.</param>
/// <param name="Capital">Where its made-up community lies.</param>
/// <param name="Rules">The settings that a case there starts with.</param>
internal sealed record Country(
    string Code,
    string Name,
    string TimeZone,
    string Currency,
    Coordinates Capital,
    StartingRules Rules
)
{
    public DateTimeZone Zone => DateTimeZoneProviders.Tzdb[TimeZone];

    /// <summary>The comment with which its cases' settings begin.</summary>
    public string Heading =>
        $"# A case under the rules of {Name}. They are ordinary settings, and no legal or tax advice.";
}
