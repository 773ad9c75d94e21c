using System.Globalization;

namespace Commonwatt;

/// <summary>An amount of money in the unit of an energy times a price, so that no product or sum is ever rounded.</summary>
internal readonly record struct Money(Int128 Femto)
{
    public const long PerOne = Energy.PerKwh * Price.PerOne;
    private const long PerCent = PerOne / 100;

    public static Money Zero => default;

    public bool IsPositive => Femto > 0;

    public bool IsNegative => Femto < 0;

    public decimal Amount => (decimal)(Femto / PerOne) + (decimal)(Femto % PerOne) / PerOne;

    /// <summary>The amount to the nearest cent.</summary>
    public decimal Rounded => Math.Round(Amount, 2, MidpointRounding.AwayFromZero);

    public static Money Sum(IEnumerable<Money> amounts) => amounts.Aggregate(Zero, (sum, amount) => sum + amount);

    /// <summary>The amounts to the cent, adding up to their rounded total.</summary>
    public static decimal[] RoundTogether(IEnumerable<Money> amounts) =>
        [
            .. Rounding
                .Together([.. amounts.Select(amount => amount.Femto)], PerCent)
                .Select(cents => (decimal)cents / 100),
        ];

    /// <summary>The amount, for analysis and charts. Bills never use it.</summary>
    public double ToDouble() => (double)Femto / PerOne;

    public static Money operator +(Money a, Money b) => new(a.Femto + b.Femto);

    public static Money operator -(Money a, Money b) => new(a.Femto - b.Femto);

    public static Money operator -(Money a) => new(-a.Femto);

    public static Price operator /(Money a, Energy positive) => new(FixedPoint.Divide(a.Femto, positive.Micro));

    public override string ToString() => Amount.ToString(CultureInfo.InvariantCulture);
}
