namespace Commonwatt;

/// <summary>A figure that the negotiation thesis prints for the tariff.</summary>
/// <param name="Measure">What it is, with its unit.</param>
/// <param name="ValueIn">Gives the same figure for one of our draws.</param>
/// <param name="Sample">The population that it is for.</param>
/// <param name="Architecture">The architecture that it is for.</param>
/// <param name="Printed">The thesis's value.</param>
internal sealed record ThesisFigure(
    string Measure,
    Func<PovertyDraw, double> ValueIn,
    PovertySample Sample,
    Architecture Architecture,
    double Printed
)
{
    private static readonly Quantity Deficit = new("Deficit, EUR", draw => draw.Deficit);
    private static readonly Quantity ConsumersLoss = new("Consumers' margin given, %", draw => draw.ConsumersLoss);
    private static readonly Quantity ProducersLoss = new("Producers' earnings given, %", draw => draw.ProducersLoss);

    /// <summary>From the thesis's section 5.2, and from its Figure 5.9 with the text beside it.</summary>
    public static readonly ThesisFigure[] All =
    [
        .. Deficit.In(PovertySample.Base, peerToPeer: 177, community: 169, suppliers: 194),
        Deficit.In(PovertySample.MostLowIncome, Architecture.Suppliers, 1075),
        .. ConsumersLoss.In(PovertySample.Base, peerToPeer: 7.4, community: 4.4, suppliers: 20),
        .. ConsumersLoss.In(PovertySample.MoreLowIncome, peerToPeer: 20, community: 13.5, suppliers: 20),
        .. ConsumersLoss.In(PovertySample.MostLowIncome, peerToPeer: 20, community: 20, suppliers: 20),
        .. ProducersLoss.In(PovertySample.Base, peerToPeer: 7.3, community: 9.4, suppliers: 14.7),
        .. ProducersLoss.In(PovertySample.MoreLowIncome, peerToPeer: 23.5, community: 28.6, suppliers: 57.2),
        .. ProducersLoss.In(PovertySample.MostLowIncome, peerToPeer: 56.9, community: 62.8, suppliers: 115.1),
    ];

    /// <summary>A measure that the thesis prints for several samples and architectures.</summary>
    private sealed record Quantity(string Measure, Func<PovertyDraw, double> ValueIn)
    {
        public ThesisFigure[] In(PovertySample sample, double peerToPeer, double community, double suppliers) =>
            [
                In(sample, Architecture.PeerToPeer, peerToPeer),
                In(sample, Architecture.Community, community),
                In(sample, Architecture.Suppliers, suppliers),
            ];

        public ThesisFigure In(PovertySample sample, Architecture architecture, double printed) =>
            new(Measure, ValueIn, sample, architecture, printed);
    }
}
