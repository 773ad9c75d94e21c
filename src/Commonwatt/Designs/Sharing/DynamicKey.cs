namespace Commonwatt;

/// <summary>The surplus is shared pro rata to need, as in Austria's dynamic model and France's default key.</summary>
/// <param name="price">The agreed price, if there is one.</param>
internal sealed class DynamicKey(Price? price) : Design
{
    public override string Name => "dynamic-key";

    public static DynamicKey From(Settings settings) => new(Price.Of(settings.Price("market.price")));

    internal override Market Open(Community community) => new AgreedPriceMarket(community, price);
}
