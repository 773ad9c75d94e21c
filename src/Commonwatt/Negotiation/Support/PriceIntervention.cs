using static System.FormattableString;

namespace Commonwatt;

/// <summary>
/// The price intervention of the negotiation thesis, equations 4.18 and 4.19. Each household with a deficit buys its
/// minimum from the producers at the price that it can afford. The rest of the market then clears again, around these
/// <see cref="FixedTrades"/>.
/// </summary>
internal static class PriceIntervention
{
    /// <param name="network">The agents and their links.</param>
    /// <param name="free">The market without support, with its deficits and margins.</param>
    /// <param name="solver">What solves the rest of the market.</param>
    public static MarketOutcome Apply(Network network, MarketOutcome free, MarketSolver solver)
    {
        var fixedTrades = new FixedTrades(network, free);
        var warnings = new List<string>();
        var funding = SupplyHouseholds(free, fixedTrades, warnings);

        Allocation rest;
        try
        {
            rest = solver.Solve(fixedTrades.RestOfMarket());
        }
        catch (InputException)
        {
            return PayInMoneyInstead(network, free);
        }

        double[] injections = [.. rest.Injections.Select((kwh, agent) => kwh + fixedTrades.InjectionOf(agent))];
        var whole = MarketOutcome.Of(network.Agents, rest with { Injections = injections }, fixedTrades.All);
        return whole.WithEachAgent((agent, _) => WithPriceOnOwnCurve(agent)).AsSupported(free, funding, warnings);
    }

    /// <summary>Moves an agent's marginal price to the nearest one at which it would choose all of its kWh.</summary>
    /// <remarks>
    /// The rest of the market sees only what the fixed trades leave of a curve. A producer who sells nothing more is at
    /// the start of that part, where any lower price suits it as well, though it is partway up its whole curve or at
    /// its end. Such a producer adds no energy to the rest's trades, so these keep their prices.
    /// </remarks>
    private static AgentOutcome WithPriceOnOwnCurve(AgentOutcome outcome)
    {
        var onCurve = outcome.Agent.Supply.PricesFor(outcome.Injection, tolerance: MarketOutcome.Tiny);
        return outcome with { MarginalPrice = onCurve.NearestTo(outcome.MarginalPrice) };
    }

    /// <summary>Each deficit is made good in the share in which the household's minimum can be supplied.</summary>
    private static Funding SupplyHouseholds(MarketOutcome free, FixedTrades fixedTrades, List<string> warnings)
    {
        var funded = 0.0;
        var shortfall = 0.0;
        foreach (var (index, household) in free.Agents.Index().Where(agent => agent.Item.Deficit > 0))
        {
            var needed = household.Agent.MinPurchase;
            var missing = fixedTrades.SellTo(index, needed);
            if (missing > MarketOutcome.Tiny)
                warnings.Add(CannotSupply(missing, household.Agent));
            else
                missing = 0;

            funded += household.Deficit * (1 - missing / needed);
            shortfall += household.Deficit * missing / needed;
        }

        return new Funding(Producers: funded, Shortfall: shortfall);
    }

    private static string CannotSupply(double kwh, Agent household) =>
        Invariant($"No producer can supply {kwh:0.###} kWh of the minimum of {UserText.Quote(household.Id)}, ")
        + "which it buys at the market's price.";

    private static MarketOutcome PayInMoneyInstead(Network network, MarketOutcome free)
    {
        const string Warning =
            "The fixed trades would take energy or capacity that others' minimums need. "
            + "The free market's trades stand, and the producers make good the deficit in money.";

        var producersPay = SupportRules.Default with { Financing = Financing.Producers };
        var paid = PovertyTariff.Apply(network, free, producersPay);
        return paid with { Warnings = [Warning, .. paid.Warnings] };
    }
}
