namespace Commonwatt;

/// <summary>A row of the sharing paper's Table 2. All three are in per cent.</summary>
/// <param name="SelfConsumption">What generation saves without trading, of the cost without any.</param>
/// <param name="Trading">What trading saves, of the same cost.</param>
/// <param name="Consumers">The net consumers' share of what trading saves.</param>
internal sealed record PrintedSavings(decimal SelfConsumption, decimal Trading, decimal Consumers);

/// <summary>One method of sharing under one scenario of prices, with what the paper prints for it.</summary>
internal sealed record SharingRun(Settlement Settlement, SideSavings Sides, PrintedSavings Printed)
{
    /// <summary>What generation saves without trading, as a share of the cost without any.</summary>
    public decimal? SelfConsumption =>
        Settlement.CostGridOnly > 0 ? 1 - Settlement.CostNoTrade / Settlement.CostGridOnly : null;

    /// <summary>What trading saves, as a share of the cost without any generation.</summary>
    public decimal? Trading => Settlement.CostGridOnly > 0 ? Settlement.Savings / Settlement.CostGridOnly : null;

    public static SharingRun Of(Community community, Design method, PrintedSavings printed, SettlementOptions options)
    {
        var sides = new SideSavings(community.Members.Count);
        var settlement = new SettlementRun(community, method, options).Settle(sides.Watch);
        return new SharingRun(settlement, sides, printed);
    }
}
