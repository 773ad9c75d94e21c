using System.Globalization;

namespace Commonwatt;

/// <summary>A price per kWh, exact to a billionth of the currency. It may be zero or negative.</summary>
/// <param name="Nano">Billionths of the currency per kWh.</param>
internal readonly record struct Price(long Nano)
{
    /// <summary>The decimal places that are kept.</summary>
    public const int Places = 9;

    /// <summary>The units of <see cref="Nano"/> in a price of one per kWh.</summary>
    public const long PerOne = 1_000_000_000;

    public static Price Zero => default;

    public decimal PerKwh => (decimal)Nano / PerOne;

    public static Price Of(decimal perKwh) => new(FixedPoint.From(perKwh, PerOne));

    public static Price? Of(decimal? perKwh) => perKwh is { } value ? Of(value) : null;

    /// <summary>The mean of two prices, rounded down.</summary>
    public static Price Midpoint(Price a, Price b) => new((a.Nano + b.Nano) >> 1);

    public static Price Min(Price a, Price b) => a < b ? a : b;

    public static Price Max(Price a, Price b) => a > b ? a : b;

    /// <summary>The price per kWh, for solvers, analysis and charts. Bills never use it.</summary>
    public double ToDouble() => (double)Nano / PerOne;

    public static Price operator +(Price a, Price b) => new(a.Nano + b.Nano);

    public static Price operator -(Price a, Price b) => new(a.Nano - b.Nano);

    public static Price operator *(Price a, Factor factor) => new(factor.Times(a.Nano));

    public static bool operator <(Price a, Price b) => a.Nano < b.Nano;

    public static bool operator >(Price a, Price b) => a.Nano > b.Nano;

    public static bool operator <=(Price a, Price b) => a.Nano <= b.Nano;

    public static bool operator >=(Price a, Price b) => a.Nano >= b.Nano;

    public override string ToString() => PerKwh.ToString(CultureInfo.InvariantCulture);
}
