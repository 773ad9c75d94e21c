namespace Commonwatt;

/// <summary>The market in which a trade is made. Only the two-tier auction has more than the first.</summary>
internal enum Tier
{
    Primary,

    /// <summary>For households in energy poverty.</summary>
    Vulnerable,

    /// <summary>For buyers who pay an access fee.</summary>
    Fee,

    /// <summary>For a seller's own guests.</summary>
    Invited,
}

/// <summary>Energy that changes hands locally. A design without pairs leaves one side <see cref="Nobody"/>.</summary>
/// <param name="Buyer">An index in the community's members.</param>
/// <param name="Seller">An index in the community's members.</param>
/// <param name="Energy">How much.</param>
/// <param name="Price">What the buyer pays and the seller receives.</param>
/// <param name="Tier">Where it is made.</param>
/// <param name="Fee">
/// What the buyer pays per kWh on top of the price and the local fee. The seller does not get it.
/// </param>
internal readonly record struct Trade(
    int Buyer,
    int Seller,
    Energy Energy,
    Price Price,
    Tier Tier = Tier.Primary,
    Price Fee = default
)
{
    /// <summary>Stands for the side of a trade that is the market as a whole.</summary>
    public const int Nobody = -1;
}
