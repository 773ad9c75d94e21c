using NodaTime;

namespace Commonwatt.Files;

internal static class Zones
{
    public static DateTimeZone? Find(string id) =>
        DateTimeZoneProviders.Tzdb.GetZoneOrNull(id)
        ?? (
            DateTimeZoneProviders.Tzdb.Ids.FirstOrDefault(known => Keyword.Matches(id, known.Replace('_', '-')))
                is { } other
                ? DateTimeZoneProviders.Tzdb[other]
                : null
        );

    public static string WayOut(string id) =>
        $"Name an IANA time zone, such as \"Europe/Madrid\".{Spelling.Hint(id, DateTimeZoneProviders.Tzdb.Ids)}";
}
