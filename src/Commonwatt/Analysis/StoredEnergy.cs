namespace Commonwatt;

/// <summary>
/// What a design adds to the batteries' charge over the billed days, beyond what they gain with no local market. It is
/// negative where the design leaves them emptier.
/// </summary>
/// <param name="Kwh">The energy.</param>
/// <param name="PricePerKwh">The mean of the community's grid buy price over those days.</param>
internal readonly record struct StoredChange(decimal Kwh, decimal PricePerKwh)
{
    public decimal Value => Money.RoundToCent(Kwh * PricePerKwh);
}

/// <summary>
/// Watches a settlement for its <see cref="StoredChange"/>. Bills count only the energy that was bought and sold, so a
/// design that sells off the batteries' charge would seem to save what the members must later buy back.
/// </summary>
internal sealed class StoredEnergy
{
    // The charge of all batteries after the latest interval. It is null unless the design runs them itself.
    private Energy? latestCharge;

    public void Watch(ClearedInterval interval) => latestCharge = interval.Trades.Dispatch?.Stored;

    /// <summary>The change over the settlement that was watched.</summary>
    public StoredChange ChangeOver(Settlement settlement, CancellationToken cancellation)
    {
        if (latestCharge is not { } chargeAtEnd)
            return default;

        var community = settlement.Community;
        var billed = settlement.Billed;
        var atStart = StateBefore(billed.First, community, settlement.Design, cancellation);
        var atEndWithoutMarket = StateBefore(billed.End, community, new NoTrade(), cancellation);

        var gained = chargeAtEnd - Total(atStart.PoolCharges);
        var gainedWithoutMarket = Total(atEndWithoutMarket.Charges) - Total(atStart.Charges);
        return new StoredChange((gained - gainedWithoutMarket).Kwh, MeanBuyPrice(settlement));
    }

    private static CarriedState StateBefore(
        int interval,
        Community community,
        Design design,
        CancellationToken cancellation
    )
    {
        var loop = IntervalLoop.Start(community, design);
        loop.PassOver(new Period(0, interval), cancellation);
        return loop.Carried();
    }

    private static Energy Total(Dictionary<string, long> charges) => new(charges.Values.Sum());

    private static decimal MeanBuyPrice(Settlement settlement) =>
        settlement.PricesBilled(terms => terms.BuyPrice).Average(price => price.PerKwh);
}
