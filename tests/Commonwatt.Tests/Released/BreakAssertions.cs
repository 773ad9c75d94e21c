namespace Commonwatt.Tests;

/// <summary>Fails a test with every break in full, where <c>Assert.Empty</c> would cut them short.</summary>
internal static class BreakAssertions
{
    public static void MustBeNone(this IEnumerable<string> breaks)
    {
        var found = breaks.ToList();
        Assert.True(found.Count == 0, string.Join('\n', found));
    }
}
