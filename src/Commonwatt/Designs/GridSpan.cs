namespace Commonwatt;

/// <summary>
/// The prices between which a local kWh is worth trading in an interval, for members with the community's grid prices.
/// </summary>
/// <param name="Low">What the grid would pay a seller.</param>
/// <param name="High">What it would charge a buyer, less the local fee.</param>
internal readonly record struct GridSpan(Price Low, Price High)
{
    /// <summary>
    /// Whether a local kWh costs buyer and seller together more than they would lose through the grid.
    /// </summary>
    public bool IsLoss => High < Low;

    public static GridSpan Of(Community community, Positions positions) =>
        new(community.SellPrice[positions.Interval], community.BuyPrice[positions.Interval] - positions.LocalFee);
}
