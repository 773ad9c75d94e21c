namespace Commonwatt;

/// <summary>The whole community in one interval. <c>Price</c> is the mean local price by volume, or null with no trade.</summary>
internal readonly record struct IntervalTotals(
    Energy Consumed,
    Energy Generated,
    Energy Traded,
    Energy BoughtGrid,
    Energy SoldGrid,
    Energy Stored,
    Price? Price
);
