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
internal readonly record struct TierPrice(PriceBasis Basis, Price? Fixed = null)
{
    /// <summary>Reads a setting that is a number, <c>ask</c>, or the word for one other basis.</summary>
    public static TierPrice Read(Settings settings, string key, PriceBasis otherBasis)
    {
        if (settings.Value(key) is not string word || Settings.ParseNumber(word) is not null)
            return new TierPrice(PriceBasis.Ask, Price.Of(settings.Price(key)));

        var basis = Keyword.Parse<PriceBasis>(word);
        if (basis != PriceBasis.Ask && basis != otherBasis)
            settings.Reject(key, $"Give it a number, \"ask\" or \"{Keyword.Of(otherBasis)}\".");

        return new TierPrice(basis ?? PriceBasis.Ask);
    }

    /// <summary>
    /// The terms of a tier in an interval, given the mean price of its primary market, if that traded.
    /// </summary>
    public Terms TermsFor(Tier tier, Price? primaryPrice) =>
        Basis switch
        {
            PriceBasis.Bid => new Terms(Pricing.Bid, tier),
            PriceBasis.Primary => new Terms(Pricing.Ask, tier, OnePrice: primaryPrice),
            _ => new Terms(Pricing.Ask, tier, OnePrice: Fixed),
        };
}
