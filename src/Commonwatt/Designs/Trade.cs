using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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
[StructLayout(LayoutKind.Auto)]
internal readonly record struct Trade(
    int Buyer,
    int Seller,
    Energy Energy,
    Price Price,
    Tier Tier = Tier.Primary,
    Price Fee = default
)
{
    // Half the size of a nullable number, which counts where millions of trades are written.
    private readonly int holdingPlusOne;

    /// <summary>Stands for the side of a trade that is the market as a whole.</summary>
    public const int Nobody = -1;

    /// <summary>What the seller pays per kWh out of the price, to nobody in the community.</summary>
    public Price SellerFee { get; init; }

    /// <summary>
    /// The meter whose own tariff has priced a one-sided trade, as an index in the community's meters, if one has.
    /// </summary>
    public int? Holding
    {
        get => holdingPlusOne == 0 ? null : holdingPlusOne - 1;
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        init => holdingPlusOne = value + 1 ?? 0;
    }

    /// <summary>The member on a side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int On(Side side) => side == Side.Buy ? Buyer : Seller;
}
