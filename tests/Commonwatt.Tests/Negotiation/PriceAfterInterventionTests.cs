namespace Commonwatt.Tests;

/// <summary>After a price intervention, each agent's marginal price lies on its own curve.</summary>
public class PriceAfterInterventionTests
{
    private const double PriceTolerance = 1e-6;
    private const double KwhTolerance = 1e-5;

    // With an income of 500, the household needs 125 kWh and can pay 0.10 for each.
    private const string Household = """
        id,role,min_kwh,max_kwh,min_price,max_price,solar_kwh,lcoe,income
        low,consumer,,,,,,,500
        """;

    public static TheoryData<string> Solvers => ["exact", "admm"];

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_producer_with_spare_room_has_its_cost_as_its_marginal_price(string solver)
    {
        var agents = Intervene(solver, "p1,producer,0,1000,0.2,0.2,,,");

        Assert.Equal(0.2m, agents["p1"]["marginal_price"]);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_producer_on_a_rising_curve_has_the_cost_of_its_last_kWh(string solver)
    {
        var agents = Intervene(solver, "p1,producer,0,1000,0.2,0.4,,,");

        Assert.Equal(0.2m + 0.2m * 125 / 1000, agents["p1"]["marginal_price"]);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_producer_who_has_sold_all_has_at_least_its_highest_cost(string solver)
    {
        var agents = Intervene(solver, "p1,producer,0,125,0.2,0.4,,,");

        Assert.InRange(agents["p1"]["marginal_price"], 0.4m, decimal.MaxValue);
    }

    [Theory]
    [InlineData(nameof(Solver.Exact))]
    [InlineData(nameof(Solver.Admm))]
    public void In_random_markets_every_agent_would_choose_its_kWh_at_its_marginal_price(string solver)
    {
        var markets = new SupportedMarkets(SupportScheme.PriceIntervention, Enum.Parse<Solver>(solver));

        markets.ForEach(market => Assert.All(market.Final.Agents, AssertOnOwnCurve));
    }

    /// <summary>An injection never falls as the price rises, so those at two nearby prices enclose it.</summary>
    private static void AssertOnOwnCurve(AgentOutcome outcome)
    {
        var least = BestInjection(outcome.Agent, outcome.MarginalPrice - PriceTolerance);
        var most = BestInjection(outcome.Agent, outcome.MarginalPrice + PriceTolerance);

        Assert.InRange(outcome.Injection, least - KwhTolerance, most + KwhTolerance);
    }

    /// <summary>Reads the agent's line as docs/negotiation.md gives it. A hub's has no length.</summary>
    private static double BestInjection(Agent agent, double price)
    {
        // On a flat line this divides by zero, and the infinite result picks the right end.
        var shareOfRise = (price - agent.MinPrice) / (agent.MaxPrice - agent.MinPrice);
        var alongLineKwh = Math.Clamp(shareOfRise, 0, 1) * (agent.MaxKwh - agent.MinKwh);
        if (agent.Role != Role.Consumer)
            return agent.MinKwh + alongLineKwh;

        var solarKwh = price > 0 ? agent.SolarKwh : 0;
        return solarKwh - (agent.MaxKwh - alongLineKwh);
    }

    /// <summary>The rows of outcome.csv by id, for a market of the household and one producer.</summary>
    private static Dictionary<string, Row> Intervene(string solver, string producer)
    {
        using var scratch = new Scratch().With("agents.csv", $"{Household}\n{producer}\n");

        string[] options = ["--support", "price-intervention", "--solver", solver, "--out", scratch.Out];
        Scratch.Command(["negotiate", scratch.Root, .. options]).Succeeds();

        return scratch.Rows("outcome.csv").ToDictionary(row => row.Cells["id"]);
    }
}
