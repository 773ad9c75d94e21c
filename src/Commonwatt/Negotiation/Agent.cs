namespace Commonwatt;

internal enum Role
{
    Consumer,
    Producer,
    Hub,
}

/// <summary>A party to a negotiated market, in kWh and prices per kWh. Its curve is a straight line between its limits.</summary>
internal sealed record Agent(string Id, Role Role, string? Class = null)
{
    public double MinKwh { get; init; }

    public double MaxKwh { get; init; }

    public double MinPrice { get; init; }

    public double MaxPrice { get; init; }

    public double SolarKwh { get; init; }

    /// <summary>A producer's true cost per kWh, where its bids leave that out.</summary>
    public double? Lcoe { get; init; }

    public bool IsLowIncome { get; init; }

    public Supply Supply =>
        new(Role == Role.Consumer ? -MaxKwh : MinKwh, MaxKwh - MinKwh, MinPrice, MaxPrice, SolarKwh);

    /// <summary>This agent as a low-income household, with the curve that the support rules give it.</summary>
    public Agent AsLowIncome(LowIncome home, SupportRules rules) =>
        this with
        {
            IsLowIncome = true,
            MinKwh = (double)rules.MinKwh(home),
            MaxKwh = (double)(rules.MaxKwhFactor * rules.MinKwh(home)),
            MaxPrice = (double)rules.MaxPrice(home),
            MinPrice = (double)(rules.MinPriceFactor * rules.MaxPrice(home)),
        };

    /// <summary>What it consumes and produces when it puts so much into the market.</summary>
    public (double Consumed, double Produced) Activity(double injection)
    {
        var (curve, solar) = Supply.Split(injection);
        return Role == Role.Consumer ? (MaxKwh - curve, solar) : (0, MinKwh + curve);
    }

    /// <summary>The area under a consumer's line from zero, or minus that under a producer's.</summary>
    public double Utility(double consumed, double produced)
    {
        var slope = MaxKwh > MinKwh ? (MaxPrice - MinPrice) / (MaxKwh - MinKwh) : 0;
        return Role == Role.Consumer
            ? consumed * (MaxPrice - slope * (consumed / 2 - MinKwh))
            : -produced * (MinPrice + slope * (produced / 2 - MinKwh));
    }

    public double Utility(double injection)
    {
        var (consumed, produced) = Activity(injection);
        return Utility(consumed, produced);
    }
}
