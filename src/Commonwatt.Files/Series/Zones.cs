using NodaTime;

namespace Commonwatt.Files;

/// <summary>Finds the time zone that a user names, in the IANA database that comes with Noda Time.</summary>
internal static class Zones
{
    /// <summary>The zone with an id, which may be spelt as loosely as a keyword, or null.</summary>
    public static DateTimeZone? Find(string id)
    {
        var database = DateTimeZoneProviders.Tzdb;
        if (database.GetZoneOrNull(id) is { } exact)
            return exact;

        var meant = database.Ids.FirstOrDefault(known => Keyword.Matches(id, known.Replace('_', '-')));
        return meant is null ? null : database[meant];
    }

    /// <summary>What to tell a user whose id is not found.</summary>
    public static string Advice(string id) =>
        $"Name an IANA time zone, such as \"Europe/Madrid\".{Spelling.Hint(id, DateTimeZoneProviders.Tzdb.Ids)}";
}
