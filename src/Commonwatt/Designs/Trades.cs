using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Commonwatt;

/// <summary>The market in which a trade is made. Only the two-tier auction has more than the first.</summary>
internal enum Tier
{
    Primary,
    Vulnerable,
    Fee,
    Invited,
}

/// <summary>Energy that changes hands locally. A design without pairs leaves one side <see cref="Nobody"/>.</summary>
/// <param name="Buyer">A position in the community's members.</param>
/// <param name="Seller">A position in the community's members.</param>
/// <param name="Energy">How much.</param>
/// <param name="Price">What the buyer pays and the seller receives.</param>
/// <param name="Tier">Where it is made.</param>
/// <param name="Fee">What the buyer pays per kWh on top of the price and the local fee, to neither of them.</param>
internal readonly record struct Trade(
    int Buyer,
    int Seller,
    Energy Energy,
    Price Price,
    Tier Tier = Tier.Primary,
    Price Fee = default
)
{
    public const int Nobody = -1;
}

/// <summary>Money that a member pays (positive) or receives (negative) without energy in return.</summary>
internal readonly record struct Transfer(int Member, Money Amount);

/// <summary>How a design that runs the batteries itself has run them in an interval.</summary>
/// <param name="Net">Each member's need (positive) or surplus (negative) after its battery, before trading.</param>
/// <param name="Stored">The charge of all batteries at the end of the interval.</param>
internal readonly record struct BatteryDispatch(Energy[] Net, Energy Stored);

/// <summary>A design's answer for one interval.</summary>
internal sealed class Trades
{
    private readonly List<Transfer> transfers = [],
        sellerFees = [];
    private Trade[] trades = new Trade[16];
    private int count;

    public ReadOnlySpan<Trade> All => trades.AsSpan(0, count);

    public ReadOnlySpan<Transfer> Transfers => CollectionsMarshal.AsSpan(transfers);

    /// <summary>Fees that sellers pay, to nobody in the community.</summary>
    public ReadOnlySpan<Transfer> SellerFees => CollectionsMarshal.AsSpan(sellerFees);

    /// <summary>Set by a design that runs the batteries itself: each member's position before trading, and the charge of all.</summary>
    public BatteryDispatch? Dispatch { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Trade trade)
    {
        if (count == trades.Length)
            Array.Resize(ref trades, 2 * count);
        trades[count] = trade;
        count += trade.Energy.Micro != 0 ? 1 : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Buy(int member, Energy energy, Price price) => Add(new Trade(member, Trade.Nobody, energy, price));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Sell(int member, Energy energy, Price price) => Add(new Trade(Trade.Nobody, member, energy, price));

    public void Charge(int member, Money amount) => transfers.Add(new Transfer(member, amount));

    public void Credit(int member, Money amount) => Charge(member, -amount);

    public void ChargeSellerFee(int member, Money amount) => sellerFees.Add(new Transfer(member, amount));

    public void Reset()
    {
        count = 0;
        transfers.Clear();
        sellerFees.Clear();
    }
}
