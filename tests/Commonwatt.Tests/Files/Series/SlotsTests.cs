using NodaTime;

namespace Commonwatt.Tests;

/// <summary>Slots that are kept as runs must behave as a plain list of them does.</summary>
public class SlotsTests
{
    private static readonly List<Slot[]> Lists = DrawLists(count: 2000, new Random(4));

    [Fact]
    public void Slots_come_back_as_they_were_in_order_and_by_index()
    {
        foreach (var list in Lists)
        {
            Slots slots = [.. list];

            Assert.Equal(list, slots);
            Assert.Equal(list, Enumerable.Range(0, list.Length).Select(index => slots[index]));
        }
    }

    [Fact]
    public void Evenly_spaced_slots_last_as_long_as_they_do_row_by_row()
    {
        var evenLists = 0;
        foreach (var list in Lists)
        {
            Slots slots = [.. list];
            if (slots.WithEvenStep() is not { } even)
                continue;

            var findings = new Findings();
            var rowByRow = Files.Steps.Infer([.. list], DateTimeZone.Utc, findings);

            Assert.Equal(rowByRow, even);
            Assert.False(findings.HasErrors);
            evenLists++;
        }

        // The draw must give many lists of each kind.
        Assert.InRange(evenLists, 200, 1800);
    }

    private static List<Slot[]> DrawLists(int count, Random random) =>
        [.. Enumerable.Range(0, count).Select(_ => DrawList(random))];

    /// <summary>Quarter-hours on one line after another, with an odd distance or an empty line now and then.</summary>
    private static Slot[] DrawList(Random random)
    {
        var slots = new Slot[random.Next(1, 60)];
        var start = 1_750_000_500L;
        var line = 2;

        for (var row = 0; row < slots.Length; row++)
        {
            var minutesOn = random.Next(30) == 0 ? 5 * random.Next(1, 9) : 15;
            var linesOn = random.Next(60) == 0 ? 2 : 1;

            start += minutesOn * Stamp.SecondsPerMinute;
            line += linesOn;
            slots[row] = new Slot(start, End: start, row, new Place("table.csv", line));
        }

        return slots;
    }
}
