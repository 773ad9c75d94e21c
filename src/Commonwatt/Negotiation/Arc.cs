namespace Commonwatt;

/// <summary>A one-way connection between two nodes of a <see cref="Network"/>.</summary>
/// <param name="From">The node that sells, at the arc's tail.</param>
/// <param name="To">The node that buys, at the arc's head.</param>
/// <param name="SellerFee">What the seller pays per kWh.</param>
/// <param name="BuyerFee">What the buyer pays per kWh.</param>
/// <param name="Capacity">The most kWh that it carries.</param>
internal readonly record struct Arc(
    int From,
    int To,
    double SellerFee = 0,
    double BuyerFee = 0,
    double Capacity = double.PositiveInfinity
)
{
    public double Fee => SellerFee + BuyerFee;

    public bool IsLimited => double.IsFinite(Capacity);
}
