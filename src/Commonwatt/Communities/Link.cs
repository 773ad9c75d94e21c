namespace Commonwatt;

/// <summary>Permission for one party to sell to another in a negotiated market: a row of links.csv.</summary>
/// <param name="Seller">The id or the class of those who may sell.</param>
/// <param name="Buyer">The id or the class of those who may buy.</param>
/// <param name="SellerFee">What the seller pays per kWh.</param>
/// <param name="BuyerFee">What the buyer pays per kWh.</param>
/// <param name="Capacity">The most kWh for each pair of a seller and a buyer.</param>
internal sealed record Link(
    string Seller,
    string Buyer,
    double SellerFee = 0,
    double BuyerFee = 0,
    double Capacity = double.PositiveInfinity
);
