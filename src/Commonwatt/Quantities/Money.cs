using System.Globalization;

namespace Commonwatt;

/// <summary>
/// An amount of money. Its unit is that of an energy times a price, so no product or sum is ever rounded.
/// </summary>
/// <param name="Femto">Units of 10^-15 of the currency.</param>
internal readonly record struct Money(Int128 Femto)
{
    /// <summary>The units of <see cref="Femto"/> in one of the currency.</summary>
    public const long PerOne = Energy.PerKwh * Price.PerOne;

    /// <summary>A smaller amount rounds to nothing on a bill, so the analyses count it as none.</summary>
    public const double HalfCent = 0.005;

    private const long PerCent = PerOne / 100;

    public static Money Zero => default;

    public bool IsNegative => Femto < 0;

    /// <summary>The exact amount. It is converted in two parts, since all its units may not fit in a decimal.</summary>
    public decimal Amount => (decimal)(Femto / PerOne) + (decimal)(Femto % PerOne) / PerOne;

    /// <summary>The amount to the nearest cent.</summary>
    public decimal Rounded => RoundToCent(Amount);

    /// <summary>Rounds an amount to the nearest cent, and a half cent away from zero, as on an invoice.</summary>
    public static decimal RoundToCent(decimal amount) => Math.Round(amount, 2, MidpointRounding.AwayFromZero);

    /// <summary>The amounts to the cent, adding up to their rounded total.</summary>
    public static decimal[] RoundTogether(IEnumerable<Money> amounts)
    {
        var cents = Rounding.Together([.. amounts.Select(amount => amount.Femto)], PerCent);
        return [.. cents.Select(count => (decimal)count / 100)];
    }

    /// <summary>The amount, for analysis and charts. Bills never use it.</summary>
    public double ToDouble() => (double)Femto / PerOne;

    public static Money operator +(Money a, Money b) => new(a.Femto + b.Femto);

    public static Money operator -(Money a, Money b) => new(a.Femto - b.Femto);

    public static Money operator -(Money a) => new(-a.Femto);

    /// <summary>The price per kWh at which a positive amount of energy costs this much.</summary>
    public static Price operator /(Money a, Energy positive) => new(FixedPoint.Divide(a.Femto, positive.Micro));

    public override string ToString() => Amount.ToString(CultureInfo.InvariantCulture);
}
