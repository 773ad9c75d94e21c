using NodaTime;

namespace Commonwatt.Files;

/// <summary>Works out how long each row lasts where a file gives only one time per row, and so tells a gap from a change of step.</summary>
internal static class Steps
{
    /// <summary>This many equal distances in a row are a step. Fewer are more likely missing rows.</summary>
    public const int RowsThatMakeAStep = 8;

    /// <summary>Gives slots, which are in order, their extent. Each comes with its one time as its start, though that may mean its end.</summary>
    public static Slot[] Infer(
        Slot[] slots,
        DateTimeZone zone,
        Findings findings,
        bool byEnd = false,
        int loneSeconds = 3600
    )
    {
        if (
            slots.Length > 1
            && Array.TrueForAll(slots, slot => Timeline.Local(slot.Start, zone).TimeOfDay == TimeSpan.Zero)
        )
        {
            return ByCalendar(slots, zone, byEnd);
        }

        if (byEnd)
            Array.Reverse(slots);
        var distances = new long[Math.Max(0, slots.Length - 1)];
        for (var i = 0; i < distances.Length; i++)
            distances[i] = Math.Abs(slots[i + 1].Start - slots[i].Start);
        var lengths = Lengths(distances, loneSeconds);
        for (var i = 0; i < slots.Length; i++)
        {
            var (time, step, room) = (slots[i].Start, lengths[i], i < distances.Length ? distances[i] : long.MaxValue);
            if (room < step && step % room != 0)
            {
                findings.Error(
                    slots[i + 1].Place,
                    $"the time {IsoText.Of(Timeline.Local(slots[i + 1].Start, zone))} is {DurationText.Of(room)} from the one on "
                        + $"line {slots[i].Place.Line}, but the rows are {DurationText.Of(step)} apart. Correct one of the two."
                );
            }

            slots[i] = byEnd
                ? slots[i] with
                {
                    Start = time - Math.Min(step, room),
                    End = time,
                }
                : slots[i] with
                {
                    End = time + Math.Min(step, room),
                };
        }

        if (byEnd)
            Array.Reverse(slots);
        return slots;
    }

    /// <summary>The step in force at each row, from the distances between rows.</summary>
    private static long[] Lengths(long[] distances, int loneSeconds)
    {
        var (lengths, span) = (new long[distances.Length + 1], distances.Sum());
        for (int first = 0, end = 0; first < distances.Length; first = end)
        {
            while (end < distances.Length && distances[end] == distances[first])
                end++;
            var (rows, distance) = (end - first, distances[first]);
            if (
                distance <= Stamp.SecondsPerDay
                && (rows >= RowsThatMakeAStep || (rows > 1 && 4 * rows * distance >= span))
            )
            {
                lengths.AsSpan(first, rows).Fill(distance);
            }
        }

        var step = Array.Find(lengths, length => length > 0) is > 0 and var known
            ? known
            : distances
                .Where(distance => distance <= Stamp.SecondsPerDay)
                .CountBy(distance => distance)
                .OrderByDescending(count => (count.Value, -count.Key))
                .Select(count => count.Key)
                .FirstOrDefault(loneSeconds);
        for (var i = 0; i < lengths.Length; i++)
        {
            // A file may end on a few finer rows.
            var finer = i == distances.Length && i > 0 && distances[i - 1] < step && step % distances[i - 1] == 0;
            lengths[i] = step =
                lengths[i] > 0 ? lengths[i]
                : finer ? distances[i - 1]
                : step;
        }

        return lengths;
    }

    /// <summary>Rows that all start at local midnight last a day, or a month if they all start one.</summary>
    private static Slot[] ByCalendar(Slot[] slots, DateTimeZone zone, bool byEnd)
    {
        var days = Array.ConvertAll(slots, slot => DateOnly.FromDateTime(Timeline.Local(slot.Start, zone).DateTime));
        var monthly = days.All(day => day.Day == 1);
        long Beside(int i, int sign) =>
            Timeline.StartOfDay(monthly ? days[i].AddMonths(sign) : days[i].AddDays(sign), zone);
        return
        [
            .. slots.Select(
                (slot, i) =>
                    byEnd ? slot with { Start = Beside(i, -1), End = slot.Start } : slot with { End = Beside(i, 1) }
            ),
        ];
    }
}
