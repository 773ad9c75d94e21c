namespace Commonwatt;

/// <summary>
/// Says whose a meter's readings are on some days. A meter that changes hands has one for each holder. A value out of
/// range throws <see cref="ArgumentOutOfRangeException"/>.
/// </summary>
public sealed record MeterHolding
{
    /// <summary>
    /// The meter's id. It names the meter's import in <see cref="Community.Consumption"/>, and its export in
    /// <see cref="Community.Generation"/>, even where a member or a plant has the same id.
    /// </summary>
    public required string Meter { get; init; }

    /// <summary>
    /// The id of a member, who holds the meter only while it belongs, or of a plant, whose output is the export.
    /// </summary>
    public required string Holder { get; init; }

    /// <summary>The first local day. By default there is no limit.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last local day. By default there is no limit.</summary>
    public DateOnly? Until { get; init; }

    /// <summary>The part of its import and export that is in this community: 0 to 1, by default 1.</summary>
    public decimal Participation
    {
        get;
        init => field = Limits.Within(value, 0, 1, nameof(Participation));
    } = 1;

    /// <summary>The name of its tariff in <see cref="Community.LocalTariffs"/>, if not its member's.</summary>
    public string? LocalTariff { get; init; }

    /// <summary>The days on which it is really held.</summary>
    /// <param name="holder">The member who holds it, or null for a plant.</param>
    internal DayRange DaysHeldBy(Member? holder) =>
        DayRange.Between(From, Until).Within(holder?.Membership ?? DayRange.Always);
}
