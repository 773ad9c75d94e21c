using NodaTime;

namespace Commonwatt.Ledger;

/// <summary>The rules of a ledger, made ready for clearing: with their design, their clock and members' ids.</summary>
/// <remarks>
/// Designs settle ties by members' ids, which a ledger hides. But the rules list the members in the order of those ids.
/// So each gets an id that is its place in the list followed by its pseudonym, and ties go as they did.
/// </remarks>
internal sealed class RulesInForce
{
    /// <summary>Places are padded to this length, so that ids sort as text in the order of the list.</summary>
    private const int PlaceDigits = 7;

    private readonly Dictionary<string, string> idByPseudonym = [];
    private readonly DateTimeZone zone;

    /// <param name="recorded">The entry of a rules block.</param>
    /// <param name="start">When they come into force, in Unix time.</param>
    public RulesInForce(Rules recorded, long start)
    {
        Recorded = recorded;

        foreach (var (place, pseudonym) in recorded.Pseudonyms().Index())
            idByPseudonym.Add(pseudonym, $"{place}".PadLeft(PlaceDigits, '0') + pseudonym);
        MemberIds = [.. idByPseudonym.Values];

        Design = DesignSettings.Restore(recorded.Settings, pseudonym => idByPseudonym[pseudonym]);

        // A timeline checks the start, the step and the zone.
        var firstInterval = new Timeline(
            DateTimeOffset.FromUnixTimeSeconds(start),
            TimeSpan.FromMinutes(recorded.Minutes),
            count: 1,
            recorded.TimeZone
        );
        StepSeconds = firstInterval.StepSeconds;
        zone = firstInterval.Zone;
    }

    public Rules Recorded { get; }

    public Design Design { get; }

    /// <summary>The members' ids, in the order of their entries.</summary>
    public string[] MemberIds { get; }

    /// <summary>The length of an interval.</summary>
    public int StepSeconds { get; }

    public static string PseudonymOf(string id) => id[PlaceDigits..];

    /// <summary>The id of the member with a pseudonym, or null if these rules have no such member.</summary>
    public string? FindId(string pseudonym) => idByPseudonym.GetValueOrDefault(pseudonym);

    public bool AreOfSameLedgerAs(Rules other) => other.Ledger == Recorded.Ledger && other.Key == Recorded.Key;

    /// <summary>The local day on which an interval starts.</summary>
    public DateOnly DayOf(Block interval) => Timeline.LocalDay(interval.Header.Start, zone);

    /// <summary>The timeline of some intervals that follow each other.</summary>
    public Timeline TimelineOf(Block[] intervals) =>
        new(intervals[0].Header.Start, StepSeconds, intervals.Length, zone);
}
