using System.Text.Json.Nodes;

namespace Commonwatt.Tests;

/// <summary>
/// What <c>commonwatt negotiate</c> finds for the reference markets. Each has an expected.json with results for each of
/// its tables of links: the optimum from a general solver, and the support from a second implementation.
/// </summary>
public class NegotiateResultTests
{
    private const string Exact = "exact";

    /// <summary>This solver stops once it is within a tolerance, so it is allowed to be further off.</summary>
    private const string Admm = "admm";

    // Each of these is a market's folder and one of its tables of links.
    private static readonly string[] FiveAgents = ["five-agents/links.csv", "five-agents/links-communities.csv"];
    private static readonly string[] Prosumers = ["prosumer-market/links.csv", "prosumer-market/links-fee.csv"];
    private static readonly string[] Spain =
    [
        "spain-month/links.csv",
        "spain-month/links-community.csv",
        "spain-month/links-suppliers.csv",
    ];

    public static MatrixTheoryData<string, string> Markets =>
        new([.. FiveAgents, .. Prosumers, .. Spain], [Exact, Admm]);

    /// <summary>The markets whose reference lists marginal prices.</summary>
    public static MatrixTheoryData<string, string> PricedMarkets => new([.. FiveAgents, .. Spain], [Exact, Admm]);

    /// <summary>The markets that have low-income households, and whose reference lists earnings.</summary>
    public static MatrixTheoryData<string, string> SpanishMarkets => new(Spain, [Exact, Admm]);

    [Theory]
    [MemberData(nameof(Markets))]
    public void Both_solvers_find_the_welfare_and_energy_of_a_general_solver(string market, string solver)
    {
        var expected = ExpectedOf(market);

        var result = Negotiate(market, "--solver", solver);

        AssertWelfareAndEnergyMatch(expected, result, LastPlaceOf(market), relativeError: solver == Admm ? 1e-5m : 0);
    }

    [Theory]
    [MemberData(nameof(PricedMarkets))]
    public void Both_solvers_find_its_marginal_prices(string market, string solver)
    {
        var expected = ExpectedOf(market)["marginal_price"];

        var result = Negotiate(market, "--solver", solver);

        AssertEachMatches(expected, id => result.Agents[id]["marginal_price"], 0.00001m);
    }

    [Theory]
    [MemberData(nameof(SpanishMarkets))]
    public void Both_solvers_find_its_producers_earnings(string market, string solver)
    {
        var expected = ExpectedOf(market)["producer_earnings"];

        var result = Negotiate(market, "--solver", solver);

        AssertEachMatches(expected, id => result.Agents[id]["welfare"], MoneyTolerance(solver));
    }

    [Theory]
    [MemberData(nameof(Markets))]
    public void The_duality_gap_proves_the_result_optimal(string market, string solver)
    {
        var result = Negotiate(market, "--solver", solver);

        Assert.InRange((double)result.Summary["duality_gap"], 0, solver == Admm ? 1e-6 : 1e-9);
    }

    [Theory]
    [MemberData(nameof(Markets))]
    public void There_are_at_most_two_trades_for_each_agent(string market, string solver)
    {
        var result = Negotiate(market, "--solver", solver);

        Assert.InRange(result.TradeCount, 1, 2 * result.Agents.Count);
    }

    [Theory]
    [MemberData(nameof(SpanishMarkets))]
    public void Under_the_tariff_consumers_and_producers_pay_their_parts_of_the_deficit(string market, string solver)
    {
        var expected = ExpectedOf(market)["tariff"];
        var tolerance = MoneyTolerance(solver);

        var result = Negotiate(market, "--solver", solver, "--support", "tariff");

        // The column "support" is negative for those who pay.
        var consumers = result.Agents.Values.Where(agent => agent.Cells["role"] == "consumer");
        var paidByConsumers = -consumers.Sum(consumer => Math.Min(0, consumer["support"]));
        Near((decimal)expected["deficit"], (decimal)result.Summary["deficit"], tolerance);
        Near((decimal)expected["paid_by_consumers"], paidByConsumers, tolerance);
        AssertEachMatches(expected["paid_by_producers"], id => -result.Agents[id]["support"], tolerance);
    }

