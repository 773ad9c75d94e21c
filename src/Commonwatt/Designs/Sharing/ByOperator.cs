namespace Commonwatt;

/// <summary>
/// The grid operator has already shared out the energy, and each member buys and sells what its files say. The two
/// sides need not agree, and the community takes the difference.
/// </summary>
internal sealed class ByOperator(Settings settings) : Design
{
    private readonly AgreedPrice price = AgreedPrice.From(settings);

    public override string Name => "operator";

    internal override Sharer SharedBy => Sharer.Operator;

    internal override IEnumerable<Tariff?> Prices => [price.Agreed];

    internal override UnsuitableSetting? UnsuitableFor(Community community, DayRange days)
    {
        if (community.Allocation is not null)
            return null;

        const string Advice =
            "That bills what the grid operator has allocated, but no download says what that is. "
            + "Put EDA's workbook or EDC's file into meters/, or choose a key such as dynamic-key.";
        return new UnsuitableSetting(DesignList.Key, Advice) { IsForLackOfInput = true };
    }

    internal override Market Open(Community community) => new AsAllocated(community, price);

    /// <summary>Makes a trade of each allocation, also for a member who lacks some other reading.</summary>
    private sealed class AsAllocated(Community community, AgreedPrice agreed) : Market
    {
        public override void Clear(Positions positions, Trades trades)
        {
            var price = agreed.In(positions, community);
            var (bought, sold) = positions.Allocated;
            for (var member = 0; member < positions.Count; member++)
            {
                trades.Buy(member, bought[member], price);
                trades.Sell(member, sold[member], price);
            }

            trades.Imbalance = Energy.Sum(sold) - Energy.Sum(bought);
            trades.Margin = -(trades.Imbalance * price);
        }
    }
}
