namespace Commonwatt;

/// <summary>What a design sees of one interval. Each column has an entry per member, in the order of their ids.</summary>
internal sealed class Positions(int members, Price localFee)
{
    public int Count => members;

    public int Interval { get; set; }

    public Price LocalFee => localFee;

    public Energy[] Consumed { get; } = new Energy[members];

    /// <summary>Own generation plus the share of each plant.</summary>
    public Energy[] Generated { get; } = new Energy[members];

    /// <summary>The need (positive) or surplus (negative) after own generation and battery. Zero for who may not trade.</summary>
    public Energy[] Net { get; } = new Energy[members];

    /// <summary>Who has not yet joined, or has left.</summary>
    public bool[] Away { get; } = new bool[members];

    /// <summary>Who may not trade: those away, and those without a reading.</summary>
    public bool[] CannotTrade { get; } = new bool[members];

    public Price[] BuyPrice { get; } = new Price[members];

    public Price[] SellPrice { get; } = new Price[members];

    /// <summary>Whether any grid price differs from the interval before.</summary>
    public bool PricesChanged { get; set; }

    /// <summary>The most that a local kWh is worth to a member: its grid price less the local fee.</summary>
    public Price Bid(int member) => BuyPrice[member] - localFee;
}
