using NodaTime;

namespace Commonwatt.Files;

/// <summary>
/// Turns the stamps of one series into Unix time. The hour that repeats in autumn is read in file order, whether the
/// file runs forwards or backwards, and whether it has the two hours one after the other or interleaved.
/// </summary>
internal sealed class LocalClock(DateTimeZone zone)
{
    // What the clock showed at the latest stamp outside a repeated hour, and at the latest since then within one.
    private long? lastUnrepeated;
    private long? lastRepeated;

    // Whether the file has turned back within the repeated hour, to go through it again.
    private bool isSecondPass;

    // The Unix times within repeated hours that stamps have been given.
    private readonly HashSet<long> taken = [];

    // The cell that ReadShared saw last, and its time.
    private string? sharedText;
    private long? sharedSecond;

    /// <summary>A Unix time as messages give it: local, with its offset.</summary>
    public static string Text(long second, DateTimeZone zone) => IsoText.Of(Timeline.Local(second, zone));

    /// <summary>The time in a cell, or null after noting what is wrong with it.</summary>
    public long? Read(Table table, int column) =>
        table.Time(column) is { } stamp ? Resolve(stamp, table, column) : null;

    /// <summary>
    /// As <see cref="Read"/>, in a table where neighbouring rows may be for the same time. A repeat is then no sign
    /// that the clocks have gone back.
    /// </summary>
    public long? ReadShared(Table table, int column)
    {
        if (sharedSecond is not null && table[column].SequenceEqual(sharedText))
            return sharedSecond;

        sharedSecond = Read(table, column);
        sharedText = table[column].ToString();
        return sharedSecond;
    }

    /// <summary>The Unix time of a cell's stamp, or null after noting that the clocks skip it.</summary>
    public long? Resolve(Stamp stamp, Table table, int column)
    {
        var second = Resolve(stamp);
        if (second is null)
        {
            table.Reject(
                column,
                $"That time does not exist in {zone.Id}, where the clocks skip it. "
                    + "Correct time_zone, or give the times their offset from UTC."
            );
        }

        return second;
    }

    /// <summary>The Unix time of a stamp, or null if the clocks skip it.</summary>
    public long? Resolve(Stamp stamp)
    {
        var shown = stamp.ClockSecond;
        if (stamp.Offset is { } offset)
            return shown - offset;

        // The mapping counts how often the clocks show this time: never, once or twice.
        var mapping = zone.MapLocal(Instant.FromUnixTimeSeconds(shown).InUtc().LocalDateTime);
        var earlier = shown - mapping.EarlyInterval.WallOffset.Seconds;
        var later = shown - mapping.LateInterval.WallOffset.Seconds;
        if (mapping.Count == 2)
            return ChooseInRepeatedHour(shown, earlier, later);

        lastUnrepeated = shown;
        lastRepeated = null;
        isSecondPass = false;
        return mapping.Count == 1 ? earlier : null;
    }

    /// <summary>
    /// A file that runs forwards has the earlier hour on its first pass, and one that runs backwards the later. Where
    /// the two hours are interleaved, the expected time is taken already, so a stamp gets the other.
    /// </summary>
    private long ChooseInRepeatedHour(long shown, long earlier, long later)
    {
        var runsBackwards = lastUnrepeated > shown;
        var hasTurnedBack = runsBackwards ? shown > lastRepeated : shown < lastRepeated;
        isSecondPass |= hasTurnedBack;
        lastRepeated = shown;

        var expectsEarlier = runsBackwards ? isSecondPass : !isSecondPass;
        var expected = expectsEarlier ? earlier : later;
        var other = expectsEarlier ? later : earlier;
        if (taken.Add(expected))
            return expected;

        // A third stamp is a true repeat, which is for the caller to report.
        return taken.Add(other) ? other : expected;
    }
}
