namespace Commonwatt.Tests;

/// <summary>A copy of a cleared interval, which stays as it is when the loop moves on.</summary>
/// <param name="Net">Each member's need before trading. A surplus is negative.</param>
/// <param name="Trades">The market's trades.</param>
internal sealed record WatchedInterval(Energy[] Net, Trade[] Trades)
{
    public static WatchedInterval CopyOf(ClearedInterval interval) =>
        new(
            [.. Enumerable.Range(0, interval.Positions.Count).Select(interval.Positions.Net)],
            [.. interval.Trades.All]
        );
}
