namespace Commonwatt;

/// <summary>Sharing by a key, whatever the members' own grid prices. Sellers sell pro rata to their surplus.</summary>
internal abstract class KeyMarket(Community community) : Market
{
    private readonly Energy[] bought = new Energy[community.Members.Count];

    public override bool IsMemoryless => true;

    protected Community Community => community;

    public sealed override void Clear(Positions positions, Trades trades)
    {
        Energy need = default,
            surplus = default;
        foreach (var net in positions.Net)
            (need, surplus) = (need + net.PositivePart, surplus + net.NegativePart);
        if (!need.IsPositive || !surplus.IsPositive || PriceOf(positions, need, surplus) is not { } price)
            return;

        Allot(positions, need, surplus, bought);
        var split = new EnergySplit(Energy.Sum(bought), surplus.Micro);
        for (var member = 0; member < bought.Length; member++)
        {
            trades.Buy(member, bought[member], price);
            trades.Sell(member, split.Take(positions.Net[member].NegativePart.Micro), price);
        }
    }

    /// <summary>Null for no trade.</summary>
    protected abstract Price? PriceOf(Positions positions, Energy need, Energy surplus);

    /// <summary>By default, pro rata to need.</summary>
    protected virtual void Allot(Positions positions, Energy need, Energy surplus, Span<Energy> shares)
    {
        var split = new EnergySplit(Energy.Min(need, surplus), need.Micro);
        for (var member = 0; member < shares.Length; member++)
            shares[member] = split.Take(positions.Net[member].PositivePart.Micro);
    }
}

/// <summary>The keys of European rules: by need (Austria's dynamic model, France's default), or up to a fixed share (Austria's static model).</summary>
internal sealed class EuropeanKey(Settings settings, bool isStatic) : Design
{
    private readonly Price? price = Price.Of(settings.Price("market.price"));

    public override string Name => isStatic ? "static-key" : "dynamic-key";

    internal override Market Open(Community community) =>
        new AtOnePrice(
            community,
            price,
            isStatic ? new Weights(community.Members.Select(member => member.Share)) : null
        );

    private sealed class AtOnePrice(Community community, Price? price, Weights? key) : KeyMarket(community)
    {
        protected override Price? PriceOf(Positions positions, Energy need, Energy surplus) =>
            price ?? Price.Midpoint(Community.BuyPrice[positions.Interval], Community.SellPrice[positions.Interval]);

        protected override void Allot(Positions positions, Energy need, Energy surplus, Span<Energy> shares)
        {
            if (key is null)
            {
                base.Allot(positions, need, surplus, shares);
                return;
            }

            var split = new EnergySplit(surplus, Math.Max(1, key.TotalPresent(positions.Away)));
            for (var member = 0; member < shares.Length; member++)
            {
                shares[member] = Energy.Min(
                    split.Take(positions.Away[member] ? 0 : key[member]),
                    positions.Net[member].PositivePart
                );
            }
        }
    }
}

/// <summary>Energy moves as under the dynamic key, at a price that falls from the grid's buy price to its sell price as supply nears demand.</summary>
internal sealed class SupplyDemandRatio : Design
{
    public override string Name => "supply-demand-ratio";

    internal override Market Open(Community community) => new ByRatio(community);

    private sealed class ByRatio(Community community) : KeyMarket(community)
    {
        protected override Price? PriceOf(Positions positions, Energy need, Energy surplus)
        {
            var (buy, sell) = (
                (Community.BuyPrice[positions.Interval] - positions.LocalFee).PerKwh,
                Community.SellPrice[positions.Interval].PerKwh
            );
            var ratio = Math.Min(1, (decimal)surplus.Micro / need.Micro);
            return buy <= sell
                ? null
                : Price.Of(sell > 0 ? buy * sell / ((buy - sell) * ratio + sell) : buy - (buy - sell) * ratio);
        }
    }
}
