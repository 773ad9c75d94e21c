namespace Commonwatt;

/// <summary>
/// One local price per interval: the mean of the last served buyer's and the last used seller's grid price.
/// </summary>
public sealed class PriceBased : Design
{
    // In a case folder it may change with the interval.
    private Tariff? agreedPrice;

    /// <inheritdoc/>
    public override string Name => "price-based";

    /// <summary>A price per kWh to use in place of that mean. The same energy is traded.</summary>
    public decimal? FixedPrice
    {
        get => agreedPrice is { IsFlat: true } ? agreedPrice[0].PerKwh : null;
        init
        {
            if (value is { } price)
                agreedPrice = Tariff.Flat(Limits.Within(price, -Limits.Price, Limits.Price, nameof(FixedPrice)));
        }
    }

    internal override IEnumerable<Tariff?> Prices => [agreedPrice];

    internal static PriceBased From(Settings settings) => new() { agreedPrice = AgreedPrice.From(settings).Agreed };

    internal override Market Open(Community community) => new OnePrice(community.Members.Count, agreedPrice);

    /// <summary>Has everyone in an interval trade at the same price.</summary>
    private sealed class OnePrice(int members, Tariff? agreedPrice) : SharingMarket(members)
    {
        protected override void Pay(
            Positions positions,
            Crossing crossing,
            ReadOnlySpan<Order> bought,
            ReadOnlySpan<Order> sold,
            Trades trades
        ) => TradeAt(agreedPrice?[positions.Interval] ?? crossing.Midpoint, bought, sold, trades);
    }
}
