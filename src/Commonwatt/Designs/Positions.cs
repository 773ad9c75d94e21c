namespace Commonwatt;

/// <summary>
/// What a design sees of one interval. Each column has an entry for every member, in the order of their ids, and a
/// design knows a member only by that index. The same columns are filled again for the next interval.
/// </summary>
/// <param name="members">The number of members.</param>
/// <param name="areNetted">Whether a member has at most one of a need and a surplus.</param>
internal sealed class Positions(int members, bool areNetted)
{
    /// <summary>The number of members.</summary>
    public int Count => members;

    /// <inheritdoc cref="Community.Netting"/>
    public bool AreNetted => areNetted;

    /// <summary>The interval's place in the community's timeline.</summary>
    public int Interval { get; set; }

    /// <summary>What the grid charges the buyer for each local kWh.</summary>
    public Price LocalFee { get; set; }

    public Energy[] Consumed { get; } = new Energy[members];

    /// <summary>Own generation plus the share of each plant.</summary>
    public Energy[] Generated { get; } = new Energy[members];

    /// <summary>What each member still needs. It is zero for those who cannot trade.</summary>
    public Energy[] Need { get; } = new Energy[members];

    /// <summary>What each member has to spare. It is zero for those who cannot trade.</summary>
    public Energy[] Surplus { get; } = new Energy[members];

    /// <summary>The needs and the surpluses together.</summary>
    public Sides Open => new(Need, Surplus);

    /// <summary>
    /// What the grid operator says each member bought and sold locally. It is zero if it says nothing.
    /// </summary>
    public Sides Allocated { get; } = new(members);

    /// <summary>Who has not yet joined, or has left.</summary>
    public bool[] Away { get; } = new bool[members];

    /// <summary>Those who are away, and those without a reading.</summary>
    public bool[] CannotTrade { get; } = new bool[members];

    /// <summary>What each member pays the grid.</summary>
    public Price[] BuyPrice { get; } = new Price[members];

    /// <summary>What the grid pays each member.</summary>
    public Price[] SellPrice { get; } = new Price[members];

    /// <summary>Whether any grid price, or the fee, may differ from the interval that was cleared before.</summary>
    public bool PricesChanged { get; set; }

    /// <summary>The needs, or the surpluses.</summary>
    public Energy[] On(Side side) => side == Side.Buy ? Need : Surplus;

    /// <summary>A member's need less its surplus.</summary>
    public Energy Net(int member) => Need[member] - Surplus[member];

    /// <summary>The most that a local kWh is worth to a member: its grid price less the local fee.</summary>
    public Price BreakEvenPrice(int member) => BuyPrice[member] - LocalFee;

    /// <summary>The worst local price at which a member does no worse than with the grid.</summary>
    public Price GridLimit(Side side, int member) => side == Side.Buy ? BreakEvenPrice(member) : SellPrice[member];

    /// <summary>
    /// Writes what the grid must supply and take, given what trading has left of the needs and surpluses. Either may be
    /// negative, where a member has traded more than it had.
    /// </summary>
    public void LeaveToGrid(Sides left, Sides withGrid)
    {
        if (AreNetted)
            Columns.Net(left, withGrid);
        else
            Columns.MoveNegatives(left, withGrid);
    }
}
