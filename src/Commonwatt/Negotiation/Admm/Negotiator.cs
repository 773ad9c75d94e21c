using System.Numerics;

namespace Commonwatt;

/// <summary>One agent in a negotiation. It is given its own curve and the terms on its own links, and nothing else.</summary>
internal sealed class Negotiator(Supply supply, double[] least, double[] most)
{
    private const int MaxSteps = 200;

    /// <summary>With <see cref="Give"/>: at a marginal price p it would send <c>Wish - p × Give</c> on a link, or receive minus that.</summary>
    public double[] Wish { get; } = new double[least.Length];

    /// <summary>The inverse of each link's step.</summary>
    public double[] Give { get; } = new double[least.Length];

    /// <summary>What it offers to send on each link.</summary>
    public double[] Offers { get; } = new double[least.Length];

    /// <summary>Its marginal price. It opens at one at which it would not trade, which is also the last word of an agent without links.</summary>
    public double Price { get; private set; } =
        supply.PricesFor(0, 0) switch
        {
            (double.NegativeInfinity, double.PositiveInfinity) => 0,
            (double.NegativeInfinity, var highest) => highest,
            (var lowest, double.PositiveInfinity) => lowest,
            var range => (range.Lowest + range.Highest) / 2,
        };

    public double Injection { get; private set; } = Math.Clamp(0, supply.Least, supply.Most);

    /// <summary>Finds the marginal price at which its offers add up to its own best injection: Newton's method within a bracket.</summary>
    public void Respond()
    {
        var (low, high, flatSlope) = (double.NegativeInfinity, double.PositiveInfinity, 0d);
        for (var step = 0; step < MaxSteps && Offers.Length > 0; step++)
        {
            var (sent, slope, scale) = Offer();
            if (slope == 0)
                slope = flatSlope = flatSlope > 0 ? flatSlope / 4 : Give.Sum();
            (var next, Injection) = supply.Meet(sent + slope * Price, slope);
            if (Math.Abs(sent - Injection) <= 1e-13 * (scale + slope * Math.Abs(Price)))
                return;
            (low, high) = next > Price ? (Price, high) : (low, Price);
            Price =
                next > low && next < high ? next
                : double.IsFinite(high - low) ? (low + high) / 2
                : next;
        }
    }

    private (double Sent, double Slope, double Scale) Offer()
    {
        var (sent, slope, scale, i) = (Vector<double>.Zero, Vector<double>.Zero, Vector<double>.Zero, 0);
        for (; i <= Offers.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var give = new Vector<double>(Give, i);
            var wish = new Vector<double>(Wish, i) - Price * give;
            var offer = Vector.ClampNative(wish, new Vector<double>(least, i), new Vector<double>(most, i));
            offer.CopyTo(Offers, i);
            (sent, slope, scale) = (
                sent + offer,
                slope + Vector.ConditionalSelect(Vector.Equals(offer, wish), give, Vector<double>.Zero),
                scale + Vector.Abs(offer)
            );
        }

        var total = (Sent: Vector.Sum(sent), Slope: Vector.Sum(slope), Scale: Vector.Sum(scale));
        for (; i < Offers.Length; i++)
        {
            var wish = Wish[i] - Price * Give[i];
            Offers[i] = double.ClampNative(wish, least[i], most[i]);
            total = (
                total.Sent + Offers[i],
                total.Slope + (Offers[i] == wish ? Give[i] : 0),
                total.Scale + Math.Abs(Offers[i])
            );
        }

        return total;
    }
}
