namespace Commonwatt;

/// <summary>
/// The bid and the ask at which each member takes part in the two-tier auction: its own if it has set them, and
/// otherwise the prices at which it does as well as with the grid.
/// </summary>
internal sealed class StandingLimits(TwoTier design, Community community)
{
    private readonly Ranking buyers = new(Side.Buy, community.Members.Count);
    private readonly Ranking sellers = new(Side.Sell, community.Members.Count);

    private readonly bool ownLimitsVary = community.Members.Any(member =>
        member.BidPrice is { IsFlat: false } || member.AskPrice is { IsFlat: false }
    );

    public Price[] Bids { get; } = new Price[community.Members.Count];

    public Price[] Asks { get; } = new Price[community.Members.Count];

    /// <summary>All members, with the highest bid first.</summary>
    public ReadOnlySpan<int> ByBid => buyers.Members;

    /// <summary>All members, with the lowest ask first.</summary>
    public ReadOnlySpan<int> ByAsk => sellers.Members;

    public void MoveTo(Positions positions)
    {
        if (!positions.PricesChanged && !ownLimitsVary)
            return;

        for (var index = 0; index < Bids.Length; index++)
        {
            var member = community.Members[index];
            Bids[index] = member.BidPrice?[positions.Interval] ?? DefaultBid(member, positions.BreakEvenPrice(index));
            Asks[index] = member.AskPrice?[positions.Interval] ?? positions.SellPrice[index];
        }

        buyers.Update(Bids);
        sellers.Update(Asks);
    }

    /// <summary>
    /// In the fee tier the access fee comes on top of a positive price, so the bid must leave room for it. It is
    /// rounded down, or price and fee together could pass the grid's price by a billionth.
    /// </summary>
    private Price DefaultBid(Member member, Price breakEven)
    {
        var leavesRoom = design.Rules == AuctionRules.Sound && community.Edition > Edition.First;
        if (!leavesRoom || member.Access != Access.Fee || breakEven <= Price.Zero)
            return breakEven;

        var withFee = Factor.PerOne + design.AccessFee.Billionths;
        return new Price((long)(Math.BigMul(breakEven.Nano, Factor.PerOne) / withFee));
    }
}
