namespace Commonwatt;

/// <summary>What an agent is in the market for.</summary>
internal enum Role
{
    /// <summary>It uses energy, and may sell what its own solar panels give.</summary>
    Consumer,

    Producer,

    /// <summary>It only passes energy on.</summary>
    Hub,
}

/// <summary>The kWh that an agent consumes and produces.</summary>
internal readonly record struct EnergyUse(double Consumed, double Produced);

/// <summary>A party to a negotiated market: a row of agents.csv. Prices are per kWh.</summary>
/// <remarks>
/// Its curve is a straight line from <see cref="MinKwh"/> to <see cref="MaxKwh"/>. Along it, what a further kWh is
/// worth to a consumer falls from <see cref="MaxPrice"/> to <see cref="MinPrice"/>, and what it costs a producer rises
/// from <see cref="MinPrice"/> to <see cref="MaxPrice"/>.
/// </remarks>
internal sealed record Agent(string Id, Role Role, string? Class = null)
{
    public double MinKwh { get; init; }

    public double MaxKwh { get; init; }

    public double MinPrice { get; init; }

    public double MaxPrice { get; init; }

    /// <summary>A consumer's own free supply, which may be curtailed.</summary>
    public double SolarKwh { get; init; }

    /// <summary>A producer's true cost per kWh, where its bids leave that out.</summary>
    public double? Lcoe { get; init; }

    public bool IsLowIncome { get; init; }

    /// <summary>A consumer's minimum less its solar. It is negative where the solar more than covers that.</summary>
    public double MinPurchase => MinKwh - SolarKwh;

    /// <summary>Its curve as a solver sees it.</summary>
    public Supply Supply =>
        new(
            Least: Role == Role.Consumer ? -MaxKwh : MinKwh,
            Size: MaxKwh - MinKwh,
            LowPrice: MinPrice,
            HighPrice: MaxPrice,
            Solar: SolarKwh
        );

    /// <summary>This agent as a low-income household, with the curve that the support rules give it.</summary>
    public Agent AsLowIncome(LowIncome home, SupportRules rules)
    {
        var minKwh = rules.MinKwh(home);
        var maxPrice = rules.MaxPrice(home);

        return this with
        {
            IsLowIncome = true,
            MinKwh = (double)minKwh,
            MaxKwh = (double)(rules.MaxKwhFactor * minKwh),
            MaxPrice = (double)maxPrice,
            MinPrice = (double)(rules.MinPriceFactor * maxPrice),
        };
    }

    /// <summary>What it consumes and produces when it puts so many kWh into the market.</summary>
    public EnergyUse UseAt(double injection)
    {
        var (fromCurve, fromSolar) = Supply.Split(injection);
        return Role == Role.Consumer
            ? new EnergyUse(Consumed: MaxKwh - fromCurve, Produced: fromSolar)
            : new EnergyUse(Consumed: 0, Produced: MinKwh + fromCurve);
    }

    /// <summary>The area under a consumer's line from zero, or minus that under a producer's.</summary>
    public double Utility(EnergyUse use)
    {
        // The area under a straight line is its width times its height halfway along.
        var slope = MaxKwh > MinKwh ? (MaxPrice - MinPrice) / (MaxKwh - MinKwh) : 0;
        return Role == Role.Consumer
            ? use.Consumed * (MaxPrice - slope * (use.Consumed / 2 - MinKwh))
            : -use.Produced * (MinPrice + slope * (use.Produced / 2 - MinKwh));
    }

    /// <summary>Its utility when it puts so many kWh into the market.</summary>
    public double UtilityAt(double injection) => Utility(UseAt(injection));
}
