namespace Commonwatt;

/// <summary>How one agent fares in a negotiated market.</summary>
/// <param name="Agent">Who.</param>
/// <param name="Consumed">In kWh.</param>
/// <param name="Produced">In kWh. For a consumer, it is the solar that was not curtailed.</param>
/// <param name="MarginalPrice">What a further kWh is worth where the agent is.</param>
/// <param name="Paid">For what it bought, without fees.</param>
/// <param name="Received">For what it sold, without fees.</param>
/// <param name="Fees">On all its trades.</param>
internal sealed record AgentOutcome(
    Agent Agent,
    double Consumed,
    double Produced,
    double MarginalPrice,
    double Paid,
    double Received,
    double Fees
)
{
    /// <summary>What the free market asks of a low-income household beyond its means.</summary>
    public double Deficit { get; init; }

    /// <summary>What another net consumer could spare in the free market, or what a producer earns in it.</summary>
    public double Margin { get; init; }

    /// <summary>The money that a support scheme gives it, which is negative for a contributor.</summary>
    public double Support { get; init; }

    public double SupportPerKwh { get; init; }

    public double Injection => Produced - Consumed;

    public double Utility => Agent.Utility(new EnergyUse(Consumed, Produced));

    public double NetCost => Paid - Received + Fees - Support;

    /// <summary>
    /// Its utility less its net cost. For a producer that is its earnings, at its lcoe if it has one.
    /// </summary>
    public double Welfare => Agent.Lcoe is { } lcoe ? -lcoe * Produced - NetCost : Utility - NetCost;

    /// <summary>
    /// Takes this as its outcome in the free market, and works out its deficit or its margin. These are equations 4.8,
    /// 4.11 and 4.12 of the negotiation thesis.
    /// </summary>
    public AgentOutcome WithDeficitOrMargin()
    {
        if (Agent.Role == Role.Producer)
            return this with { Margin = Math.Max(0, Welfare) };

        var bought = -Injection;
        if (bought < MarketOutcome.Tiny)
            return this;

        var essentialKwh = Math.Max(0, Agent.MinPurchase);
        if (!Agent.IsLowIncome)
            return this with { Margin = Math.Max(0, Agent.MaxPrice - MarginalPrice) * essentialKwh };

        var priceAllIn = NetCost / bought;
        return this with { Deficit = Math.Max(0, priceAllIn - Agent.MaxPrice) * essentialKwh };
    }
}
