using NodaTime;

namespace Commonwatt;

/// <summary>
/// Equal intervals of real time, seen from a time zone. A local day with a clock change has more or fewer of them.
/// </summary>
public sealed class Timeline
{
    /// <summary>Creates a timeline.</summary>
    /// <param name="start">The start of the first interval.</param>
    /// <param name="step">The length of an interval: whole minutes, up to a day.</param>
    /// <param name="count">The number of intervals: 1 to 2,000,000.</param>
    /// <param name="timeZone">An IANA name, such as <c>Europe/Madrid</c>.</param>
    /// <exception cref="ArgumentException">An argument is out of range, or the time zone is unknown.</exception>
    public Timeline(DateTimeOffset start, TimeSpan step, int count, string timeZone)
        : this(start.ToUnixTimeSeconds(), CheckedSeconds(step), count, KnownZone(timeZone)) { }

    internal Timeline(long firstSecond, int stepSeconds, int count, DateTimeZone zone)
    {
        FirstSecond = firstSecond;
        StepSeconds = stepSeconds;
        Count = (int)Limits.Within(count, 1, Limits.Intervals, nameof(count));
        Zone = zone;
    }

    /// <summary>The number of intervals.</summary>
    public int Count { get; }

    /// <summary>The length of an interval.</summary>
    public TimeSpan Step => TimeSpan.FromSeconds(StepSeconds);

    /// <summary>The IANA name of the time zone.</summary>
    public string TimeZone => Zone.Id;

    internal DateTimeZone Zone { get; }

    /// <summary>The first interval's start, in Unix time.</summary>
    internal long FirstSecond { get; }

    internal int StepSeconds { get; }

    internal DateOnly FirstDay => DayOf(0);

    internal DateOnly LastDay => DayOf(Count - 1);

    /// <summary>The local days that it covers, in whole or in part.</summary>
    internal DayRange AllDays => new(FirstDay, LastDay);

    /// <summary>The start of an interval, counted from 0, with the local offset from UTC.</summary>
    public DateTimeOffset StartOf(int interval) => Local(SecondOf(interval), Zone);

    /// <summary>The day on which a moment of Unix time falls in a zone.</summary>
    internal static DateOnly LocalDay(long unixSecond, DateTimeZone zone) =>
        DateOnly.FromDateTime(Local(unixSecond, zone).DateTime);

    /// <summary>A moment of Unix time, as the clocks of a zone show it.</summary>
    internal static DateTimeOffset Local(long unixSecond, DateTimeZone zone)
    {
        // DateTimeOffset holds whole minutes, and offsets before standard time had seconds.
        var minutes = zone.GetUtcOffset(Instant.FromUnixTimeSeconds(unixSecond)).Seconds / 60;
        return DateTimeOffset.FromUnixTimeSeconds(unixSecond).ToOffset(TimeSpan.FromMinutes(minutes));
    }

    /// <summary>
    /// When a local day starts, in Unix time. Where the clocks skip midnight, it is when they have jumped.
    /// </summary>
    internal static long StartOfDay(DateOnly day, DateTimeZone zone)
    {
        var midnight = LocalDate.FromDateOnly(day).AtMidnight();
        return zone.AtLeniently(midnight).ToInstant().ToUnixTimeSeconds();
    }

    /// <summary>The start of an interval, in Unix time.</summary>
    internal long SecondOf(int interval) => FirstSecond + (long)interval * StepSeconds;

    /// <summary>The local start of an interval, as messages give it.</summary>
    internal string Label(int interval) => IsoText.Of(StartOf(interval));

    /// <summary>The local day on which an interval starts.</summary>
    internal DateOnly DayOf(int interval) => LocalDay(SecondOf(interval), Zone);

    /// <summary>The intervals that start on the given local days, both included. Null leaves that end open.</summary>
    internal Period Days(DateOnly? firstDay, DateOnly? lastDay)
    {
        var first = firstDay is { } from ? FirstIntervalFrom(from) : 0;
        var end = lastDay is { } to && to < LastDay ? FirstIntervalFrom(to.AddDays(1)) : Count;
        return new Period(first, end);
    }

    /// <summary>The intervals that start on some local days.</summary>
    internal Period Days(DayRange days) => Days(days.First, days.Last);

    /// <summary>The local days on which the intervals of a period start.</summary>
    internal DayRange DaysOf(Period period) => new(DayOf(period.First), DayOf(period.End - 1));

    /// <summary>As much of an interval's local month as the timeline covers.</summary>
    internal Period MonthAround(int interval) => Days(DayRange.MonthOf(DayOf(interval)));

    /// <summary>Whether a period leaves out intervals of its first or last month.</summary>
    internal bool CutsAMonth(Period period) =>
        MonthAround(period.First).First < period.First || MonthAround(period.End - 1).End > period.End;

    private static int CheckedSeconds(TimeSpan step)
    {
        var isWholeMinutes = step.Ticks % TimeSpan.TicksPerMinute == 0;
        if (!isWholeMinutes || step <= TimeSpan.Zero || step > TimeSpan.FromDays(1))
            throw new ArgumentOutOfRangeException(nameof(step), step, "Must be whole minutes, up to a day.");

        return (int)step.TotalSeconds;
    }

    private static DateTimeZone KnownZone(string timeZone) =>
        DateTimeZoneProviders.Tzdb.GetZoneOrNull(timeZone)
        ?? throw new ArgumentException($"Unknown time zone \"{timeZone}\".", nameof(timeZone));

    /// <summary>The first interval that starts on a day or later, or <see cref="Count"/> if none does.</summary>
    private int FirstIntervalFrom(DateOnly day)
    {
        if (day <= FirstDay)
            return 0;
        if (day > LastDay)
            return Count;

        // The division rounds up, as an interval that spans midnight belongs to the day before.
        var secondsToMidnight = StartOfDay(day, Zone) - FirstSecond;
        return (int)((secondsToMidnight + StepSeconds - 1) / StepSeconds);
    }
}
