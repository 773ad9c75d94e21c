namespace Commonwatt;

/// <summary>What one case of the poverty study gives for one draw of its agents.</summary>
/// <param name="Welfare">That of the market with its support.</param>
/// <param name="Deficit">The low-income households' deficit in the free market.</param>
/// <param name="Funding">Who paid for the support.</param>
/// <param name="Free">Each group's figures in the free market.</param>
/// <param name="Final">Each group's figures with the support.</param>
internal sealed record PovertyDraw(
    double Welfare,
    double Deficit,
    Funding Funding,
    Dictionary<AgentGroup, GroupFigures> Free,
    Dictionary<AgentGroup, GroupFigures> Final
)
{
    // It spares a side without any margin a division by zero.
    private const double LeastMargin = 1e-9;

    /// <summary>What consumers give to the support, in per cent of their margin in the free market.</summary>
    public double ConsumersLoss => PercentOfMargin(Funding.Consumers, AgentGroup.Households, AgentGroup.Commerce);

    /// <summary>What producers give to the support, in per cent of their earnings in the free market.</summary>
    public double ProducersLoss => PercentOfMargin(Funding.Producers, AgentGroup.Renewables, AgentGroup.Plant);

    /// <summary>The welfare that the renewables lose, in per cent of what all producers give.</summary>
    public double RenewablesPart
    {
        get
        {
            var lost = Free[AgentGroup.Renewables].Welfare - Final[AgentGroup.Renewables].Welfare;
            return 100 * lost / Funding.Producers;
        }
    }

    public static PovertyDraw Of(Negotiation negotiation) =>
        new(
            negotiation.Final.Welfare,
            negotiation.Free.Deficit,
            negotiation.Final.Funding,
            GroupFigures.ByGroup(negotiation.Free),
            GroupFigures.ByGroup(negotiation.Final)
        );

    /// <summary>What a group of consumers contributes, in per cent of its bills in the free market.</summary>
    public double BillIncrease(AgentGroup consumers) => -100 * Final[consumers].Support / Free[consumers].NetCost;

    /// <summary>What a group of producers contributes per kWh. Its support and its kWh are both negative.</summary>
    public double Levy(AgentGroup producers) => Final[producers].Support / Final[producers].Kwh;

    /// <summary>
    /// A group's margin under the scheme, or its deficit as a negative margin. The tariff moves it by a payment, and
    /// the price intervention by a change of welfare.
    /// </summary>
    public double FinalMargin(AgentGroup group)
    {
        var free = Free[group];
        var final = Final[group];

        var isMovedByPayment = final.Support != 0;
        var change = isMovedByPayment ? final.Support : final.Welfare - free.Welfare;
        return free.Margin - free.Deficit + change;
    }

    private double PercentOfMargin(double amount, AgentGroup one, AgentGroup other) =>
        100 * amount / Math.Max(LeastMargin, Free[one].Margin + Free[other].Margin);
}
