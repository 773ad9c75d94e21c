namespace Commonwatt;

/// <summary>The side of the market that an order is on.</summary>
internal enum Side
{
    Buy,
    Sell,
}
