namespace Commonwatt;

/// <summary>The whole community in one interval: a row of intervals.csv.</summary>
/// <param name="Consumed">What the members used.</param>
/// <param name="Generated">What they and their shares of the plants made.</param>
/// <param name="Traded">What they bought from each other, or shared virtually.</param>
/// <param name="BoughtGrid">What they bought from the grid.</param>
/// <param name="SoldGrid">What they sold to it.</param>
/// <param name="Stored">The charge of all batteries at the interval's end.</param>
/// <param name="Price">The mean local price by volume, or null if nothing was traded.</param>
internal readonly record struct IntervalTotals(
    Energy Consumed,
    Energy Generated,
    Energy Traded,
    Energy BoughtGrid,
    Energy SoldGrid,
    Energy Stored,
    Price? Price
);
