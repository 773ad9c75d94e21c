namespace Commonwatt;

/// <summary>A language in which statements are written, by its ISO 639-1 code.</summary>
internal enum Language
{
    En,
    Es,
    De,
    Fr,
}

/// <summary>The settings under <c>[billing]</c>: what a statement adds to a member's bill.</summary>
/// <param name="MonthlyFee">What each member pays the community for a whole month.</param>
/// <param name="VatRate">A share from 0 to 1.</param>
/// <param name="Language">The language of the statements.</param>
internal sealed record BillingRules(decimal MonthlyFee = 0, decimal VatRate = 0, Language Language = Language.En)
{
    /// <summary>The largest fee for a month.</summary>
    public const decimal MaxFee = 1_000_000;

    /// <summary>Whether the community buys the grid's energy itself, and bills it on to its members.</summary>
    public bool BillsGridEnergy { get; init; }

    public static BillingRules From(Settings settings) =>
        new(
            MonthlyFee: settings.Number("billing.monthly_fee", 0, MaxFee) ?? 0,
            VatRate: settings.Number("billing.vat_rate", 0, 1) ?? 0,
            Language: settings.Choice<Language>("billing.language") ?? Language.En
        )
        {
            BillsGridEnergy = settings.Flag("billing.grid_energy") ?? false,
        };
}
