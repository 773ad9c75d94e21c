using System.Numerics;
using NodaTime;

namespace Commonwatt.Files;

/// <summary>Chooses the timeline on which series of different steps and periods are settled.</summary>
internal static class CommonTimeline
{
    // A few rows far apart must not cost what a full case does.
    private const int MaxYears = 50,
        SmallCase = 5_000_000,
        MaxCellsPerReading = 200;

    /// <summary>The period of the consumption, in the coarsest step of all readings unless another is asked for.</summary>
    public static Timeline Of(
        IReadOnlyList<Series> consumption,
        IReadOnlyList<Series> generation,
        DateTimeZone zone,
        int? minutes,
        Findings findings
    )
    {
        var lengths = new List<Slot>();
        foreach (var series in consumption.Concat(generation).Where(series => !series.IsIrregular))
        {
            foreach (var slot in series.Slots.Samples)
            {
                if (lengths.Count == 0 || slot.Seconds != lengths[^1].Seconds)
                    lengths.Add(slot);
            }
        }

        if (lengths.Count == 0)
            lengths.Add(new Slot(0, 3600, 0, default));
        var (finest, coarsest) = (lengths.MinBy(slot => slot.Seconds), lengths.MaxBy(slot => slot.Seconds));
        var step =
            60 * minutes
            ?? CommonStep(lengths)
            ?? throw new InputException(
                coarsest.Place,
                $"readings last from {DurationText.Of(finest.Seconds)} to {DurationText.Of(coarsest.Seconds)}, but intervals must be equal, whole minutes and at most a day. Set data.minutes to the step to settle in, such as 60."
            );
        if (minutes is null && finest.Seconds < step)
        {
            findings.Warn(
                coarsest.Place,
                $"the reading lasts {DurationText.Of(coarsest.Seconds)}, so finer ones are summed to steps of {DurationText.Of(step)}. "
                    + "Set data.minutes for another step."
            );
        }

        var (first, last) = (
            consumption.MinBy(series => series.Slots[0].Start)!.Slots[0],
            consumption.MaxBy(series => series.Slots[^1].End)!.Slots[^1]
        );
        var anchor =
            coarsest.Seconds >= step
                ? coarsest.Start
                : Timeline.StartOfDay(DateOnly.FromDateTime(Timeline.Local(first.Start, zone).DateTime), zone);
        var start = first.Start - ((first.Start - anchor) % step + step) % step;
        var count = (last.End - start + step - 1) / step;
        var (cells, given) = (
            count * consumption.Concat(generation).Sum(series => series.Ids.Count),
            consumption.Concat(generation).Sum(series => (long)series.Slots.Count * series.Ids.Count)
        );
        var limit =
            last.End - first.Start > MaxYears * 366L * Stamp.SecondsPerDay ? $"{MaxYears} years"
            : count > Limits.Intervals ? $"{Limits.Intervals} intervals"
            : cells > Limits.Readings ? $"{Limits.Readings} readings"
            : cells > SmallCase && cells / MaxCellsPerReading > given
                ? $"{MaxCellsPerReading} intervals for each reading given"
            : null;
        if (limit is not null)
        {
            throw new InputException(
                last.Place,
                $"the readings run from {IsoText.Of(Timeline.Local(first.Start, zone))} ({first.Place}) to {IsoText.Of(Timeline.Local(last.End, zone))}, "
                    + $"which passes the limit of {limit}. Look for a mistyped year, or split the case by period."
            );
        }

        return new Timeline(start, step, (int)count, zone);
    }

    private static int? CommonStep(List<Slot> lengths)
    {
        var step = lengths.Aggregate(BigInteger.One, (multiple, slot) =>
            multiple * slot.Seconds / BigInteger.GreatestCommonDivisor(multiple, slot.Seconds)
        );
        return step <= Stamp.SecondsPerDay && step % 60 == 0 ? (int)step : null;
    }
}
