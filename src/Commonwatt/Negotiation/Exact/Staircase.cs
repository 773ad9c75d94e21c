namespace Commonwatt;

/// <summary>The whole units in which the exact solver counts energy and prices, so that it needs no tolerance.</summary>
/// <param name="PerKwh">Units of energy in a kWh.</param>
/// <param name="PerPrice">Steps of price in one unit of currency per kWh.</param>
/// <param name="Ceiling">A price beyond any that a feasible market needs. A node that reaches it, either way, is out of balance.</param>
internal readonly record struct Units(double PerKwh, double PerPrice, long Ceiling)
{
    public const long Unlimited = long.MaxValue / 4;

    /// <summary>The finest units, down to a billionth of a kWh and a trillionth of the price, in which no sum overflows.</summary>
    public static Units For(Supply[] supplies, Arc[] arcs, int nodes, double finestPerKwh)
    {
        double energy = 1,
            price = 1,
            fee = 0;
        foreach (var supply in supplies)
        {
            (energy, price) = (
                energy + Math.Abs(supply.Least) + supply.Size + supply.Solar,
                Math.Max(price, Math.Max(-supply.Low, supply.High))
            );
        }

        foreach (var arc in arcs)
            fee = Math.Max(fee, arc.Fee);
        var reach = 4 * (price + nodes * fee);
        var perPrice = Math.Min(1e12, PowerOfTenBelow(1e18 / reach));
        return new Units(Math.Min(finestPerKwh, PowerOfTenBelow(2e17 / energy)), perPrice, (long)(reach * perPrice));
    }

    public long Energy(double kwh) => (long)Math.Clamp(Math.Round(kwh * PerKwh), -Unlimited, Unlimited);

    public long Price(double perKwh) => (long)Math.Round(perKwh * PerPrice);

    public long Fee(in Arc arc) => Price(arc.SellerFee) + Price(arc.BuyerFee);

    private static double PowerOfTenBelow(double value) => Math.Pow(10, Math.Floor(Math.Log10(value)));
}

/// <summary>A <see cref="Supply"/> in whole units. At a price P, any injection from <c>Above(P - 1)</c> to <c>Above(P)</c> is a best one.</summary>
internal readonly struct Staircase(long least, long size, long low, long high, long solar)
{
    private readonly double perStep = high > low ? (double)size / (high - low) : 0;

    public static Staircase Of(in Supply supply, in Units units) =>
        new(
            units.Energy(supply.Least),
            units.Energy(supply.Size),
            units.Price(supply.Low),
            units.Price(supply.High),
            units.Energy(supply.Solar)
        );

    /// <summary>The injection half a step above a price.</summary>
    public long Above(long price) =>
        least
        + (
            price >= high ? size
            : price < low ? 0
            : Math.Min(size, double.ConvertToIntegerNative<long>((price - low + 0.5) * perStep))
        )
        + (price >= 0 ? solar : 0);
}

/// <summary>The agents at one node, of whom an inlet counts only purchases and an outlet only sales.</summary>
internal readonly record struct NodeSupply(Staircase[] Agents, long Least = long.MinValue, long Most = long.MaxValue)
{
    public long Above(int agent, long price) => Math.Min(Most, Math.Max(Least, Agents[agent].Above(price)));

    public long Above(long price)
    {
        var sum = 0L;
        for (var agent = 0; agent < Agents.Length; agent++)
            sum += Above(agent, price);
        return sum;
    }
}
