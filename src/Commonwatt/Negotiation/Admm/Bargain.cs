namespace Commonwatt;

/// <summary>The terms of one link. Both ends can work them out from their two offers, so neither needs to be told more.</summary>
internal struct Bargain
{
    // Found by search on the reference markets and on random ones. Convergence does not hang on them, only speed.
    private const double Relaxation = 1.4,
        Memory = 0.55,
        Imbalance = 2,
        Adjustment = 1.35,
        PriceScale = 0.03;
    private const int OpeningRounds = 30,
        RoundsPerPause = 100;

    // Fading sums of how far the quantity has moved, and of how far the offers have been apart.
    private double moved,
        apart;

    public static Bargain Opening => new() { Give = 50 };

    public double Kwh { get; private set; }

    public double Price { get; private set; }

    /// <summary>The kWh by which an offer moves for each unit of price: one over ADMM's penalty.</summary>
    public double Give { get; private set; }

    /// <summary>Steps are tuned ever more rarely, so that the method has ever longer runs in its convergent form.</summary>
    public static bool Tunes(int round) => round % (1 + round / RoundsPerPause) == 0;

    /// <summary>Takes a round's offers, and says whether the link is in play.</summary>
    public bool Update(double sale, double purchase, int round, bool tunes)
    {
        var idle = sale == 0 && purchase == 0;
        if (idle && Math.Abs(Kwh) < 1e-20)
            return false;
        var (move, gap) = ((sale + purchase) / 2 - Kwh, (purchase - sale) / 2);
        Kwh += Relaxation * move;
        Price += Relaxation * gap / Give;
        if (idle)
            return true;

        // At first the step is drawn to the size of the trade, since a factory's link and a home's need very different ones.
        if (round < OpeningRounds)
            Give *= Math.Clamp(Math.Sqrt(Math.Max(sale, purchase) / PriceScale / Give), 1 / 1.5, 1.5);

        // Partners who agree but keep moving need longer steps in quantity, and those who stay apart longer ones in price.
        (moved, apart) = (Memory * moved + move, Memory * apart + gap);
        var noise = 1e-11 * (Math.Abs(Kwh) + Give * Math.Abs(Price));
        if (tunes && Math.Abs(moved) > Imbalance * Math.Abs(apart) + noise)
            Give = Math.Min(1e12, Give * Adjustment);
        else if (tunes && Math.Abs(apart) > Imbalance * Math.Abs(moved) + noise)
            Give = Math.Max(1e-9, Give / Adjustment);
        return true;
    }
}
