namespace Commonwatt.Tests;

public class MarketSupportTests
{
    [Fact]
    public void A_households_curve_follows_from_its_situation()
    {
        var home = new LowIncome(1092, People: 7, ElectricHeating: true, MedicalDevice: true, EfficiencyFactor: 1.2m);
        var agent = new Agent("a", Role.Consumer).AsLowIncome(home, SupportRules.Default);
        Assert.Equal((546, 600.6, 0.05, 0.045), (agent.MinKwh, agent.MaxKwh, agent.MaxPrice, agent.MinPrice));
    }

    [Fact]
    public void The_tariff_balances_keeps_its_caps_and_makes_the_minimum_affordable() =>
        ForMarkets(SupportScheme.Tariff, (result, rules) =>
        {
            var (agents, funding, deficit) = (result.Final.Agents, result.Final.Funding, result.Free.Deficit);
            Assert.Equal(deficit, agents.Sum(agent => Math.Max(0, agent.Support)), 1e-9);
            Assert.Equal(funding.Public, agents.Sum(agent => agent.Support), 1e-9);
            Assert.True(
                funding.Public >= (double)rules.PublicShare * deficit - 1e-9
                    && funding.Consumers <= (double)rules.ConsumerCap * deficit + 1e-9
            );
            Assert.Equal(0, agents.Sum(agent => agent.Injection), 1e-6);
            Assert.Equal(agents.Sum(agent => agent.Paid), agents.Sum(agent => agent.Received), 1e-9);
            foreach (var (agent, before) in agents.Zip(result.Free.Agents).Where(pair => pair.First.Support < 0))
            {
                var cap = agent.Agent.Role == Role.Consumer ? rules.MarginCap : rules.ProducerCap;
                Assert.True(cap is null || -agent.Support <= (double)cap * agent.Margin + 1e-9);

                // A consumer is still on its curve at its price plus its levy.
                if (
                    agent.Agent is { Role: Role.Consumer } consumer
                    && consumer.MaxPrice > consumer.MinPrice
                    && before.MarginalPrice > 0
                )
                {
                    Assert.Equal(consumer.Supply.At(before.MarginalPrice - agent.SupportPerKwh), agent.Injection, 1e-5);
                }
            }

            AssertAffordable(result);
        });

    [Fact]
    public void Price_intervention_makes_the_minimum_affordable_or_reports_a_shortfall() =>
        ForMarkets(SupportScheme.PriceIntervention, (result, _) =>
        {
            Assert.Equal(result.Free.Deficit, result.Final.Funding.Paid + result.Final.Funding.Shortfall, 1e-9);
            Assert.Equal(0, result.Final.Agents.Sum(agent => agent.Injection), 1e-6);
            if (result.Final.Funding.Shortfall > 0)
            {
                Assert.Contains(result.Final.Warnings, warning =>
                    warning.StartsWith("No producer can supply", StringComparison.Ordinal)
                );
            }
            else
            {
                AssertAffordable(result);
            }
        });

    [Fact]
    public void Producers_without_an_lcoe_cut_by_one_percentage_and_a_loss_is_reported()
    {
        var plant = new Agent("p", Role.Producer)
        {
            MaxKwh = 100,
            MinPrice = 0.19,
            MaxPrice = 0.2,
        };
        var result = Negotiation.Run(
            Network.Of(
                [
                    new Agent("low", Role.Consumer).AsLowIncome(new LowIncome(500), SupportRules.Default),
                    new Agent("shop", Role.Consumer)
                    {
                        MinKwh = 50,
                        MaxKwh = 100,
                        MinPrice = 0.1,
                        MaxPrice = 0.3,
                    },
                    plant,
                    plant with
                    {
                        Id = "q",
                        MaxKwh = 200,
                    },
                    new Agent("wind", Role.Producer) { MaxKwh = 20, Lcoe = 0.19 },
                ],
                null
            ),
            SupportRules.Default with
            {
                Scheme = SupportScheme.Tariff,
            },
            new SolverOptions()
        );
        var kept = result
            .Final.Agents.Zip(result.Free.Agents, (now, before) => now.Produced / before.Produced)
            .ToList();
        Assert.True(kept[2] < 0.999);
        Assert.Equal(kept[2], kept[3], 1e-6);
        Assert.Equal(1, kept[4]);
        Assert.Equal(3, result.Final.Warnings.Count(warning => warning.Contains("into a loss")));
    }

    private static void AssertAffordable(Negotiation result) =>
        Assert.All(result.Final.Agents.Where(agent => agent.Deficit > 0), home =>
            Assert.True(home.NetCost <= home.Agent.MaxPrice * -home.Injection + 1e-6, $"{home}")
        );

    private static void ForMarkets(SupportScheme scheme, Action<Negotiation, SupportRules> check)
    {
        var (random, supported) = (new Random(1), 0);
        SolverTests.ForFeasibleSeeds(800, (agents, links) =>
        {
            var rules = SupportRules.Default with
            {
                Scheme = scheme,
                Financing = random.Pick(
                    Financing.Proportional,
                    Financing.Proportional,
                    Financing.Producers,
                    Financing.Public
                ),
                PublicShare = random.Pick(0, 0.3m, 0.9m),
                ProducerCap = random.Pick<decimal?>(null, 0.01m),
                MarginCap = random.Pick(0.2m, 1),
            };
            agents = agents.ConvertAll(agent =>
                agent is { Role: Role.Consumer, MinKwh: > 0 } && random.Next(2) == 0
                    ? agent with
                    {
                        IsLowIncome = true,
                        MinPrice = 0.009,
                        MaxPrice = 0.01,
                    }
                    : agent
            );
            var result = Negotiation.Run(Network.Of(agents, links), rules, new SolverOptions());
            check(result, rules);
            supported += result.Free.Deficit > 0 ? 1 : 0;
        });
        Assert.True(supported > 150, $"Only {supported} markets had a deficit.");
    }
}
