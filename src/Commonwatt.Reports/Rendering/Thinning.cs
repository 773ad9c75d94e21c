namespace Commonwatt.Reports;

/// <summary>Keeps a page small where a series has more points than a chart can show.</summary>
internal static class Thinning
{
    /// <summary>At most so many of the points, evenly spaced and starting with the first.</summary>
    public static List<T> ThinnedTo<T>(this IReadOnlyList<T> points, int most)
    {
        var stride = 1 + points.Count / most;
        return [.. points.Where((_, i) => i % stride == 0)];
    }
}
