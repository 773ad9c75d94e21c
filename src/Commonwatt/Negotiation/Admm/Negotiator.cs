using System.Numerics;
using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>
/// One agent in a negotiation. It is given its own curve and the terms on its own links, and nothing else.
/// </summary>
/// <remarks>
/// An offer is the kWh that it would send on a link, and is negative where it buys. It offers the link's quantity, plus
/// a step for each unit by which the link's price tops its own marginal price, as far as the link allows. So all its
/// offers follow from that one price, and fall as it rises, while its curve's injection grows. Its best answer to the
/// terms is the price at which the two meet.
/// </remarks>
/// <param name="supply">Its curve.</param>
/// <param name="leastOffers">The least that it may offer on each of its links.</param>
/// <param name="mostOffers">The most that it may offer on each.</param>
internal sealed class Negotiator(Supply supply, double[] leastOffers, double[] mostOffers)
{
    private const int MaxTries = 200;

    // Offers and injection have met when they differ by no more than this share of the numbers that went into them.
    private const double RelativeRounding = 1e-13;

    // While no offer answers to the price, each try goes so many times as far as the one before.
    private const int Acceleration = 4;

    // At a marginal price p, a link's offer is offersAtZero - p × steps, before it is kept within the link's limits.
    private readonly double[] offersAtZero = new double[leastOffers.Length];
    private readonly double[] steps = new double[leastOffers.Length];
    private readonly double[] offers = new double[leastOffers.Length];

    /// <summary>
    /// Its marginal price. It opens at one at which it would not trade, which an agent without links keeps.
    /// </summary>
    public double Price { get; private set; } = MiddleOf(supply.PricesFor(injection: 0, tolerance: 0));

    /// <summary>The kWh that it plans to put into the market.</summary>
    public double Injection { get; private set; } = Math.Clamp(0, supply.Least, supply.Most);

    /// <summary>Takes the terms of one of its links, as it sees them.</summary>
    /// <param name="link">The link's number among its own.</param>
    /// <param name="kwh">What it is to send, which is negative if it buys.</param>
    /// <param name="price">What it gets or pays per kWh, after its fee.</param>
    /// <param name="step">The kWh by which its offer moves for each unit of price.</param>
    public void SetTerms(int link, double kwh, double price, double step)
    {
        offersAtZero[link] = kwh + price * step;
        steps[link] = step;
    }

    /// <summary>Its latest offer on one of its links.</summary>
    public double OfferOn(int link) => offers[link];

    /// <summary>Finds the marginal price at which its offers add up to its own best injection.</summary>
    /// <remarks>
    /// This is Newton's method. The sum of the offers is straight in pieces, so each try takes the present piece for
    /// the whole, and goes to where that meets the curve. The prices tried close the answer in from both sides.
    /// </remarks>
    public void MakeOffers()
    {
        if (offers.Length == 0)
            return;

        var tooLow = double.NegativeInfinity;
        var tooHigh = double.PositiveInfinity;
        var standInSlope = 0.0;
        for (var tries = 0; tries < MaxTries; tries++)
        {
            var (sent, slope, size) = OfferAtPrice();

            // With every offer at a limit the piece is flat, and may never meet the curve. A slope is made up for it.
            if (slope == 0)
            {
                standInSlope = standInSlope > 0 ? standInSlope / Acceleration : steps.Sum();
                slope = standInSlope;
            }

            var meeting = supply.Meet(demandAtZero: sent + slope * Price, slope);
            Injection = meeting.Injection;
            if (Math.Abs(sent - Injection) <= RelativeRounding * (size + slope * Math.Abs(Price)))
                return;

            if (meeting.Price > Price)
                tooLow = Price;
            else
                tooHigh = Price;
            Price = KeptBetween(tooLow, tooHigh, meeting.Price);
        }
    }

    /// <summary>
    /// Newton's method can go round in circles, so a price outside the bounds gives way to their middle.
    /// </summary>
    private static double KeptBetween(double tooLow, double tooHigh, double price)
    {
        if (price > tooLow && price < tooHigh)
            return price;

        return double.IsFinite(tooHigh - tooLow) ? (tooLow + tooHigh) / 2 : price;
    }

    /// <summary>Sets every offer for the present price, several at a time, and adds them up.</summary>
    private OfferTotals OfferAtPrice()
    {
        var sent = Vector<double>.Zero;
        var slope = Vector<double>.Zero;
        var size = Vector<double>.Zero;

        var link = 0;
        for (; link <= offers.Length - Vector<double>.Count; link += Vector<double>.Count)
        {
            var step = new Vector<double>(steps, link);
            var wanted = new Vector<double>(offersAtZero, link) - Price * step;
            var least = new Vector<double>(leastOffers, link);
            var most = new Vector<double>(mostOffers, link);
            var offer = Vector.ClampNative(wanted, least, most);
            offer.CopyTo(offers, link);

            sent += offer;
            slope += Vector.ConditionalSelect(Vector.Equals(offer, wanted), step, Vector<double>.Zero);
            size += Vector.Abs(offer);
        }

        return OfferOnRest(link, new OfferTotals(Vector.Sum(sent), Vector.Sum(slope), Vector.Sum(size)));
    }

    /// <summary>Does the same, one at a time, for the last links, which do not fill a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private OfferTotals OfferOnRest(int firstLink, OfferTotals soFar)
    {
        var (sent, slope, size) = soFar;
        for (var link = firstLink; link < offers.Length; link++)
        {
            var wanted = offersAtZero[link] - Price * steps[link];
            var offer = double.ClampNative(wanted, leastOffers[link], mostOffers[link]);
            offers[link] = offer;

            sent += offer;
            slope += offer == wanted ? steps[link] : 0;
            size += Math.Abs(offer);
        }

        return new OfferTotals(sent, slope, size);
    }

    /// <summary>A range with one end gives that end, and one with none gives zero.</summary>
    private static double MiddleOf(Supply.PriceRange range) =>
        range switch
        {
            (double.NegativeInfinity, double.PositiveInfinity) => 0,
            (double.NegativeInfinity, _) => range.Highest,
            (_, double.PositiveInfinity) => range.Lowest,
            _ => (range.Lowest + range.Highest) / 2,
        };

    /// <summary>Sums over its offers at one price.</summary>
    /// <param name="Sent">The kWh that it would send, less what it would get.</param>
    /// <param name="Slope">How fast that falls as its price rises: the steps of the offers at no limit.</param>
    /// <param name="Size">The kWh that it would send and get together.</param>
    private readonly record struct OfferTotals(double Sent, double Slope, double Size);
}
