namespace Commonwatt;

/// <summary>The totals of one month of support on metered data.</summary>
/// <param name="Month">Its first day.</param>
/// <param name="Deficit">What the low-income households could not afford in it.</param>
/// <param name="Consumers">What the other net buyers gave.</param>
/// <param name="Producers">What the net sellers gave.</param>
/// <param name="Public">What public money paid.</param>
/// <param name="Unpaid">What stays unpaid at its end, of this month and of earlier ones.</param>
internal sealed record SupportMonth(
    DateOnly Month,
    decimal Deficit,
    decimal Consumers,
    decimal Producers,
    decimal Public,
    decimal Unpaid
)
{
    public decimal Paid => Consumers + Producers + Public;
}
