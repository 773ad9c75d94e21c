namespace Commonwatt.Ledger;

/// <summary>Takes an entry's whole numbers as quantities, within bounds that keep sums from overflowing.</summary>
internal static class RecordedNumber
{
    private const decimal MaxMicroKwh = 1e15m;
    private const decimal MaxNanoPerKwh = 1e18m;

    /// <exception cref="ArgumentOutOfRangeException">It is negative, or absurdly large.</exception>
    public static Energy Energy(long micro) => new((long)Limits.Within(micro, 0, MaxMicroKwh, "energy"));

    /// <exception cref="ArgumentOutOfRangeException">It is absurdly far from zero.</exception>
    public static Price Price(long nano) => new((long)Limits.Within(nano, -MaxNanoPerKwh, MaxNanoPerKwh, "price"));
}
