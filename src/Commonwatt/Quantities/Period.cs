namespace Commonwatt;

/// <summary>The intervals of a timeline from <paramref name="First"/> up to, but not including, <paramref name="End"/>.</summary>
internal readonly record struct Period(int First, int End)
{
    public int Count => Math.Max(0, End - First);

    public Period Within(Period other) => new(Math.Max(First, other.First), Math.Min(End, other.End));

    /// <summary>The period cut into consecutive parts of a given size. The last may be shorter.</summary>
    public IEnumerable<Period> Blocks(int size)
    {
        for (var first = First; first < End; first += size)
            yield return new Period(first, Math.Min(first + size, End));
    }

    public bool Contains(int interval) => interval >= First && interval < End;
}
