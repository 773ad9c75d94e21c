namespace Commonwatt;

/// <summary>Consecutive intervals of a timeline. It is empty if it does not end after its start.</summary>
/// <param name="First">The first interval, counted from 0.</param>
/// <param name="End">The interval after the last.</param>
internal readonly record struct Period(int First, int End)
{
    public int Count => Math.Max(0, End - First);

    public bool Contains(int interval) => interval >= First && interval < End;

    /// <summary>The part of this period that lies within another.</summary>
    public Period Within(Period other) => new(Math.Max(First, other.First), Math.Min(End, other.End));

    /// <summary>The period cut into consecutive parts of a given size. The last may be shorter.</summary>
    public IEnumerable<Period> Chunks(int size)
    {
        for (var first = First; first < End; first += size)
            yield return new Period(first, Math.Min(first + size, End));
    }
}
