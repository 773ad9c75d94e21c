using System.Collections;

namespace Commonwatt.Files;

/// <summary>A list of slots. Evenly spaced ones are kept as one run, so that a regular file takes no memory for each row.</summary>
internal sealed class Slots : IReadOnlyList<Slot>
{
    private readonly List<Run> runs = [];
    private readonly List<int> firsts = [];

    public int Count { get; private set; }

    /// <summary>The first two slots of each run. The rest have their length, and go on at their pace.</summary>
    public IEnumerable<Slot> Samples => runs.SelectMany(run => run.Count > 1 ? [run[0], run[1]] : (Slot[])[run[0]]);

    public Slot this[int index]
    {
        get
        {
            var run = firsts.BinarySearch(index) is var found && found < 0 ? ~found - 1 : found;
            return runs[run][index - firsts[run]];
        }
    }

    public void Add(Slot slot)
    {
        var last = Count == 0 ? null : runs[^1];
        if (last?.Count == 1)
            (last.Seconds, last.Lines) = (slot.Start - last.First.Start, slot.Place.Line - last.First.Place.Line);
        if (last is not null && last[last.Count] == slot)
            last.Count++;
        else
            Add(new Run(slot));
        Count++;
    }

    /// <summary>
    /// If the slots rise by one step of under a day, in runs of more than so many with gaps between, the same with each
    /// lasting that step. Else null.
    /// </summary>
    public Slots? Evenly(int fewest)
    {
        var (even, end) = (new Slots(), long.MinValue);
        foreach (var run in runs)
        {
            if (
                run.Count <= fewest
                || run.Seconds != runs[0].Seconds
                || run.Seconds is <= 0 or >= Stamp.SecondsPerDay
                || run.First.Start < end
            )
            {
                return null;
            }

            even.Add(run with { First = run.First with { End = run.First.Start + run.Seconds } });
            (even.Count, end) = (even.Count + run.Count, run[run.Count].Start);
        }

        return even;
    }

    /// <summary>The first slot for which something holds, or null.</summary>
    public Slot? Find(Func<Slot, bool> holds)
    {
        foreach (var slot in this)
        {
            if (holds(slot))
                return slot;
        }

        return null;
    }

    public IEnumerator<Slot> GetEnumerator()
    {
        foreach (var run in runs)
        {
            for (var i = 0; i < run.Count; i++)
                yield return run[i];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private void Add(Run run)
    {
        runs.Add(run);
        firsts.Add(Count);
    }

    private sealed record Run(Slot First)
    {
        public int Count = 1,
            Lines;
        public long Seconds;

        public Slot this[int i] =>
            new(
                First.Start + i * Seconds,
                First.End + i * Seconds,
                First.Row + i,
                First.Place with
                {
                    Line = First.Place.Line + i * Lines,
                },
                First.Estimated
            );
    }
}
