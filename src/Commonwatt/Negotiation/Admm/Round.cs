namespace Commonwatt;

/// <summary>How a negotiation stands after one round.</summary>
/// <param name="Welfare">The welfare of the agents' plans, which need not yet fit together.</param>
/// <param name="WorstDisagreement">The most kWh by which the two offers on a link differ.</param>
/// <param name="Disagreement">The kWh by which they differ on all links together.</param>
/// <param name="Volume">The kWh on all links together, each counted halfway between its two offers.</param>
internal readonly record struct Round(double Welfare, double WorstDisagreement, double Disagreement, double Volume)
{
    // A market in which next to nothing is traded counts as trading so many kWh.
    private const double LeastVolume = 1e-3;

    /// <summary>The disagreement as a share of the volume.</summary>
    public double RelativeDisagreement => Disagreement / Math.Max(Volume, LeastVolume);
}