    [Theory]
    [MemberData(nameof(SpanishMarkets))]
    public void Paying_for_the_tariff_does_not_keep_the_renewables_from_selling_all(string market, string solver)
    {
        const decimal MaxKwhInAgentsCsv = 41707;

        var result = Negotiate(market, "--solver", solver, "--support", "tariff");

        Near(MaxKwhInAgentsCsv, result.Agents["renewables"]["produced_kwh"], MoneyTolerance(solver));
    }

    [Theory]
    [MemberData(nameof(SpanishMarkets))]
    public void Under_price_intervention_producers_earn_less(string market, string solver)
    {
        var expected = ExpectedOf(market)["price_intervention"]["producer_earnings"];

        var result = Negotiate(market, "--solver", solver, "--support", "price-intervention");

        AssertEachMatches(expected, id => result.Agents[id]["welfare"], MoneyTolerance(solver));
    }

    [Theory]
    [MemberData(nameof(SpanishMarkets))]
    public void Under_price_intervention_a_household_pays_what_it_can(string market, string solver)
    {
        var result = Negotiate(market, "--solver", solver, "--support", "price-intervention");

        // By default a household can pay 2.5% of its income, and agents.csv gives this one 1065.
        var household = result.Agents["low1"];
        Near(0.025m * 1065, household["paid"] + household["fees"], 0.001m);
    }

    private static void AssertWelfareAndEnergyMatch(
        JsonNode expected,
        Results result,
        decimal lastPlace,
        decimal relativeError
    )
    {
        var welfare = (decimal)expected["welfare"];
        Near(welfare, (decimal)result.Summary["welfare"], lastPlace + relativeError * welfare);

        // Welfare is flat near its optimum, so the energy may be further off than the welfare.
        foreach (var (id, expectedKwh) in expected["kwh"].AsObject())
        {
            var kwh = (decimal)expectedKwh;
            Near(kwh, KwhOf(result.Agents[id]), lastPlace + 10 * relativeError * kwh);
        }
    }

    /// <summary>Compares a value for each agent that the reference lists.</summary>
    private static void AssertEachMatches(JsonNode expectedById, Func<string, decimal> actualOf, decimal tolerance)
    {
        Assert.NotEmpty(expectedById.AsObject());
        Assert.All(expectedById.AsObject(), agent => Near((decimal)agent.Value, actualOf(agent.Key), tolerance));
    }

    /// <summary>The reference has one amount for each agent, which leaves out what a consumer's solar makes.</summary>
    private static decimal KwhOf(Row agent)
    {
        var produced = agent.Cells["role"] == "producer" ? agent["produced_kwh"] : 0;
        return agent["consumed_kwh"] + produced;
    }

    /// <summary>The last decimal place of the welfare and the energy in a market's expected.json.</summary>
    private static decimal LastPlaceOf(string market) =>
        market.StartsWith("spain", StringComparison.Ordinal) ? 0.01m : 0.0001m;

    private static decimal MoneyTolerance(string solver) => solver == Admm ? 0.05m : 0.01m;

    private static Results Negotiate(string market, params string[] options)
    {
        using var scratch = new Scratch();
        var links = Path.GetFileName(market);
        Scratch.Command(["negotiate", FolderOf(market), "--links", links, "--out", scratch.Out, .. options]).Succeeds();

        var agents = scratch.Rows("outcome.csv").ToDictionary(row => row.Cells["id"]);
        return new Results(scratch.Summary(), agents, TradeCount: scratch.Rows("trades.csv").Count);
    }

    private static JsonNode ExpectedOf(string market)
    {
        var byLinks = JsonNode.Parse(File.ReadAllText(Path.Combine(FolderOf(market), "expected.json")));
        return byLinks[Path.GetFileName(market)];
    }

    /// <summary>A market is one of the examples, or else among the reference data.</summary>
    private static string FolderOf(string market)
    {
        var name = Path.GetDirectoryName(market);
        return Directory.Exists(Paths.Example(name)) ? Paths.Example(name) : Paths.Shared($"cases/{name}");
    }

    /// <summary>A command's summary.json, the rows of its outcome.csv by id, and the size of trades.csv.</summary>
    private sealed record Results(JsonNode Summary, Dictionary<string, Row> Agents, int TradeCount);
}
