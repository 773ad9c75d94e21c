namespace Commonwatt.Tests;

/// <summary>A random market, solved under the rules that were drawn for it.</summary>
internal sealed record SupportedMarket(int Seed, SupportRules Rules, MarketOutcome Free, MarketOutcome Final)
{
    /// <summary>Checks that no household with a deficit pays more per kWh than its highest price.</summary>
    public void AssertAffordable()
    {
        foreach (var home in Final.Agents.Where(agent => agent.Deficit > 0))
        {
            var boughtKwh = -home.Injection;
            Assert.True(home.NetCost <= home.Agent.MaxPrice * boughtKwh + 1e-6, $"{home}");
        }
    }
}

/// <summary>Random markets with low-income households, under one scheme. They are solved once, for all tests.</summary>
internal sealed class SupportedMarkets(SupportScheme scheme, Solver solver = Solver.Exact)
{
    private const int Seeds = 800;

    private readonly Lazy<List<SupportedMarket>> markets = new(() => SolveAll(scheme, solver));

    /// <summary>How many of them need support at all.</summary>
    public int WithDeficit => markets.Value.Count(market => market.Free.Deficit > 0);

    /// <summary>Checks a property of each, and names the first seed for which it fails.</summary>
    public void ForEach(Action<SupportedMarket> check)
    {
        var marketsOfSeed = markets.Value.ToLookup(market => market.Seed);
        ForSeeds(Seeds, seed =>
        {
            foreach (var market in marketsOfSeed[seed])
                check(market);
        });
    }

    private static List<SupportedMarket> SolveAll(SupportScheme scheme, Solver solver)
    {
        var random = new Random(1);
        var solved = new List<SupportedMarket>();
        Markets.ForSolvedMarkets(Seeds, market => solved.Add(SolveWithSupport(market, scheme, solver, random)));
        return solved;
    }

    private static SupportedMarket SolveWithSupport(
        SolvedMarket market,
        SupportScheme scheme,
        Solver solver,
        Random random
    )
    {
        var rules = DrawRules(scheme, random);
        var agents = market.Agents.ConvertAll(agent => PerhapsLowIncome(agent, random));

        var result = Negotiation.Run(Network.Of(agents, market.Links), rules, new SolverOptions(solver));
        return new SupportedMarket(market.Seed, rules, result.Free, result.Final);
    }

    private static SupportRules DrawRules(SupportScheme scheme, Random random)
    {
        var financing = random.Pick(
            Financing.Proportional,
            Financing.Proportional,
            Financing.Producers,
            Financing.Public
        );

        return SupportRules.Default with
        {
            Scheme = scheme,
            Financing = financing,
            PublicShare = random.Pick(0, 0.3m, 0.9m),
            ProducerCap = random.Pick<decimal?>(null, 0.01m),
            MarginCap = random.Pick(0.2m, 1),
        };
    }

    /// <summary>Half the consumers who have a minimum become households that can pay hardly anything for it.</summary>
    private static Agent PerhapsLowIncome(Agent agent, Random random)
    {
        var mustConsume = agent.Role == Role.Consumer && agent.MinKwh > 0;
        if (!mustConsume || !random.OneIn(2))
            return agent;

        return agent with
        {
            IsLowIncome = true,
            MinPrice = 0.009,
            MaxPrice = 0.01,
        };
    }
}
