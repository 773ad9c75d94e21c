namespace Commonwatt;

/// <summary>
/// What a member owes the community for a month, or is owed by it. Grid energy is the supplier's to bill.
/// </summary>
/// <param name="Member">Whose it is.</param>
/// <param name="Month">The month's first day.</param>
/// <param name="FirstDay">The first day with readings on which the member belonged.</param>
/// <param name="LastDay">The last such day.</param>
internal sealed record Statement(Member Member, DateOnly Month, DateOnly FirstDay, DateOnly LastDay)
{
    /// <inheritdoc cref="Bill.BoughtLocalKwh"/>
    public decimal BoughtKwh { get; init; }

    /// <inheritdoc cref="Bill.SoldLocalKwh"/>
    public decimal SoldKwh { get; init; }

    /// <inheritdoc cref="Bill.LocalPaid"/>
    public decimal LocalPaid { get; init; }

    /// <inheritdoc cref="Bill.LocalReceived"/>
    public decimal LocalReceived { get; init; }

    /// <inheritdoc cref="Bill.Fees"/>
    public decimal Fees { get; init; }

    /// <inheritdoc cref="Bill.PlantCost"/>
    public decimal PlantCost { get; init; }

    /// <inheritdoc cref="Bill.Support"/>
    public decimal Support { get; init; }

    /// <summary>The community's fee, for the part of the month in which the member belonged.</summary>
    public decimal MonthlyFee { get; init; }

    /// <summary>A share from 0 to 1.</summary>
    public decimal VatRate { get; init; }

    /// <summary>What the supplier bills for grid energy, less what it pays for surplus.</summary>
    public decimal GridCost { get; init; }

    /// <summary>What trading saved, before the monthly fee and VAT.</summary>
    public decimal Savings { get; init; }

    /// <summary>What the month's energy would have cost without the local market, the grid's part included.</summary>
    public decimal CostNoTrade => GridCost + Total.Net - MonthlyFee + Savings;

    /// <summary>The energy bought and sold locally on each day of the month.</summary>
    public IReadOnlyList<DaysTrade> Daily { get; init; } = [];

    /// <summary>Whether some reading in the month is missing or estimated, so that a correction may follow.</summary>
    public bool IsProvisional { get; init; }

    /// <summary>What earlier statements charged for the month, if this one corrects them.</summary>
    public Charge? Before { get; init; }

    /// <summary>
    /// The lines that carry VAT: those charged. What members are paid for surplus, and support, carry none.
    /// </summary>
    public decimal Taxed => LocalPaid + Fees + PlantCost + MonthlyFee;

    /// <summary>The charge for the whole month.</summary>
    public Charge Total => new(Net: Taxed - LocalReceived - Support, Vat: Money.RoundToCent(VatRate * Taxed));

    /// <summary>What this statement asks for: the total, less what was charged before.</summary>
    public Charge Payable => Total - Before.GetValueOrDefault();
}
