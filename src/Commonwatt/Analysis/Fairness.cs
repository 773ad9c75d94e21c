namespace Commonwatt;

/// <summary>
/// The measures of fairness that follow from bills alone. <see cref="Comparison"/> says what each means.
/// </summary>
internal static class Fairness
{
    // The least share of all that a member buys and sells that its net energy must be, for it to have a price.
    private const decimal LeastNetShare = 0.1m;

    /// <summary>
    /// The Gini index is the sum of the differences between every two members, over their number times the total. With
    /// the savings sorted, each counts in that sum once for every member below it, less once for every member above.
    /// </summary>
    public static double? Gini(Settlement settlement)
    {
        if (settlement.Savings <= 0)
            return null;

        var count = settlement.Bills.Count;
        var differences = 0m;
        foreach (var (below, savings) in settlement.Bills.Select(bill => bill.Savings).Order().Index())
        {
            var above = count - 1 - below;
            differences += (below - above) * savings;
        }

        return (double)(differences / settlement.Savings / count);
    }

    /// <summary>Jain's index is the square of the mean over the mean of the squares.</summary>
    public static double? QualityOfService(Settlement settlement)
    {
        var traded = settlement.Bills.Select(bill => (double)(bill.BoughtLocalKwh + bill.SoldLocalKwh)).ToList();
        if (traded.Sum() <= 0)
            return null;

        return Math.Pow(traded.Sum(), 2) / traded.Count / traded.Sum(kwh => kwh * kwh);
    }

    public static double? QualityOfExperience(Settlement settlement)
    {
        var prices = settlement.Bills.Select(PerceivedPrice).OfType<double>().ToList();
        if (prices.Count == 0)
            return null;

        var range = prices.Max() - prices.Min();
        if (range == 0)
            return 1;

        var mean = prices.Average();
        var standardDeviation = Math.Sqrt(prices.Average(price => Math.Pow(price - mean, 2)));
        return 1 - standardDeviation / range;
    }

    /// <summary>
    /// What trading cost a member for each kWh that it bought on balance, or null if it is nearly in balance. A cost
    /// over next to no energy is a price of any size, which would decide the range alone.
    /// </summary>
    private static double? PerceivedPrice(Bill bill)
    {
        var boughtKwh = bill.BoughtGridKwh + bill.BoughtLocalKwh;
        var soldKwh = bill.SoldGridKwh + bill.SoldLocalKwh;
        var netKwh = boughtKwh - soldKwh;
        if (netKwh == 0 || Math.Abs(netKwh) < LeastNetShare * (boughtKwh + soldKwh))
            return null;

        return (double)((bill.Cost - bill.PlantCost) / netKwh);
    }
}
