namespace Commonwatt;

/// <summary>
/// Sharing by a key, at one price for all and whatever the members' own grid prices. The key says what each member in
/// need gets. Sellers supply that pro rata to their surplus.
/// </summary>
internal abstract class KeyMarket(Community community) : Market
{
    private readonly Energy[] bought = new Energy[community.Members.Count];

    public override bool IsMemoryless => true;

    protected Community Community => community;

    public sealed override void Clear(Positions positions, Trades trades)
    {
        var need = Energy.Zero;
        var surplus = Energy.Zero;
        foreach (var net in positions.Net)
        {
            need += net.PositivePart;
            surplus += net.NegativePart;
        }

        if (!need.IsPositive || !surplus.IsPositive)
            return;
        if (PriceOf(positions, need, surplus) is not { } price)
            return;

        Allot(positions, need, surplus, bought);

        var sales = new EnergySplit(Energy.Sum(bought), surplus.Micro);
        for (var member = 0; member < bought.Length; member++)
        {
            trades.Buy(member, bought[member], price);
            trades.Sell(member, sales.Take(positions.Net[member].NegativePart.Micro), price);
        }
    }

    /// <summary>
    /// The interval's price, given the whole need and the whole surplus. Null means that nothing trades.
    /// </summary>
    protected abstract Price? PriceOf(Positions positions, Energy need, Energy surplus);

    /// <summary>Writes what each member buys. By default that is pro rata to need.</summary>
    protected virtual void Allot(Positions positions, Energy need, Energy surplus, Span<Energy> allotted)
    {
        var split = new EnergySplit(Energy.Min(need, surplus), need.Micro);
        for (var member = 0; member < allotted.Length; member++)
            allotted[member] = split.Take(positions.Net[member].PositivePart.Micro);
    }
}

/// <summary>A key's market at an agreed price, or else halfway between the community's two grid prices.</summary>
internal class AgreedPriceMarket(Community community, Price? agreedPrice) : KeyMarket(community)
{
    protected sealed override Price? PriceOf(Positions positions, Energy need, Energy surplus) =>
        agreedPrice ?? Price.Midpoint(Community.BuyPrice[positions.Interval], Community.SellPrice[positions.Interval]);
}
