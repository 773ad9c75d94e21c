namespace Commonwatt;

/// <summary>What a secondary tier's price follows, where it is not fixed.</summary>
internal enum PriceBasis
{
    /// <summary>The seller's ask.</summary>
    Ask,

    /// <summary>The buyer's bid.</summary>
    Bid,

    /// <summary>The mean price of the interval's primary market, or the ask if that traded nothing.</summary>
    Primary,
}

/// <summary>How the vulnerable tier or the invited tier is priced.</summary>
/// <param name="Basis">What the price follows.</param>
/// <param name="Fixed">A price that holds in place of that.</param>
internal readonly record struct TierPrice(PriceBasis Basis, Tariff? Fixed = null)
{
    /// <summary>Reads a setting that is a price, <c>ask</c>, or the word for one other basis.</summary>
    public static TierPrice Read(Settings settings, string key, PriceBasis otherBasis)
    {
        var basis = settings.Value(key) is string word ? Keyword.Parse<PriceBasis>(word) : null;
        if (basis == PriceBasis.Ask || basis == otherBasis)
            return new TierPrice(basis.Value);

        var words = $"It may also be \"ask\" or \"{Keyword.Of(otherBasis)}\".";
        return new TierPrice(PriceBasis.Ask, settings.Tariff(key, otherChoices: words));
    }

    /// <summary>
    /// The terms of a tier in an interval, given the mean price of its primary market, if that traded.
    /// </summary>
    public Terms TermsFor(Tier tier, int interval, Price? primaryPrice) =>
        Basis switch
        {
            PriceBasis.Bid => new Terms(Pricing.Bid, tier),
            PriceBasis.Primary => new Terms(Pricing.Ask, tier, OnePrice: primaryPrice),
            _ => new Terms(Pricing.Ask, tier, OnePrice: Fixed?[interval]),
        };
}
