namespace Commonwatt.Tests;

/// <summary>The intervention has producers sell households their minimum at a price that these can afford.</summary>
public class PriceInterventionTests
{
    private static readonly SupportedMarkets RandomMarkets = new(SupportScheme.PriceIntervention);

    [Fact]
    public void Enough_of_the_random_markets_need_support() =>
        Assert.True(RandomMarkets.WithDeficit > 150, $"Only {RandomMarkets.WithDeficit} markets had a deficit.");

    [Fact]
    public void All_of_the_deficit_is_paid_or_counted_as_a_shortfall()
    {
        RandomMarkets.ForEach(market =>
        {
            var funding = market.Final.Funding;

            Assert.Equal(market.Free.Deficit, funding.Paid + funding.Shortfall, tolerance: 1e-9);
        });
    }

    [Fact]
    public void Energy_still_balances()
    {
        RandomMarkets.ForEach(market =>
        {
            var injected = market.Final.Agents.Sum(agent => agent.Injection);

            Assert.Equal(0, injected, tolerance: 1e-6);
        });
    }

    [Fact]
    public void Without_a_shortfall_households_can_afford_what_they_buy()
    {
        RandomMarkets.ForEach(market =>
        {
            if (!HasShortfall(market))
                market.AssertAffordable();
        });
    }

    [Fact]
    public void A_shortfall_comes_with_a_warning()
    {
        RandomMarkets.ForEach(market =>
        {
            if (HasShortfall(market))
                Assert.Contains(market.Final.Warnings, SaysThatNoProducerCanSupply);
        });
    }

    private static bool HasShortfall(SupportedMarket market) => market.Final.Funding.Shortfall > 0;

    private static bool SaysThatNoProducerCanSupply(string warning) =>
        warning.StartsWith("No producer can supply", StringComparison.Ordinal);
}
