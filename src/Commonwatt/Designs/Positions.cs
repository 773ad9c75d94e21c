namespace Commonwatt;

/// <summary>
/// What a design sees of one interval. Each column has an entry for every member, in the order of their ids, and a
/// design knows a member only by that index. The same columns are filled again for the next interval.
/// </summary>
internal sealed class Positions(int members, Price localFee)
{
    /// <summary>The number of members.</summary>
    public int Count => members;

    /// <summary>The interval's place in the community's timeline.</summary>
    public int Interval { get; set; }

    /// <summary>What the grid charges the buyer for each local kWh.</summary>
    public Price LocalFee => localFee;

    public Energy[] Consumed { get; } = new Energy[members];

    /// <summary>Own generation plus the share of each plant.</summary>
    public Energy[] Generated { get; } = new Energy[members];

    /// <summary>
    /// The need (positive) or surplus (negative) after own generation and battery. It is zero for those who cannot
    /// trade.
    /// </summary>
    public Energy[] Net { get; } = new Energy[members];

    /// <summary>Who has not yet joined, or has left.</summary>
    public bool[] Away { get; } = new bool[members];

    /// <summary>Those who are away, and those without a reading.</summary>
    public bool[] CannotTrade { get; } = new bool[members];

    /// <summary>What each member pays the grid.</summary>
    public Price[] BuyPrice { get; } = new Price[members];

    /// <summary>What the grid pays each member.</summary>
    public Price[] SellPrice { get; } = new Price[members];

    /// <summary>Whether any grid price may differ from those of the interval that was cleared before.</summary>
    public bool PricesChanged { get; set; }

    /// <summary>The most that a local kWh is worth to a member: its grid price less the local fee.</summary>
    public Price BreakEvenPrice(int member) => BuyPrice[member] - localFee;

    /// <summary>
    /// The worst local price at which a member does no worse than with the grid: the highest if it is in need, and
    /// otherwise the lowest.
    /// </summary>
    public Price GridLimit(int member) => Net[member].IsPositive ? BreakEvenPrice(member) : SellPrice[member];
}
