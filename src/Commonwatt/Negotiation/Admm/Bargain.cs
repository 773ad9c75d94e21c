using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>
/// The terms of one link. Both ends can work them out from their two offers, so neither needs to be told more.
/// </summary>
/// <remarks>
/// The quantity moves towards the middle of the two offers. The price rises if the buyer asks for more than the seller
/// offers, and falls if for less. How many rounds that takes depends much on the step, so each link tunes its own. The
/// constants were found by search on the reference markets and on random ones. Convergence does not hang on them, only
/// speed.
/// </remarks>
internal struct Bargain
{
    // Terms move by so many times what plain ADMM asks for, which is known as over-relaxation.
    private const double Relaxation = 1.4;

    // In the opening rounds, the step is drawn to where a change in price of PriceScale moves a whole trade.
    private const double OpeningStep = 50;
    private const int OpeningRounds = 30;
    private const double PriceScale = 0.03;
    private const double MostOpeningFactor = 1.5;

    // A step changes by TuningFactor where one of the two fading sums is more than TuningRatio times the other.
    private const double TuningRatio = 2;
    private const double TuningFactor = 1.35;
    private const double LeastStep = 1e-9;
    private const double MostStep = 1e12;

    // The pause between two tunings grows by a round after every so many rounds.
    private const int RoundsPerLongerPause = 100;

    // The share of a fading sum that is left after a round.
    private const double Memory = 0.55;

    // What is lost in rounding: a share of an offer's terms, and a quantity in kWh.
    private const double RelativeNoise = 1e-11;
    private const double NegligibleKwh = 1e-20;

    // Fading sums, in kWh, of how far the quantity has moved and of how far the offers have been apart.
    private double recentMoves;
    private double recentGaps;

    /// <summary>The terms before the first round.</summary>
    public static Bargain Opening => new() { Step = OpeningStep };

    public double Kwh { get; private set; }

    /// <summary>The price per kWh, without fees.</summary>
    public double Price { get; private set; }

    /// <summary>The kWh by which an offer moves for each unit of price: one over ADMM's penalty.</summary>
    public double Step { get; private set; }

    /// <summary>Whether the link is unused and stays so. Most links are, and they need no update.</summary>
    public readonly bool IsAtRest(double sale, double purchase) =>
        sale == 0 && purchase == 0 && Math.Abs(Kwh) < NegligibleKwh;

    /// <summary>Moves the terms on by the kWh that the seller offers and the buyer asks for.</summary>
    public void Update(double sale, double purchase, Tuning tuning)
    {
        var move = (sale + purchase) / 2 - Kwh;
        var gap = (purchase - sale) / 2;
        Kwh += Relaxation * move;
        Price += Relaxation * gap / Step;

        // Without an offer, there is nothing to learn about the step.
        if (sale == 0 && purchase == 0)
            return;

        if (tuning.FitsStepToTrade)
            FitStepTo(Math.Max(sale, purchase));

        recentMoves = Memory * recentMoves + move;
        recentGaps = Memory * recentGaps + gap;
        if (tuning.BalancesStep)
            BalanceStep();
    }

    /// <summary>
    /// A factory's link and a home's need very different steps, so the step follows the trade's size.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FitStepTo(double kwh)
    {
        // The root takes the step halfway to the fitting one, on a logarithmic scale.
        var fittingStep = kwh / PriceScale;
        Step *= Math.Clamp(Math.Sqrt(fittingStep / Step), 1 / MostOpeningFactor, MostOpeningFactor);
    }

    /// <summary>
    /// Partners who agree but keep moving need longer strides in quantity, which a larger step gives. Those who stay
    /// apart need longer strides in price, which a smaller step gives.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BalanceStep()
    {
        var moving = Math.Abs(recentMoves);
        var apart = Math.Abs(recentGaps);
        var noise = RelativeNoise * (Math.Abs(Kwh) + Step * Math.Abs(Price));

        if (moving > TuningRatio * apart + noise)
            Step = Math.Min(MostStep, Step * TuningFactor);
        else if (apart > TuningRatio * moving + noise)
            Step = Math.Max(LeastStep, Step / TuningFactor);
    }

    /// <summary>The ways in which all links tune their steps in one round.</summary>
    public readonly record struct Tuning(bool FitsStepToTrade, bool BalancesStep)
    {
        /// <summary>
        /// ADMM is only sure to converge while steps stay as they are. So they are tuned ever more rarely, which gives
        /// it ever longer runs in that form.
        /// </summary>
        /// <param name="round">Counted from zero.</param>
        public static Tuning InRound(int round)
        {
            var roundsPerTuning = 1 + round / RoundsPerLongerPause;
            return new Tuning(FitsStepToTrade: round < OpeningRounds, BalancesStep: round % roundsPerTuning == 0);
        }
    }
}
