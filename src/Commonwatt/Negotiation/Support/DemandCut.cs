namespace Commonwatt;

/// <summary>
/// The trades under a <see cref="PovertyTariff"/> that consumers pay for. Their levy makes them buy less, and sellers
/// cut their output to match. Prices stay those of the free market.
/// </summary>
/// <remarks>
/// Producers without an lcoe all cut by one percentage. Where the links do not let that match the lower demand, those
/// with an lcoe follow, and prosumers last. The exact solver finds these cuts from made-up curves, on which each seller
/// gives up its whole output just below its free price. The further below, the later its turn comes.
/// </remarks>
internal static class DemandCut
{
    // A fall in price too small to open another link.
    private const double Nudge = 1e-5;

    // So many halvings leave less than a double can tell apart.
    private const int Halvings = 60;

    /// <param name="network">The agents and their links.</param>
    /// <param name="free">The market without support.</param>
    /// <param name="support">The money that each agent is given, which is negative for a contributor.</param>
    public static MarketOutcome Apply(Network network, MarketOutcome free, double[] support)
    {
        Supply[] curves = [.. free.Agents.Select((agent, i) => CurveFor(agent, contribution: -support[i]))];
        var freePrices = Array.ConvertAll(free.Agents, agent => agent.MarginalPrice);
        var allocation = ExactSolver.SolveLeniently(network, curves) with { Prices = freePrices };

        // An outcome keeps each agent on its own curve, but a must-run producer may have been cut below its minimum.
        return MarketOutcome.Of(network.Agents, allocation).WithEachAgent(WithOutputAsCut);

        AgentOutcome WithOutputAsCut(AgentOutcome outcome, int i) =>
            outcome.Agent.Role == Role.Producer ? outcome with { Produced = allocation.Injections[i] } : outcome;
    }

    private static Supply CurveFor(AgentOutcome free, double contribution)
    {
        var isBuyer = free.Agent.Role == Role.Consumer && free.Injection < 0;
        if (!isBuyer)
            return SellersCurve(free);

        return Supply.Fixed(contribution > 0 ? -DemandWhenRaising(contribution, free) : free.Injection);
    }

    private static Supply SellersCurve(AgentOutcome free)
    {
        var output = free.Injection;
        var price = free.MarginalPrice;

        if (free.Agent.Role != Role.Producer)
            return Supply.Flat(least: 0, size: output, price - 3 * Nudge);
        if (free.Agent.Lcoe is not null)
            return Supply.Flat(least: 0, size: output, price - 2 * Nudge);

        // These curves all slope over the same fall in price, so any fall cuts the same percentage from each.
        return new Supply(Least: 0, Size: output, LowPrice: price - Nudge, HighPrice: price);
    }

    /// <summary>What a consumer buys once it pays the smallest levy per kWh that raises its contribution.</summary>
    /// <remarks>
    /// What a levy raises is concave up to the consumer's highest price, where it is the whole margin. A contribution
    /// is no more than that, so the levies that raise too little all lie below the rest, and halving finds the border.
    /// </remarks>
    private static double DemandWhenRaising(double contribution, AgentOutcome consumer)
    {
        var tooLow = 0.0;
        var enough = consumer.Agent.MaxPrice - consumer.MarginalPrice;
        for (var i = 0; i < Halvings; i++)
        {
            var levy = (tooLow + enough) / 2;
            if (levy * DemandWith(levy, consumer) < contribution)
                tooLow = levy;
            else
                enough = levy;
        }

        return DemandWith(tooLow, consumer);
    }

    /// <summary>The kWh that a consumer buys under a levy, which are never more than in the free market.</summary>
    private static double DemandWith(double levy, AgentOutcome consumer)
    {
        var wanted = -consumer.Agent.Supply.At(consumer.MarginalPrice + levy);
        return Math.Min(-consumer.Injection, wanted);
    }
}
