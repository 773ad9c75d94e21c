namespace Commonwatt;

/// <summary>An amount before VAT, and its VAT.</summary>
internal readonly record struct Charge(decimal Net, decimal Vat)
{
    public decimal Due => Net + Vat;

    public static Charge operator -(Charge a, Charge b) => new(a.Net - b.Net, a.Vat - b.Vat);
}

/// <summary>What a member owes the community for a month, or is owed by it. Grid energy is the supplier's to bill.</summary>
/// <param name="Member">Whose it is.</param>
/// <param name="Month">Its first day.</param>
/// <param name="Days">The days with readings on which the member belonged.</param>
internal sealed record Statement(Member Member, DateOnly Month, (DateOnly First, DateOnly Last) Days)
{
    public decimal BoughtKwh { get; init; }

    public decimal SoldKwh { get; init; }

    public decimal LocalPaid { get; init; }

    public decimal LocalReceived { get; init; }

    public decimal Fees { get; init; }

    public decimal PlantCost { get; init; }

    public decimal Support { get; init; }

    public decimal MonthlyFee { get; init; }

    public decimal VatRate { get; init; }

    /// <summary>What the supplier bills for grid energy, less what it pays for surplus.</summary>
    public decimal GridCost { get; init; }

    /// <summary>What trading saved, before the monthly fee and VAT.</summary>
    public decimal Savings { get; init; }

    /// <summary>Energy bought and sold locally on each day of the month.</summary>
    public IReadOnlyList<Traded> Daily { get; init; } = [];

    public bool IsProvisional { get; init; }

    /// <summary>What earlier statements charged for the month, if this one corrects them.</summary>
    public Charge? Before { get; init; }

    /// <summary>VAT is on what is charged. What members are paid for their surplus, and support, carry none.</summary>
    public decimal Taxed => LocalPaid + Fees + PlantCost + MonthlyFee;

    public Charge Total =>
        new(Taxed - LocalReceived - Support, Math.Round(VatRate * Taxed, 2, MidpointRounding.AwayFromZero));

    public Charge Payable => Total - (Before ?? default);
}

internal readonly record struct Traded(double Bought, double Sold);
