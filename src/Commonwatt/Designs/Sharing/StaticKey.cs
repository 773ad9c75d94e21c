namespace Commonwatt;

/// <summary>
/// Each member may buy up to a fixed share of the surplus, as in Austria's static model. What it does not need of its
/// share goes to the grid, not to the others.
/// </summary>
/// <param name="price">The agreed price, if there is one.</param>
internal sealed class StaticKey(Price? price) : Design
{
    public override string Name => "static-key";

    public static StaticKey From(Settings settings) => new(Price.Of(settings.Price("market.price")));

    internal override Market Open(Community community) => new ByShare(community, price);

    /// <summary>Allots by the shares of the members who are present.</summary>
    private sealed class ByShare(Community community, Price? price) : AgreedPriceMarket(community, price)
    {
        private readonly Weights key = new(community.Members.Select(member => member.Share));

        protected override void Allot(Positions positions, Energy need, Energy surplus, Span<Energy> allotted)
        {
            var split = new EnergySplit(surplus, key.TotalPresent(positions.Away));
            for (var member = 0; member < allotted.Length; member++)
            {
                var share = split.Take(positions.Away[member] ? 0 : key[member]);
                allotted[member] = Energy.Min(share, positions.Net[member].PositivePart);
            }
        }
    }
}
