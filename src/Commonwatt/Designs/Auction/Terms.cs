namespace Commonwatt;

/// <summary>How an auction prices its trades: the setting <c>auction.settlement</c>.</summary>
internal enum Pricing
{
    /// <summary>The mean of the highest accepted ask and the lowest accepted bid, for all.</summary>
    Midpoint,

    /// <summary>The highest accepted ask, for all.</summary>
    ClearingPrice,

    /// <summary>Each pair's bid.</summary>
    Bid,

    /// <summary>Each pair's ask.</summary>
    Ask,

    /// <summary>The price at which supply meets demand, or the middle of such prices.</summary>
    Equilibrium,
}

/// <summary>The terms on which a matched bid and ask trade.</summary>
/// <param name="Pricing">Prices each pair by its own two limits, unless there is one price for all.</param>
/// <param name="Tier">Where the trades are booked.</param>
/// <param name="FeeShare">The buyer's fee, as a share of the price.</param>
/// <param name="OnePrice">The price for all, if there is one.</param>
internal readonly record struct Terms(
    Pricing Pricing,
    Tier Tier = Tier.Primary,
    Factor FeeShare = default,
    Price? OnePrice = null
)
{
    public Trade TradeBetween(in Order bid, in Order ask, Energy energy)
    {
        var price = OnePrice ?? PriceOfPair(bid.Price, ask.Price);

        // A share of a negative price would have the operator pay the buyer.
        var fee = FeeShare == default || price < Price.Zero ? Price.Zero : price * FeeShare;
        return new Trade(bid.Member, ask.Member, energy, price, Tier, fee);
    }

    private Price PriceOfPair(Price bid, Price ask) =>
        Pricing switch
        {
            Pricing.Bid => bid,
            Pricing.Midpoint => Price.Midpoint(bid, ask),
            _ => ask,
        };
}
