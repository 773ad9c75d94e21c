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
    /// <param name="header">That block's.</param>
    public RulesInForce(Rules recorded, Header header)
    {
        Recorded = recorded;
        Edition = EditionOf(recorded, header);

        foreach (var (place, pseudonym) in recorded.Pseudonyms().Index())
            idByPseudonym.Add(pseudonym, $"{place}".PadLeft(PlaceDigits, '0') + pseudonym);
        MemberIds = [.. idByPseudonym.Values];

        // This also checks the settings, even if no interval follows.
        NeedsWholeDays = DesignWith(_ => Tariff.Flat(0)).NeedsWholeDays;

        // A timeline checks the start, the step and the zone.
        var firstInterval = new Timeline(
            DateTimeOffset.FromUnixTimeSeconds(header.Start),
            TimeSpan.FromMinutes(recorded.Minutes),
            count: 1,
            recorded.TimeZone
        );
        StepSeconds = firstInterval.StepSeconds;
        zone = firstInterval.Zone;
    }

    public Rules Recorded { get; }

    public Edition Edition { get; }

    /// <inheritdoc cref="Design.NeedsWholeDays"/>
    public bool NeedsWholeDays { get; }

    /// <summary>The members' ids, in the order of their entries.</summary>
    public string[] MemberIds { get; }

    /// <summary>The length of an interval.</summary>
    public int StepSeconds { get; }

    public static string PseudonymOf(string id) => id[PlaceDigits..];

    /// <summary>The design, given each of its prices that vary by its key.</summary>
    public Design DesignWith(Func<string, Tariff> varyingPrice) =>
        DesignSettings.Restore(Recorded.Settings, pseudonym => idByPseudonym[pseudonym], varyingPrice);

    /// <summary>The id of the member with a pseudonym, or null if these rules have no such member.</summary>
    public string? FindId(string pseudonym) => idByPseudonym.GetValueOrDefault(pseudonym);

    public bool AreOfSameLedgerAs(Rules other) => other.Ledger == Recorded.Ledger && other.Key == Recorded.Key;

    /// <summary>The local day on which an interval starts.</summary>
    public DateOnly DayOf(Block interval) => Timeline.LocalDay(interval.Header.Start, zone);

    /// <summary>The timeline of some intervals that follow each other.</summary>
    public Timeline TimelineOf(Block[] intervals) =>
        new(intervals[0].Header.Start, StepSeconds, intervals.Length, zone);

    /// <summary>The first format has no field for the edition, as there was only one.</summary>
    private static Edition EditionOf(Rules recorded, Header header)
    {
        if (header.Version == FormatVersion.First && recorded.Edition is null)
            return Edition.First;

        if (header.Version > FormatVersion.First && recorded.Edition == (int)Edition.Second)
            return Edition.Second;

        throw new FormatException($"The edition of its rules, {recorded.Edition}, is unknown in its format.");
    }
}
