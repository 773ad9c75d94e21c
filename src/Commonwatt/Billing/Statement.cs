namespace Commonwatt;

/// <summary>
/// What a member owes the community for a month, or is owed by it. Grid energy is the supplier's to bill,
/// unless the community buys it for its members.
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

    /// <summary>The fee for its meters, each for the days on which it held it.</summary>
    public decimal MeterFees { get; init; }

    /// <summary>The local energy that its tariff gives it for nothing.</summary>
    public decimal FreeKwh { get; init; }

    /// <summary>What that takes off <see cref="LocalPaid"/>.</summary>
    public decimal FreeEnergy { get; init; }

    /// <summary>What its tariff's discount takes off the rest.</summary>
    public decimal Discount { get; init; }

    /// <summary>The energy that it shared virtually, as import and as export.</summary>
    public decimal SharedKwh { get; init; }

    /// <inheritdoc cref="Bill.GeneratedKwh"/>
    public decimal GeneratedKwh { get; init; }

    /// <inheritdoc cref="Bill.Incentive"/>
    public decimal Incentive { get; init; }

    /// <summary>A share from 0 to 1.</summary>
    public decimal VatRate { get; init; }

    /// <summary>Its energy from and to the grid, if the community bills that.</summary>
    public GridEnergy? Grid { get; init; }

    /// <summary>What a supplier bills it for grid energy, less what that pays for surplus.</summary>
    public decimal GridCost { get; init; }

    public Benefit Benefit { get; init; }

    /// <summary>What the <see cref="Benefit"/> saved, before VAT and the fees and allowances of its tariff.</summary>
    public decimal Savings { get; init; }

    /// <summary>What the month's energy would have cost without it, the grid's part included.</summary>
    public decimal CostWithoutBenefit => GridCost + Total.Net - BeyondTheBill + Savings;

    /// <summary>The energy bought and sold locally on each day of the month.</summary>
    public IReadOnlyList<DaysTrade> Daily { get; init; } = [];

    /// <summary>Whether some reading in the month is missing or estimated, so that a correction may follow.</summary>
    public bool IsProvisional { get; init; }

    /// <summary>What earlier statements charged for the month, if this one corrects them.</summary>
    public Charge? Before { get; init; }

    /// <summary>
    /// The lines that carry VAT: those charged. What members are paid for surplus, incentives and support carry none.
    /// </summary>
    public decimal Taxed => LocalPaid + Fees + PlantCost + (Grid?.Paid ?? 0) + BeyondTheBill;

    /// <summary>The charge for the whole month.</summary>
    public Charge Total => new(Net: Taxed - Credited, Vat: Money.RoundToCent(VatRate * Taxed));

    /// <summary>What this statement asks for: the total, less what was charged before.</summary>
    public Charge Payable => Total - Before.GetValueOrDefault();

    private decimal Credited => LocalReceived + (Grid?.Received ?? 0) + Incentive + Support;

    /// <summary>The lines that a statement has and a <see cref="Bill"/> has not.</summary>
    private decimal BeyondTheBill => MonthlyFee + MeterFees - FreeEnergy - Discount;
}

/// <summary>What a member took from the grid and fed into it in a month, and the money for each.</summary>
internal sealed record GridEnergy(decimal BoughtKwh, decimal Paid, decimal SoldKwh, decimal Received)
{
    public static GridEnergy Of(Bill bill) =>
        new(bill.BoughtGridKwh, bill.GridPaid, bill.SoldGridKwh, bill.GridReceived);
}
