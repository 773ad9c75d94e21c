using System.Globalization;
using NodaTime;

namespace Commonwatt;

/// <summary>Equal intervals of real time, seen from a time zone. A local day with a clock change has more or fewer of them.</summary>
public sealed class Timeline
{
    internal const int IsoLength = 33;

    /// <summary>Creates a timeline.</summary>
    /// <param name="start">The start of the first interval.</param>
    /// <param name="step">The length of an interval: whole minutes, up to a day.</param>
    /// <param name="count">The number of intervals: 1 to 2,000,000.</param>
    /// <param name="timeZone">An IANA name, such as <c>Europe/Madrid</c>.</param>
    /// <exception cref="ArgumentException">An argument is out of range, or the time zone is unknown.</exception>
    public Timeline(DateTimeOffset start, TimeSpan step, int count, string timeZone)
        : this(
            start.ToUnixTimeSeconds(),
            WholeMinutes(step),
            count,
            DateTimeZoneProviders.Tzdb.GetZoneOrNull(timeZone)
                ?? throw new ArgumentException($"Unknown time zone \"{timeZone}\".", nameof(timeZone))
        ) { }

    internal Timeline(long firstSecond, int stepSeconds, int count, DateTimeZone zone) =>
        (FirstSecond, StepSeconds, Count, Zone) = (
            firstSecond,
            stepSeconds,
            (int)Limits.Within(count, 1, Limits.Intervals, nameof(count)),
            zone
        );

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

    /// <summary>The start of an interval, counted from 0, with the local offset from UTC.</summary>
    public DateTimeOffset StartOf(int interval) => Local(SecondOf(interval), Zone);

    internal static DateTimeOffset Local(long unixSecond, DateTimeZone zone)
    {
        // DateTimeOffset holds whole minutes, and offsets before standard time had seconds.
        var minutes = zone.GetUtcOffset(Instant.FromUnixTimeSeconds(unixSecond)).Seconds / 60;
        return DateTimeOffset.FromUnixTimeSeconds(unixSecond).ToOffset(TimeSpan.FromMinutes(minutes));
    }

    /// <summary>ISO 8601 to the minute, or to the second if there are any, with the offset.</summary>
    internal static string Iso(DateTimeOffset time) => new(Iso(time, stackalloc char[IsoLength]));

    /// <summary>The round-trip format, which is by far the fastest, without its fraction and without seconds of zero.</summary>
    internal static ReadOnlySpan<char> Iso(DateTimeOffset time, Span<char> buffer)
    {
        time.TryFormat(buffer, out var length, "O", CultureInfo.InvariantCulture);
        var kept = time.Second == 0 ? "yyyy-MM-ddTHH:mm".Length : "yyyy-MM-ddTHH:mm:ss".Length;
        var offset = buffer[(length - "+hh:mm".Length)..length];
        offset.CopyTo(buffer[kept..]);
        return buffer[..(kept + offset.Length)];
    }

    internal static string Iso(DateOnly day) => day.ToString("O", CultureInfo.InvariantCulture);

    internal static long StartOfDay(DateOnly day, DateTimeZone zone) =>
        zone.AtLeniently(LocalDate.FromDateOnly(day).AtMidnight()).ToInstant().ToUnixTimeSeconds();

    internal long SecondOf(int interval) => FirstSecond + (long)interval * StepSeconds;

    internal string Label(int interval) => Iso(StartOf(interval));

    internal DateOnly DayOf(int interval) => DateOnly.FromDateTime(StartOf(interval).DateTime);

    /// <summary>The intervals that start on the given local days, both included. A missing day leaves that end open.</summary>
    internal Period Days(DateOnly? first, DateOnly? last) =>
        new(first is { } from ? FirstFrom(from) : 0, last is { } to && to < LastDay ? FirstFrom(to.AddDays(1)) : Count);

    private int FirstFrom(DateOnly day) =>
        day <= FirstDay ? 0
        : day > LastDay ? Count
        : (int)((StartOfDay(day, Zone) - FirstSecond + StepSeconds - 1) / StepSeconds);

    private static int WholeMinutes(TimeSpan step) =>
        step.Ticks % TimeSpan.TicksPerMinute == 0 && step.TotalMinutes is >= 1 and <= 1440
            ? (int)step.TotalSeconds
            : throw new ArgumentOutOfRangeException(nameof(step), step, "Must be whole minutes, up to a day.");
}
