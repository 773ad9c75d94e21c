namespace Commonwatt;

/// <summary>
/// Energy moves as under the dynamic key, at a price that falls from the grid's buy price to its sell price as supply
/// nears demand.
/// </summary>
internal sealed class SupplyDemandRatio : Design
{
    public override string Name => "supply-demand-ratio";

    internal override Sharer SharedBy => Sharer.Key;

    internal override Market Open(Community community) => new ByRatio(community);

    /// <summary>Prices each interval by its ratio of surplus to need.</summary>
    private sealed class ByRatio(Community community) : KeyMarket(community)
    {
        protected override Price? PriceOf(Positions positions, Energy need, Energy surplus)
        {
            var span = GridSpan.Of(Community, positions);
            var buy = span.High.PerKwh;
            var sell = span.Low.PerKwh;
            if (buy <= sell)
                return null;

            // The price is the harmonic mean of the two, weighted by the ratio. That needs both to be positive, so
            // otherwise it falls in a straight line between the same ends.
            var ratio = Math.Min(1, (decimal)surplus.Micro / need.Micro);
            if (sell > 0)
                return Price.Of(buy * sell / ((buy - sell) * ratio + sell));

            return Price.Of(buy - (buy - sell) * ratio);
        }
    }
}
