using NodaTime;

namespace Commonwatt.Files;

/// <summary>
/// Works out how long each row lasts where a file gives only one time for each. A wide distance between two rows may be
/// a gap, or a change to a longer step. It counts as a step only if it repeats, which gaps rarely do.
/// </summary>
internal static class Steps
{
    /// <summary>This many equal distances in a row are a step. Fewer are more likely missing rows.</summary>
    public const int RowsThatMakeAStep = 8;

    /// <summary>Gives slots their extent, in place, and returns them.</summary>
    /// <param name="slots">In time order, each with its one time as its start.</param>
    /// <param name="zone">The zone whose days and months the rows may stand for.</param>
    /// <param name="findings">Gets an error for each time that is out of step.</param>
    /// <param name="byEnd">Whether that time is in truth the row's end.</param>
    /// <param name="loneSeconds">How long a row lasts if no other is within a day of it.</param>
    public static Slot[] Infer(
        Slot[] slots,
        DateTimeZone zone,
        Findings findings,
        bool byEnd = false,
        int loneSeconds = Stamp.SecondsPerHour
    )
    {
        if (slots.Length > 1 && Array.TrueForAll(slots, slot => IsMidnight(slot.Start, zone)))
            return ByCalendar(slots, zone, byEnd);

        // A row reaches from its time toward the next row, or toward the one before if times are ends. With the rows
        // in reverse, the second case is the first.
        if (byEnd)
            Array.Reverse(slots);

        var durations = Durations(slots, loneSeconds, zone, findings);
        for (var i = 0; i < slots.Length; i++)
        {
            var edge = byEnd ? slots[i].Start - durations[i] : slots[i].Start + durations[i];
            slots[i] = WithOtherEdge(slots[i], edge, byEnd);
        }

        if (byEnd)
            Array.Reverse(slots);

        return slots;
    }

    private static bool IsMidnight(long second, DateTimeZone zone) =>
        Timeline.Local(second, zone).TimeOfDay == TimeSpan.Zero;

    /// <summary>Rows that all start at local midnight last a day, or a month if they all start one.</summary>
    private static Slot[] ByCalendar(Slot[] slots, DateTimeZone zone, bool byEnd)
    {
        var days = Array.ConvertAll(slots, slot => Timeline.LocalDay(slot.Start, zone));
        var isMonthly = days.All(day => day.Day == 1);
        var direction = byEnd ? -1 : 1;

        for (var i = 0; i < slots.Length; i++)
        {
            var otherDay = isMonthly ? days[i].AddMonths(direction) : days[i].AddDays(direction);
            slots[i] = WithOtherEdge(slots[i], Timeline.StartOfDay(otherDay, zone), byEnd);
        }

        return slots;
    }

    /// <summary>Makes a slot reach from its one time to another, which is its start if that time is its end.</summary>
    private static Slot WithOtherEdge(Slot slot, long edge, bool byEnd)
    {
        var start = byEnd ? edge : slot.Start;
        var end = byEnd ? slot.Start : edge;

        return new Slot(start, end, slot.Row, slot.Place, slot.Estimated);
    }

    /// <summary>Each row lasts the step that is in force, unless the next row comes sooner.</summary>
    private static long[] Durations(Slot[] slots, int loneSeconds, DateTimeZone zone, Findings findings)
    {
        var distances = new long[Math.Max(0, slots.Length - 1)];
        for (var i = 0; i < distances.Length; i++)
            distances[i] = Math.Abs(slots[i + 1].Start - slots[i].Start);

        var durations = StepsInForce(distances, loneSeconds);
        for (var i = 0; i < distances.Length; i++)
        {
            var step = durations[i];
            if (distances[i] >= step)
                continue;

            // A row that divides the step is a finer reading. Any other is a mistyped time.
            durations[i] = distances[i];
            if (step % distances[i] != 0)
            {
                findings.Error(
                    slots[i + 1].Place,
                    $"the time {LocalClock.Text(slots[i + 1].Start, zone)} is {DurationText.Of(distances[i])} "
                        + $"from the one on line {slots[i].Place.Line}, "
                        + $"but the rows are {DurationText.Of(step)} apart. Correct one of the two."
                );
            }
        }

        return durations;
    }

    /// <summary>
    /// The step at each row, of which there is one more than there are distances. A step holds until another is
    /// evident, and the first also holds for the rows before it.
    /// </summary>
    private static long[] StepsInForce(long[] distances, int loneSeconds)
    {
        var evident = EvidentSteps(distances);
        var step = Array.Find(evident, found => found is not null) ?? CommonestDistance(distances) ?? loneSeconds;

        var steps = new long[distances.Length + 1];
        for (var i = 0; i < distances.Length; i++)
        {
            step = evident[i] ?? step;
            steps[i] = step;
        }

        // A file may end on a few finer rows.
        var endsFiner = distances.Length > 0 && distances[^1] < step && step % distances[^1] == 0;
        steps[^1] = endsFiner ? distances[^1] : step;
        return steps;
    }

    /// <summary>Keeps each distance that repeats often enough to be a step, and has null for the others.</summary>
    private static long?[] EvidentSteps(long[] distances)
    {
        var evident = new long?[distances.Length];
        var totalSeconds = distances.Sum();

        var first = 0;
        while (first < distances.Length)
        {
            var distance = distances[first];
            var repeats = 1;
            while (first + repeats < distances.Length && distances[first + repeats] == distance)
                repeats++;

            // In a short file, fewer will do if they take up a quarter of its time.
            var isMuchOfFile = repeats > 1 && 4 * repeats * distance >= totalSeconds;
            if (distance <= Stamp.SecondsPerDay && (repeats >= RowsThatMakeAStep || isMuchOfFile))
                evident.AsSpan(first, repeats).Fill(distance);

            first += repeats;
        }

        return evident;
    }

    /// <summary>The commonest distance of at most a day. Of several that are equally common, the shortest.</summary>
    private static long? CommonestDistance(long[] distances)
    {
        var counts = distances
            .Where(distance => distance <= Stamp.SecondsPerDay)
            .CountBy(distance => distance)
            .ToList();
        if (counts.Count == 0)
            return null;

        var highestCount = counts.Max(count => count.Value);
        return counts.Where(count => count.Value == highestCount).Min(count => count.Key);
    }
}
