namespace Commonwatt;

/// <summary>One of the poverty study's 45 cases, with a negotiation for each draw of its sample.</summary>
internal sealed record PovertyCase(
    PovertySample Sample,
    Architecture Architecture,
    SupportScheme Scheme,
    IReadOnlyList<PovertyDraw> Draws
)
{
    public double Mean(Func<PovertyDraw, double> figure) => Draws.Average(figure);
}
