namespace Commonwatt;

/// <summary>
/// The members' shares as whole numbers in the same proportions, to about twelve digits of their sum, which is what
/// <see cref="EnergySplit"/> and <see cref="MoneySplit"/> take.
/// </summary>
internal sealed class Weights
{
    private const decimal SufficientTotal = 100_000_000_000;

    // Ten times this is near the most that a decimal holds.
    private const decimal LargestScale = 1e27m;

    private readonly long[] weights;

    public Weights(IEnumerable<decimal> shares)
    {
        var all = shares.ToArray();
        var scale = ScaleFor(all);

        weights = [.. all.Select(share => (long)Math.Round(share * scale))];
        Total = weights.Sum();
    }

    public long Total { get; }

    public long this[int member] => weights[member];

    /// <summary>The total weight of the members who are not away.</summary>
    public long TotalPresent(ReadOnlySpan<bool> away)
    {
        var firstAway = away.IndexOf(true);
        if (firstAway < 0)
            return Total;

        var total = Total;
        for (var member = firstAway; member < away.Length; member++)
        {
            if (away[member])
                total -= weights[member];
        }

        return total;
    }

    /// <summary>
    /// A power of ten, as that keeps the shares that people type exact. It is the smallest that will do, since a
    /// split's remainder grows with the total weight.
    /// </summary>
    private static decimal ScaleFor(decimal[] shares)
    {
        var sum = shares.Sum();
        var scale = 1m;
        while (sum * scale < SufficientTotal && scale < LargestScale && !AreWhole(shares, scale))
            scale *= 10;

        return scale;
    }

    private static bool AreWhole(decimal[] shares, decimal scale) =>
        shares.All(share => decimal.IsInteger(share * scale));
}
