namespace Commonwatt;

/// <summary>A member's battery. A value out of range throws <see cref="ArgumentOutOfRangeException"/>.</summary>
public sealed record Battery
{
    internal const decimal MinEfficiency = 0.01m;

    /// <summary>The most that it holds: 0 to 1,000,000 kWh.</summary>
    public required decimal CapacityKwh
    {
        get;
        init => field = Limits.Within(value, 0, Limits.Kwh, nameof(CapacityKwh));
    }

    /// <summary>The most that it takes in or gives out, in kW. By default there is no limit.</summary>
    public decimal? PowerKw
    {
        get;
        init => field = value is { } kw ? Limits.Within(kw, 0, Limits.Kwh, nameof(PowerKw)) : null;
    }

    /// <summary>Its first charge as a share of capacity: 0 to 1, by default 0.3.</summary>
    public decimal Start
    {
        get;
        init => field = Limits.Within(value, 0, 1, nameof(Start));
    } = 0.3m;

    /// <summary>Its round-trip efficiency: 0.01 to 1, by default 1. The loss is taken on charging.</summary>
    public decimal Efficiency
    {
        get;
        init => field = Limits.Within(value, MinEfficiency, 1, nameof(Efficiency));
    } = 1;
}
