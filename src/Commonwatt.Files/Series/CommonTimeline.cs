using System.Numerics;
using NodaTime;

namespace Commonwatt.Files;

/// <summary>Chooses the timeline on which series of different steps and periods are settled.</summary>
internal static class CommonTimeline
{
    // A few rows far apart must not cost what a full case does. A cell is one column's value in one interval.
    private const int MaxYears = 50;
    private const int CellsOfSmallCase = 5_000_000;
    private const int MaxCellsPerReading = 200;

    /// <summary>
    /// The period of the consumption, in the coarsest step of all readings unless <paramref name="minutes"/> asks for
    /// another.
    /// </summary>
    /// <exception cref="InputException">No step suits all readings, or the timeline would pass a limit.</exception>
    public static Timeline Of(
        IReadOnlyList<Series> consumption,
        IReadOnlyList<Series> generation,
        DateTimeZone zone,
        int? minutes,
        Findings findings
    )
    {
        List<Series> all = [.. consumption, .. generation];
        var samples = SlotOfEachDuration(all);
        var coarsest = samples.MaxBy(slot => slot.Seconds);
        var step = minutes is null ? ChooseStep(samples, coarsest, findings) : minutes.Value * Stamp.SecondsPerMinute;

        var first = consumption.MinBy(series => series.Slots[0].Start)!.Slots[0];
        var last = consumption.MaxBy(series => series.Slots[^1].End)!.Slots[^1];

        // Intervals line up with the coarsest readings, which then stay whole. Longer ones line up with midnight.
        var boundary = coarsest.Seconds >= step ? coarsest.Start : MidnightBefore(first.Start, zone);
        var start = RoundDown(first.Start, step, boundary);
        var intervals = (last.End - start + step - 1) / step;

        if (LimitPassed(all, intervals, seconds: last.End - first.Start) is { } limit)
        {
            throw new InputException(
                last.Place,
                $"the readings run from {LocalClock.Text(first.Start, zone)} ({first.Place}) "
                    + $"to {LocalClock.Text(last.End, zone)}, which passes the limit of {limit}. "
                    + "Look for a mistyped year, or split the case by period."
            );
        }

        return new Timeline(start, step, (int)intervals, zone);
    }

    /// <summary>
    /// A slot for each change of duration in the series. If no series sets a step, an hour is assumed.
    /// </summary>
    private static List<Slot> SlotOfEachDuration(List<Series> all)
    {
        var samples = new List<Slot>();
        foreach (var series in all.Where(series => !series.IsIrregular))
        {
            foreach (var slot in series.Slots.Samples)
            {
                if (samples.Count == 0 || slot.Seconds != samples[^1].Seconds)
                    samples.Add(slot);
            }
        }

        if (samples.Count == 0)
            samples.Add(new Slot(Start: 0, End: Stamp.SecondsPerHour, Row: 0, Place: default));

        return samples;
    }

    /// <summary>The shortest step into which readings of every duration can be summed.</summary>
    private static int ChooseStep(List<Slot> samples, Slot coarsest, Findings findings)
    {
        var finest = samples.MinBy(slot => slot.Seconds);
        var multiple = LeastCommonMultiple(samples);
        if (multiple > Stamp.SecondsPerDay || multiple % Stamp.SecondsPerMinute != 0)
        {
            throw new InputException(
                coarsest.Place,
                $"readings last from {DurationText.Of(finest.Seconds)} to {DurationText.Of(coarsest.Seconds)}, "
                    + "but intervals must be equal, whole minutes and at most a day. "
                    + "Set data.minutes to the step to settle in, such as 60."
            );
        }

        var step = (int)multiple;
        if (finest.Seconds < step)
        {
            findings.Warn(
                coarsest.Place,
                $"the reading lasts {DurationText.Of(coarsest.Seconds)}, "
                    + $"so finer ones are summed to steps of {DurationText.Of(step)}. "
                    + "Set data.minutes for another step."
            );
        }

        return step;
    }

    /// <summary>The least common multiple of the durations. With many odd ones it can overflow a long.</summary>
    private static BigInteger LeastCommonMultiple(List<Slot> slots)
    {
        var multiple = BigInteger.One;
        foreach (var slot in slots)
            multiple = multiple * slot.Seconds / BigInteger.GreatestCommonDivisor(multiple, slot.Seconds);

        return multiple;
    }

    private static long MidnightBefore(long second, DateTimeZone zone) =>
        Timeline.StartOfDay(Timeline.LocalDay(second, zone), zone);

    /// <summary>
    /// The latest time, up to a given one, that is a whole number of steps before or after a boundary.
    /// </summary>
    private static long RoundDown(long second, int step, long boundary)
    {
        var excess = (second - boundary) % step;
        if (excess < 0)
            excess += step;

        return second - excess;
    }

    /// <summary>The limit that such a timeline would pass, in words, or null if it keeps to all.</summary>
    private static string? LimitPassed(List<Series> all, long intervals, long seconds)
    {
        if (seconds > MaxYears * 366L * Stamp.SecondsPerDay)
            return $"{MaxYears} years";

        if (intervals > Limits.Intervals)
            return $"{Limits.Intervals} intervals";

        var cells = intervals * all.Sum(series => series.Ids.Count);
        if (cells > Limits.Readings)
            return $"{Limits.Readings} readings";

        var readingsGiven = all.Sum(series => (long)series.Slots.Count * series.Ids.Count);
        if (cells > CellsOfSmallCase && cells / MaxCellsPerReading > readingsGiven)
            return $"{MaxCellsPerReading} intervals for each reading given";

        return null;
    }
}
