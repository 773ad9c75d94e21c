namespace Commonwatt;

/// <summary>The settlements of the two-tier paper's tables, for one design under one set of rules.</summary>
/// <param name="ByPricing">With the vulnerable tier and then the fee tier, under each of the paper's pricings.</param>
/// <param name="WithInvitedTier">With the invited tier in place of the fee tier, at the clearing price.</param>
internal sealed record TwoTierRuns(Dictionary<Pricing, Settlement> ByPricing, Settlement WithInvitedTier)
{
    private static readonly Pricing[] Pricings = [Pricing.ClearingPrice, Pricing.Bid, Pricing.Ask];

    public Settlement AtClearingPrice => ByPricing[Pricing.ClearingPrice];

    public static TwoTierRuns Of(
        Community community,
        Settings settings,
        string design,
        AuctionRules rules,
        SettlementOptions options
    )
    {
        var settlements = Work.Map(Pricings, pricing => Settle(pricing, lastTier: Tier.Fee));
        var withInvitedTier = Settle(Pricing.ClearingPrice, lastTier: Tier.Invited);
        return new TwoTierRuns(Pricings.Zip(settlements).ToDictionary(), withInvitedTier);

        Settlement Settle(Pricing pricing, Tier lastTier)
        {
            string[] tiers = [Keyword.Of(Tier.Vulnerable), Keyword.Of(lastTier)];
            var chosen = settings.With(
                (DesignList.Key, design),
                ("auction.rules", Keyword.Of(rules)),
                (TwoTier.SettlementKey, Keyword.Of(pricing)),
                ("auction.tiers", tiers)
            );
            return community.Settle(DesignList.Chosen(chosen), options);
        }
    }
}
