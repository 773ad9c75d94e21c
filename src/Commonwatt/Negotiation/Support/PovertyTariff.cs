using static System.FormattableString;

namespace Commonwatt;

/// <summary>
/// The energy-poverty tariff of the negotiation thesis, equations 4.8 to 4.17. Each low-income household is given its
/// deficit in money, which other consumers, producers and the public pay. Prices stay those of the free market.
/// </summary>
internal static class PovertyTariff
{
    /// <param name="network">The agents and their links.</param>
    /// <param name="free">The market without support, with its deficits and margins.</param>
    /// <param name="rules">Who pays, and up to what caps.</param>
    public static MarketOutcome Apply(Network network, MarketOutcome free, SupportRules rules)
    {
        var margins = new Margins(Consumers: MarginOf(Role.Consumer, free), Producers: MarginOf(Role.Producer, free));
        var warnings = new List<string>();
        var funding = Fund(free.Deficit, margins, rules, warnings);
        var support = Array.ConvertAll(free.Agents, agent => SupportFor(agent, funding, margins));

        // Consumers pay by a levy on each kWh, and so buy less.
        var traded = funding.Consumers == 0 ? free : DemandCut.Apply(network, free, support);

        var paid = traded.WithEachAgent((agent, i) => WithSupport(agent, support[i]));
        return paid.AsSupported(free, funding, warnings);
    }

    private static double MarginOf(Role role, MarketOutcome free) =>
        free.Agents.Where(outcome => outcome.Agent.Role == role).Sum(outcome => outcome.Margin);

    /// <summary>Splits the deficit among consumers, producers and the public.</summary>
    private static Funding Fund(double deficit, Margins margins, SupportRules rules, List<string> warnings)
    {
        var split = rules.Split((decimal)deficit, 0, (decimal)margins.Consumers, (decimal)margins.Producers);

        var unfunded = margins.Producers > 0 ? 0 : (double)split.Producers;
        if (unfunded > 0)
        {
            warnings.Add(
                Invariant($"No producer has earnings, so their part of the support, {unfunded:0.00}, is public money.")
            );
        }

        return new Funding(
            Consumers: (double)split.Consumers,
            Producers: (double)split.Producers - unfunded,
            Public: (double)split.Public + unfunded
        );
    }

    /// <summary>
    /// A household gets its deficit. All contributors of one role give the same share of their margin.
    /// </summary>
    private static double SupportFor(AgentOutcome outcome, Funding funding, Margins margins)
    {
        if (outcome.Margin == 0)
            return outcome.Deficit;

        var isProducer = outcome.Agent.Role == Role.Producer;
        var shareGiven = isProducer ? funding.Producers / margins.Producers : funding.Consumers / margins.Consumers;
        return -outcome.Margin * shareGiven;
    }

    /// <summary>A household's support is spread over its minimum, and a contribution over all that is traded.</summary>
    private static AgentOutcome WithSupport(AgentOutcome outcome, double support)
    {
        var kwh = outcome.Agent.IsLowIncome ? outcome.Agent.MinPurchase : Math.Abs(outcome.Injection);
        var perKwh = kwh > MarketOutcome.Tiny ? support / kwh : 0;
        return outcome with { Support = support, SupportPerKwh = perKwh };
    }

    /// <summary>What all consumers could spare in the free market, and what all producers earn in it.</summary>
    private readonly record struct Margins(double Consumers, double Producers);
}
