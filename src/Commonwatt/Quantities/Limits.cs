namespace Commonwatt;

/// <summary>Bounds far above real use. They keep every sum inside its integer, and memory within a machine's.</summary>
internal static class Limits
{
    public const int Members = 100_000;
    public const int Intervals = 2_000_000;

    /// <summary>Members times intervals.</summary>
    public const long Readings = 500_000_000;

    /// <summary>One reading, order or battery.</summary>
    public const decimal Kwh = 1_000_000;

    /// <summary>Of a negotiated market.</summary>
    public const int Agents = 1_000_000;

    /// <summary>An agent's or a link's energy in a negotiated market, which may cover a month.</summary>
    public const decimal MarketKwh = 1_000_000_000;

    /// <summary>Per kWh, either side of zero.</summary>
    public const decimal Price = 1_000_000;

    public const decimal Factor = 1_000;
    public const decimal Share = 1_000_000_000;

    public static decimal Within(decimal value, decimal min, decimal max, string name) =>
        value >= min && value <= max
            ? value
            : throw new ArgumentOutOfRangeException(
                name,
                value,
                FormattableString.Invariant($"Must be from {min} to {max}.")
            );
}
