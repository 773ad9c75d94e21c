namespace Commonwatt.Files;

/// <summary>
/// A time as written, read with each order of day and month. "13/02/2025" can only be read with the day first,
/// "2025-02-01" reads the same with both, and "01/02/2025" has two meanings.
/// </summary>
/// <param name="DayFirst">The time if the day comes first, or null if it cannot be read so.</param>
/// <param name="MonthFirst">The time if the month comes first, or null if it cannot be read so.</param>
internal readonly record struct TimeText(Stamp? DayFirst, Stamp? MonthFirst)
{
    public const int MaxLength = 64;

    // A dash further on than this follows a date and a time, and so makes a range. An earlier one joins the two.
    private const int MaxDateLength = 12;

    /// <summary>A time in which the order of day and month plays no part.</summary>
    public TimeText(Stamp? stamp)
        : this(stamp, stamp) { }

    /// <summary>The time if both orders give the same, else null.</summary>
    public Stamp? EitherWay => DayFirst == MonthFirst ? DayFirst : null;

    /// <summary>The order that this time proves, if it has only one meaning.</summary>
    public DateOrder? Order =>
        (DayFirst, MonthFirst) switch
        {
            (not null, null) => DateOrder.DayFirst,
            (null, not null) => DateOrder.MonthFirst,
            _ => null,
        };

    public bool IsTime => DayFirst is not null || MonthFirst is not null;

    /// <summary>
    /// Reads any text. If that is no time, the result has no meanings. Of a range it reads the start.
    /// </summary>
    public static TimeText Parse(ReadOnlySpan<char> text)
    {
        if (FromIso(text) is { } iso)
            return new TimeText(iso);

        var dash = text.IndexOf(" - ");
        if (dash > MaxDateLength)
            return Parse(text[..dash]);

        // The name of a zone, such as " (CEST)", is left out.
        var bracket = text.LastIndexOf(" (");
        if (bracket > 0 && text.EndsWith("T)"))
            return Parse(text[..bracket]);

        if (text.Length > MaxLength)
            return default;

        return WrittenTime.Parse(text) ?? new TimeText(FromNumber(NumberText.Parse(text)));
    }

    public Stamp? With(DateOrder order) => order == DateOrder.DayFirst ? DayFirst : MonthFirst;

    /// <summary>The hot path: 2025-03-30T02:00, with or without an offset such as +01:00.</summary>
    private static Stamp? FromIso(ReadOnlySpan<char> text)
    {
        if (text is not [_, _, _, _, '-', _, _, '-', _, _, 'T' or ' ', _, _, ':', _, _, .. var zone])
            return null;

        int? offset = null;
        if (!zone.IsEmpty)
        {
            offset = IsoOffset(zone);
            if (offset is null)
                return null;
        }

        var year = TimeFields.Number(text[..4]);
        var month = TimeFields.Number(text[5..7]);
        var day = TimeFields.Number(text[8..10]);
        return TimeFields.ToStamp(year, month, day, SecondsOf(text[11..16]), offset);
    }

    private static int? IsoOffset(ReadOnlySpan<char> zone)
    {
        if (zone is not ['+' or '-', _, _, ':', _, _])
            return null;

        var size = SecondsOf(zone[1..]);
        if (size == TimeFields.Invalid)
            return null;

        return zone[0] == '-' ? -size : size;
    }

    /// <summary>Reads hours and minutes with two digits each, as in 02:00.</summary>
    private static int SecondsOf(ReadOnlySpan<char> time) =>
        TimeFields.SecondOfDay(hour: TimeFields.Number(time[..2]), minute: TimeFields.Number(time[3..]));

    /// <summary>
    /// A spreadsheet's days since 1900, or Unix time in seconds or milliseconds. Its size tells which it is: each range
    /// runs from the 1980s to beyond 2100, and they do not overlap.
    /// </summary>
    private static Stamp? FromNumber(NumberText text)
    {
        if ((text.WithPoint ?? text.WithComma) is not { } number)
            return null;

        return number switch
        {
            >= 30_000 and < 80_000 => FromSpreadsheetDays(number),
            >= 500_000_000 and < 5_000_000_000 => new Stamp((long)number, Offset: 0),
            >= 500_000_000_000 and < 5_000_000_000_000 => new Stamp((long)(number / 1000), Offset: 0),
            _ => null,
        };
    }

    /// <summary>The fraction of a day is rarely exact, so it is rounded to the minute.</summary>
    private static Stamp FromSpreadsheetDays(decimal days)
    {
        const int DaysBefore1970 = 25_569;
        const int MinutesPerDay = 1440;

        var minutes = (long)Math.Round((days - DaysBefore1970) * MinutesPerDay);
        return new Stamp(minutes * Stamp.SecondsPerMinute);
    }
}
