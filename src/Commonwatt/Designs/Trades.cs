using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Commonwatt;

/// <summary>Money that a member pays (positive) or receives (negative) without energy in return.</summary>
internal readonly record struct Transfer(int Member, Money Amount);

/// <summary>
/// Energy of a member that counts as shared without being traded, and the incentive that it gets for it.
/// </summary>
internal readonly record struct Reward(int Member, Side Side, Energy Energy, Price Price);

/// <summary>How a design that runs the batteries itself has run them in an interval.</summary>
/// <param name="Open">What each member takes in and gives out after its battery, before trading.</param>
/// <param name="Stored">The charge of all batteries at the end of the interval.</param>
internal readonly record struct BatteryDispatch(Sides Open, Energy Stored);

/// <summary>A design's answer for one interval. It is reset and filled again for the next.</summary>
internal sealed class Trades
{
    private readonly List<Reward> rewards = [];
    private List<Transfer> transfers = [];
    private Trade[] trades = new Trade[16];
    private int count;

    /// <summary>The trades, in the order in which they were made.</summary>
    public ReadOnlySpan<Trade> All => trades.AsSpan(0, count);

    /// <summary>Money that moves between members apart from the trades, as when a bill is pooled.</summary>
    public ReadOnlySpan<Transfer> Transfers => CollectionsMarshal.AsSpan(transfers);

    /// <summary>The incentives for energy that is shared virtually.</summary>
    public ReadOnlySpan<Reward> Rewards => CollectionsMarshal.AsSpan(rewards);

    /// <summary>The energy that members sold and no member bought. It is negative if they bought more.</summary>
    public Energy Imbalance { get; set; }

    /// <summary>The money that members paid and no member received. It is negative if they received more.</summary>
    public Money Margin { get; set; }

    /// <summary>The part of the incentive that no member got.</summary>
    public Money IncentiveKept { get; set; }

    /// <summary>Is set by a design that runs the batteries itself, and is null under any other.</summary>
    public BatteryDispatch? Dispatch { get; set; }

    /// <summary>Adds a trade, unless it is of no energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Trade trade)
    {
        if (count == trades.Length)
            Array.Resize(ref trades, 2 * count);

        // An empty trade is written too, but not counted. That spares a branch which is hard to predict.
        trades[count] = trade;
        count += trade.Energy.Micro != 0 ? 1 : 0;
    }

    /// <summary>Adds a reward, unless it is for no energy.</summary>
    public void Add(Reward reward)
    {
        if (reward.Energy.IsPositive)
            rewards.Add(reward);
    }

    /// <summary>Has a member buy from the market as a whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Buy(int member, Energy energy, Price price) => Add(new Trade(member, Trade.Nobody, energy, price));

    /// <summary>Has a member sell to the market as a whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Sell(int member, Energy energy, Price price) => Add(new Trade(Trade.Nobody, member, energy, price));

    /// <summary>Has a member pay the others.</summary>
    public void Charge(int member, Money amount) => transfers.Add(new Transfer(member, amount));

    /// <summary>Has the others pay a member.</summary>
    public void Credit(int member, Money amount) => Charge(member, -amount);

    /// <summary>Hands the trades and the transfers to another, in place of its own, and is left with none.</summary>
    public void MoveDealsTo(Trades other)
    {
        (trades, other.trades) = (other.trades, trades);
        (transfers, other.transfers) = (other.transfers, transfers);
        other.count = count;

        count = 0;
        transfers.Clear();
    }

    public void Reset()
    {
        count = 0;
        transfers.Clear();
        rewards.Clear();
        Imbalance = Energy.Zero;
        Margin = Money.Zero;
        IncentiveKept = Money.Zero;
        Dispatch = null;
    }
}
