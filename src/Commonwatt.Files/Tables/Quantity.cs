namespace Commonwatt.Files;

/// <summary>The range and precision of a kind of number.</summary>
internal sealed record Quantity(int Places, long PerOne, decimal Min, decimal Max)
{
    public static Quantity Kwh { get; } = new(Energy.Places, Energy.PerKwh, 0, Limits.Kwh);

    /// <summary>In a unit that may be as small as a watt, or a register's count.</summary>
    public static Quantity Metered { get; } = new(Energy.Places, Energy.PerKwh, 0, 1000 * Limits.Kwh);

    public static Quantity PricePerKwh { get; } = new(Price.Places, Price.PerOne, -Limits.Price, Limits.Price);

    public long MaxUnits { get; } = (long)(Max * PerOne);
}
