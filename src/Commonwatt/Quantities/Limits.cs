namespace Commonwatt;

/// <summary>Bounds far above real use. They keep every sum inside its integer, and memory within a machine's.</summary>
internal static class Limits
{
    /// <summary>The members of one community.</summary>
    public const int Members = 100_000;

    /// <summary>The intervals of one timeline.</summary>
    public const int Intervals = 2_000_000;

    /// <summary>Members times intervals.</summary>
    public const long Readings = 500_000_000;

    /// <summary>One reading, order or battery.</summary>
    public const decimal Kwh = 1_000_000;

    /// <summary>The agents of one negotiated market.</summary>
    public const int Agents = 1_000_000;

    /// <summary>An agent's or a link's energy in a negotiated market, which may cover a month.</summary>
    public const decimal MarketKwh = 1_000_000_000;

    /// <summary>A price per kWh, on either side of zero.</summary>
    public const decimal Price = 1_000_000;

    /// <summary>A factor on a price or on a plant's output.</summary>
    public const decimal Factor = 1_000;

    /// <summary>A member's weight in a plant or a key.</summary>
    public const decimal Share = 1_000_000_000;

    /// <summary>Returns an argument once it is known to lie within two bounds, both included.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It does not.</exception>
    public static decimal Within(decimal value, decimal min, decimal max, string name)
    {
        if (value >= min && value <= max)
            return value;

        var bounds = FormattableString.Invariant($"Must be from {min} to {max}.");
        throw new ArgumentOutOfRangeException(name, value, bounds);
    }
}
