using NodaTime;

namespace Commonwatt.Files;

/// <summary>
/// Turns the stamps of one series into Unix time. The hour that repeats in autumn is read in file order, whether the
/// file runs forwards or backwards, and whether it has the two hours one after the other or interleaved.
/// </summary>
internal sealed class LocalClock(DateTimeZone zone)
{
    private readonly HashSet<long> taken = [];
    private long? lastClear,
        lastRepeated;
    private bool secondPass;
    private (string? Text, long? Second) shared;

    /// <summary>The time in a cell, or null after noting what is wrong with it.</summary>
    public long? Read(Table table, int column) =>
        table.Time(column) is { } stamp ? Resolve(stamp, table, column) : null;

    public long? Resolve(Stamp stamp, Table table, int column)
    {
        var second = Resolve(stamp);
        if (second is null)
        {
            table.Reject(
                column,
                $"That time does not exist in {zone.Id}, where the clocks skip it. Correct time_zone, or give the times their offset from UTC."
            );
        }

        return second;
    }

    /// <summary>As <see cref="Read"/>, in a table where neighbouring rows may be for the same time.</summary>
    public long? ReadShared(Table table, int column)
    {
        if (!table[column].SequenceEqual(shared.Text) || shared.Second is null)
            shared = (table[column].ToString(), Read(table, column));
        return shared.Second;
    }

    /// <summary>The Unix time of a stamp, or null if the clocks skip it.</summary>
    public long? Resolve(Stamp stamp)
    {
        var clock = stamp.ClockSecond;
        if (stamp.Offset is { } offset)
            return clock - offset;
        var mapping = zone.MapLocal(Instant.FromUnixTimeSeconds(clock).InUtc().LocalDateTime);
        var (early, late) = (
            clock - mapping.EarlyInterval.WallOffset.Seconds,
            clock - mapping.LateInterval.WallOffset.Seconds
        );
        if (mapping.Count < 2)
        {
            (lastClear, lastRepeated, secondPass) = (clock, null, false);
            return mapping.Count == 1 ? early : null;
        }

        var backwards = lastClear > clock;
        secondPass |= backwards ? clock > lastRepeated : clock < lastRepeated;
        lastRepeated = clock;
        var (likely, other) = secondPass == backwards ? (early, late) : (late, early);
        return taken.Add(likely) || !taken.Add(other) ? likely : other;
    }
}
