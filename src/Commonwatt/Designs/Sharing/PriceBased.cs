namespace Commonwatt;

/// <summary>
/// One local price per interval: the mean of the last served buyer's and the last used seller's grid price.
/// </summary>
public sealed class PriceBased : Design
{
    /// <inheritdoc/>
    public override string Name => "price-based";

    /// <summary>A price per kWh to use in place of that mean. The same energy is traded.</summary>
    public decimal? FixedPrice
    {
        get;
        init =>
            field = value is { } price ? Limits.Within(price, -Limits.Price, Limits.Price, nameof(FixedPrice)) : null;
    }

    internal static PriceBased From(Settings settings) => new() { FixedPrice = settings.Price("market.price") };

    internal override Market Open(Community community) => new OnePrice(community.Members.Count, Price.Of(FixedPrice));

    /// <summary>Has everyone in an interval trade at the same price.</summary>
    private sealed class OnePrice(int members, Price? fixedPrice) : SharingMarket(members)
    {
        protected override void Pay(
            Positions positions,
            Crossing crossing,
            ReadOnlySpan<Order> bought,
            ReadOnlySpan<Order> sold,
            Trades trades
        ) => TradeAt(fixedPrice ?? crossing.Midpoint, bought, sold, trades);
    }
}
