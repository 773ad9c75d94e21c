namespace Commonwatt;

/// <summary>No local market: each member deals with the grid alone. Savings are measured against this.</summary>
public sealed class NoTrade : Design
{
    /// <inheritdoc/>
    public override string Name => "no-trade";

    internal override Market Open(Community community) => new ClosedMarket();

    /// <summary>Makes no trades.</summary>
    private sealed class ClosedMarket : Market
    {
        public override void Clear(Positions positions, Trades trades) { }
    }
}
