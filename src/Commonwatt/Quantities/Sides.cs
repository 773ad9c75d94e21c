namespace Commonwatt;

/// <summary>
/// Two columns with an amount for each member: energy that it takes in, and energy that it gives out.
/// </summary>
/// <param name="Buy">Such as its needs, or what it buys from the grid.</param>
/// <param name="Sell">Such as its surpluses, or what it sells to the grid.</param>
internal readonly record struct Sides(Energy[] Buy, Energy[] Sell)
{
    /// <summary>Two columns of zeros.</summary>
    public Sides(int members)
        : this(new Energy[members], new Energy[members]) { }

    public void CopyTo(Sides other)
    {
        Buy.CopyTo(other.Buy, 0);
        Sell.CopyTo(other.Sell, 0);
    }
}
