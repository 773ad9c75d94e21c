namespace Commonwatt;

/// <summary>
/// What a member is charged: an amount before VAT, and its VAT. It is negative if the member is paid.
/// </summary>
internal readonly record struct Charge(decimal Net, decimal Vat)
{
    public decimal Due => Net + Vat;

    public static Charge operator -(Charge a, Charge b) => new(a.Net - b.Net, a.Vat - b.Vat);
}
