namespace Commonwatt;

/// <summary>The surplus is shared pro rata to need, as in Austria's dynamic model and France's default key.</summary>
internal sealed class DynamicKey(Settings settings) : Design
{
    private readonly AgreedPrice price = AgreedPrice.From(settings);

    public override string Name => "dynamic-key";

    internal override Sharer SharedBy => Sharer.Key;

    internal override IEnumerable<Tariff?> Prices => [price.Agreed];

    internal override Market Open(Community community) => new AgreedPriceMarket(community, price);
}
