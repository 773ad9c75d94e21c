namespace Commonwatt.Files;

/// <summary>
/// What a case says about who holds meters: a row of meters.csv, a cell <c>meter</c> of members.csv, or a plant's
/// setting. Its ids have not yet been matched with those of the readings.
/// </summary>
/// <param name="Meters">One id, or outside meters.csv several with spaces between them.</param>
/// <param name="Holder">The id of a member or a plant.</param>
/// <param name="Days">The days that it is about. A member also holds a meter only while it belongs.</param>
/// <param name="Place">Where it is written, for messages.</param>
internal sealed record MeterClaim(string Meters, string Holder, DayRange Days, Place Place)
{
    /// <summary>Whether it is a row of meters.csv.</summary>
    public bool IsFromMetersFile { get; init; }

    /// <summary>The participation factor, if it gives one.</summary>
    public decimal? Participation { get; init; }

    public string? Tariff { get; init; }

    /// <summary>The ids that it may mean: outside meters.csv, both its whole text and each word of it.</summary>
    public IEnumerable<string> PossibleIds => IsFromMetersFile ? [Meters] : Words.Prepend(Meters);

    public string[] Words => Meters.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Its days on which the holder belongs. A plant is no member, and belongs on all of them.</summary>
    public DayRange DaysHeld(Dictionary<string, Member> memberById) =>
        ToHolding().DaysHeldBy(memberById.GetValueOrDefault(Holder));

    /// <summary>The same in the library's terms, once it is about one meter.</summary>
    public MeterHolding ToHolding() =>
        new()
        {
            Meter = Meters,
            Holder = Holder,
            From = Days.First == DateOnly.MinValue ? null : Days.First,
            Until = Days.Last == DateOnly.MaxValue ? null : Days.Last,
            Participation = Participation ?? 1,
            LocalTariff = Tariff,
        };
}
