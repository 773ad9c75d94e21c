namespace Commonwatt;

/// <summary>
/// The whole units in which the exact solver counts energy and prices, so that it needs no tolerance.
/// </summary>
/// <param name="PerKwh">Units of energy in a kWh.</param>
/// <param name="PerPrice">Steps of price in one unit of currency per kWh.</param>
/// <param name="PriceLimit">A price, in steps, beyond any that a market with a solution needs, up or down.</param>
internal readonly record struct Units(double PerKwh, double PerPrice, long PriceLimit)
{
    /// <summary>More energy than any market has, yet so little that a few such amounts add up safely.</summary>
    public const long Unlimited = long.MaxValue / 4;

    public const double FinestPerKwh = 1e9;
    private const double FinestPerPrice = 1e12;

    // The most units that all of a market's energy, and its price limit, may come to. A long holds 9.2e18.
    private const double MostEnergyUnits = 2e17;
    private const double MostPriceSteps = 1e18;

    private const int PriceLimitMargin = 4;

    /// <summary>The finest units in which no sum overflows.</summary>
    /// <param name="supplies">The agents' curves.</param>
    /// <param name="twins">Their network.</param>
    /// <param name="finestPerKwh">The most units that a kWh may have.</param>
    public static Units For(Supply[] supplies, Twins twins, double finestPerKwh)
    {
        // Both start at one, so that there is no division by zero in an empty market.
        var totalKwh = 1.0;
        var largestPrice = 1.0;
        foreach (var supply in supplies)
        {
            totalKwh = totalKwh + Math.Abs(supply.Least) + supply.Size + supply.Solar;
            largestPrice = Math.Max(largestPrice, Math.Max(-supply.LowPrice, supply.HighPrice));
        }

        var largestFee = 0.0;
        foreach (var arc in twins.Arcs)
            largestFee = Math.Max(largestFee, arc.Fee);

        // An optimal price need be no further from some agent's own than the fees on a route through all nodes.
        var priceLimit = PriceLimitMargin * (largestPrice + twins.Nodes * largestFee);

        var perKwh = Math.Min(finestPerKwh, PowerOfTenBelow(MostEnergyUnits / totalKwh));
        var perPrice = Math.Min(FinestPerPrice, PowerOfTenBelow(MostPriceSteps / priceLimit));
        return new Units(perKwh, perPrice, (long)(priceLimit * perPrice));
    }

    public long Energy(double kwh) => (long)Math.Clamp(Math.Round(kwh * PerKwh), -Unlimited, Unlimited);

    public long Price(double perKwh) => (long)Math.Round(perKwh * PerPrice);

    public long Fee(in Arc arc) => Price(arc.SellerFee) + Price(arc.BuyerFee);

    public double ToKwh(long energy) => energy / PerKwh;

    public double ToPricePerKwh(long price) => price / PerPrice;

    private static double PowerOfTenBelow(double value) => Math.Pow(10, Math.Floor(Math.Log10(value)));
}
