namespace Commonwatt;

/// <summary>Consecutive local days, with both ends included. It is empty if it ends before it starts.</summary>
internal readonly record struct DayRange(DateOnly First, DateOnly Last)
{
    public static DayRange Always => new(DateOnly.MinValue, DateOnly.MaxValue);

    public static DayRange None => new(DateOnly.MaxValue, DateOnly.MinValue);

    public bool IsEmpty => Last < First;

    public int Count => Math.Max(0, Last.DayNumber - First.DayNumber + 1);

    /// <summary>
    /// The days on which it begins and has ended: its first, and the one after its last if there is one.
    /// </summary>
    public IEnumerable<DateOnly> Edges => Last == DateOnly.MaxValue ? [First] : [First, Last.AddDays(1)];

    /// <summary>The days between two ends. Null leaves that end open.</summary>
    public static DayRange Between(DateOnly? first, DateOnly? last) =>
        new(first ?? DateOnly.MinValue, last ?? DateOnly.MaxValue);

    public static DayRange MonthOf(DateOnly day) => new(day.FirstOfMonth(), day.LastOfMonth());

    public bool Contains(DateOnly day) => day >= First && day <= Last;

    /// <summary>The days that this range and another have in common.</summary>
    public DayRange Within(DayRange other)
    {
        var laterFirst = First > other.First ? First : other.First;
        var earlierLast = Last < other.Last ? Last : other.Last;
        return new DayRange(laterFirst, earlierLast);
    }

    /// <summary>The days, in order.</summary>
    public IEnumerable<DateOnly> Each() => Enumerable.Range(First.DayNumber, Count).Select(DateOnly.FromDayNumber);

    public bool Overlaps(DayRange other) => !Within(other).IsEmpty;
}
