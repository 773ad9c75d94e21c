namespace Commonwatt;

/// <summary>A link between two nodes of a <see cref="Network"/>.</summary>
internal readonly record struct Arc(
    int From,
    int To,
    double SellerFee = 0,
    double BuyerFee = 0,
    double Capacity = double.PositiveInfinity
)
{
    public double Fee => SellerFee + BuyerFee;

    public bool IsLimited => double.IsFinite(Capacity);
}

/// <summary>Energy that one agent sends another, with the fees per kWh.</summary>
internal readonly record struct Flow(int Seller, int Buyer, double Kwh, double SellerFee, double BuyerFee)
{
    /// <summary>The seller's marginal price plus its fee. A full link leaves a gap to the buyer's, which the two split.</summary>
    public double Price(double[] marginal) => (marginal[Seller] + SellerFee + marginal[Buyer] - BuyerFee) / 2;
}

/// <summary>A solver's answer: each agent's injection and marginal price, and the flows between agents.</summary>
internal sealed record Allocation(double[] Injections, double[] Prices, List<Flow> Flows, int Iterations);
