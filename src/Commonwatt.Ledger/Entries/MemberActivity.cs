namespace Commonwatt.Ledger;

/// <summary>One member's side of a trade. It does not name the other side.</summary>
/// <param name="Tier">Where the trade was made.</param>
/// <param name="Side">Whether the member bought or sold.</param>
/// <param name="Energy">How much.</param>
/// <param name="Price">What the buyer paid the seller.</param>
/// <param name="Fee">What a buyer paid per kWh on top, with the local fee. It is zero for a seller.</param>
internal readonly record struct TradeSide(Tier Tier, Side Side, Energy Energy, Price Price, Price Fee);

/// <summary>What one member did in the market in an interval. It is reset and filled again for the next.</summary>
internal sealed class MemberActivity
{
    public List<RecordedOrder> Orders { get; } = [];

    public List<TradeSide> Trades { get; } = [];

    public List<Reward> Rewards { get; } = [];

    /// <summary>What it paid other members without energy in return, or received if negative.</summary>
    public Money Transfer { get; set; }

    public Money SellerFees { get; set; }

    public void Reset()
    {
        Orders.Clear();
        Trades.Clear();
        Rewards.Clear();
        Transfer = Money.Zero;
        SellerFees = Money.Zero;
    }
}
