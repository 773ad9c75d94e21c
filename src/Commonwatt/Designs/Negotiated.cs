namespace Commonwatt;

/// <summary>
/// A negotiated market in every interval. A member in need is a consumer whose kWh are worth its grid price, and one
/// with a surplus a producer whose kWh cost what the grid would pay for them.
/// </summary>
internal sealed class Negotiated : Design
{
    public override string Name => "negotiated";

    internal override Market Open(Community community) =>
        community.Links is { } links ? new LinkedMarket(community, links) : new AllToAll(community.Members.Count);

    /// <summary>With everyone linked for free, the optimum is where the two curves cross.</summary>
    private sealed class AllToAll(int members) : SharingMarket(members)
    {
        protected override Crossing Cross(ReadOnlySpan<Order> demand, ReadOnlySpan<Order> supply) =>
            Curve.AtEquilibrium(base.Cross(demand, supply), demand, supply);

        protected override void Pay(
            Positions positions,
            Crossing crossing,
            ReadOnlySpan<Order> bought,
            ReadOnlySpan<Order> sold,
            Trades trades
        ) => TradeAt(crossing.Midpoint, bought, sold, trades);
    }
}
