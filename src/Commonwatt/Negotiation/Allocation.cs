namespace Commonwatt;

/// <summary>A solver's answer.</summary>
/// <param name="Injections">The kWh that each agent puts into the market, which are negative for a buyer.</param>
/// <param name="Prices">Each agent's marginal price.</param>
/// <param name="Flows">Who sends how much to whom.</param>
/// <param name="Iterations">How many rounds the solver took.</param>
internal sealed record Allocation(double[] Injections, double[] Prices, List<Flow> Flows, int Iterations)
{
    /// <summary>The course of the negotiation. The exact solver has none.</summary>
    public IReadOnlyList<Round> Rounds { get; init; } = [];
}

/// <summary>Energy that one agent sends another, with the fees per kWh. Both are given by their index.</summary>
internal readonly record struct Flow(int Seller, int Buyer, double Kwh, double SellerFee, double BuyerFee)
{
    /// <summary>
    /// The seller's marginal price plus its fee. A full link leaves a gap between that and the buyer's marginal price
    /// less its fee, which the two split.
    /// </summary>
    public double PriceAt(double[] marginalPrices) =>
        (marginalPrices[Seller] + SellerFee + marginalPrices[Buyer] - BuyerFee) / 2;
}
