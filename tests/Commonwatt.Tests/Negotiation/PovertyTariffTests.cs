namespace Commonwatt.Tests;

/// <summary>The tariff gives households their deficit in money, which others pay within their caps.</summary>
public class PovertyTariffTests
{
    private static readonly SupportedMarkets RandomMarkets = new(SupportScheme.Tariff);

    [Fact]
    public void Enough_of_the_random_markets_need_support() =>
        Assert.True(RandomMarkets.WithDeficit > 150, $"Only {RandomMarkets.WithDeficit} markets had a deficit.");

    [Fact]
    public void Households_can_afford_what_they_buy() => RandomMarkets.ForEach(market => market.AssertAffordable());

    [Fact]
    public void Households_are_given_the_whole_deficit()
    {
        RandomMarkets.ForEach(market =>
        {
            var given = market.Final.Agents.Sum(agent => Math.Max(0, agent.Support));

            Assert.Equal(market.Free.Deficit, given, tolerance: 1e-9);
        });
    }

    [Fact]
    public void The_public_pays_what_the_contributors_do_not()
    {
        RandomMarkets.ForEach(market =>
        {
            var givenLessContributed = market.Final.Agents.Sum(agent => agent.Support);

            Assert.Equal(market.Final.Funding.Public, givenLessContributed, tolerance: 1e-9);
        });
    }

    [Fact]
    public void The_public_pays_at_least_its_share()
    {
        RandomMarkets.ForEach(market =>
        {
            var share = (double)market.Rules.PublicShare * market.Free.Deficit;

            Assert.True(market.Final.Funding.Public >= share - 1e-9);
        });
    }

    [Fact]
    public void Consumers_together_pay_no_more_than_their_cap()
    {
        RandomMarkets.ForEach(market =>
        {
            var cap = (double)market.Rules.ConsumerCap * market.Free.Deficit;

            Assert.True(market.Final.Funding.Consumers <= cap + 1e-9);
        });
    }

    [Fact]
    public void No_contributor_gives_more_of_its_margin_than_the_cap_for_its_role()
    {
        RandomMarkets.ForEach(market =>
        {
            foreach (var contributor in market.Final.Agents.Where(agent => agent.Support < 0))
            {
                var isConsumer = contributor.Agent.Role == Role.Consumer;
                var cap = isConsumer ? market.Rules.MarginCap : market.Rules.ProducerCap;

                Assert.True(cap is null || -contributor.Support <= (double)cap * contributor.Margin + 1e-9);
            }
        });
    }

    [Fact]
    public void Energy_and_payments_still_balance()
    {
        RandomMarkets.ForEach(market =>
        {
            var agents = market.Final.Agents;

            Assert.Equal(0, agents.Sum(agent => agent.Injection), tolerance: 1e-6);
            Assert.Equal(agents.Sum(agent => agent.Paid), agents.Sum(agent => agent.Received), tolerance: 1e-9);
        });
    }

    [Fact]
    public void A_consumer_who_contributes_buys_what_its_curve_says_at_its_price_plus_its_levy()
    {
        RandomMarkets.ForEach(market =>
        {
            foreach (var (supported, free) in market.Final.Agents.Zip(market.Free.Agents))
            {
                var paysLevy = supported.Agent.Role == Role.Consumer && supported.Support < 0;
                if (!paysLevy || !HasOneBestPurchase(free))
                    continue;

                var levy = -supported.SupportPerKwh;
                var wanted = supported.Agent.Supply.At(free.MarginalPrice + levy);
                Assert.Equal(wanted, supported.Injection, tolerance: 1e-5);
            }
        });
    }

    [Fact]
    public void Producers_without_an_lcoe_all_cut_their_output_by_one_percentage()
    {
        var result = SupportWithThinMargins();

        Assert.True(ShareOfOutputKept("small", result) < 0.999);
        Assert.Equal(ShareOfOutputKept("small", result), ShareOfOutputKept("large", result), tolerance: 1e-6);
    }

    [Fact]
    public void A_producer_with_an_lcoe_keeps_its_output_while_others_can_cut()
    {
        var result = SupportWithThinMargins();

        Assert.Equal(1, ShareOfOutputKept("wind", result));
    }

    [Fact]
    public void Each_producer_that_the_support_pushes_into_a_loss_is_reported()
    {
        var result = SupportWithThinMargins();

        Assert.Equal(3, result.Final.Warnings.Count(warning => warning.Contains("into a loss")));
    }

    /// <summary>A flat curve leaves the purchase open, and so does solar at a price of zero.</summary>
    private static bool HasOneBestPurchase(AgentOutcome consumer) =>
        consumer.Agent.MaxPrice > consumer.Agent.MinPrice && consumer.MarginalPrice > 0;

    /// <summary>One household, a shop that pays a levy and so buys less, and three producers who earn little.</summary>
    private static Negotiation SupportWithThinMargins()
    {
        var household = new Agent("low", Role.Consumer).AsLowIncome(new LowIncome(Income: 500), SupportRules.Default);
        var shop = new Agent("shop", Role.Consumer)
        {
            MinKwh = 50,
            MaxKwh = 100,
            MinPrice = 0.1,
            MaxPrice = 0.3,
        };
        var small = new Agent("small", Role.Producer)
        {
            MaxKwh = 100,
            MinPrice = 0.19,
            MaxPrice = 0.2,
        };
        var large = small with { Id = "large", MaxKwh = 200 };
        var wind = new Agent("wind", Role.Producer) { MaxKwh = 20, Lcoe = 0.19 };

        var network = Network.Of([household, shop, small, large, wind], links: null);
        var rules = SupportRules.Default with { Scheme = SupportScheme.Tariff };
        return Negotiation.Run(network, rules, new SolverOptions());
    }

    private static double ShareOfOutputKept(string producer, Negotiation result)
    {
        var index = Array.FindIndex(result.Free.Agents, outcome => outcome.Agent.Id == producer);
        return result.Final.Agents[index].Produced / result.Free.Agents[index].Produced;
    }
}
