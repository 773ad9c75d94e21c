namespace Commonwatt;

/// <summary>One of the two ends of an arc: its tail, which it starts from, or its head, which it points to.</summary>
/// <param name="Index">
/// Its place among the ends of all arcs. Arc 0 has its tail at 0 and its head at 1, arc 1 at 2 and 3, and so on.
/// </param>
internal readonly record struct ArcEnd(int Index)
{
    /// <summary>The index of its arc.</summary>
    public int Arc => Index >> 1;

    public bool IsTail => (Index & 1) == 0;

    public bool IsHead => (Index & 1) == 1;

    /// <summary>The other end of the same arc.</summary>
    public ArcEnd Opposite => new(Index ^ 1);

    public static ArcEnd TailOf(int arc) => new(2 * arc);

    public static ArcEnd HeadOf(int arc) => new(2 * arc + 1);
}
