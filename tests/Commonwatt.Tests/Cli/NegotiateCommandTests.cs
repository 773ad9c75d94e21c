using System.Text.Json.Nodes;

namespace Commonwatt.Tests;

public class NegotiateCommandTests
{
    private const string Agents = "id,role,min_kwh,max_kwh,min_price,max_price\nhome,consumer,5,6,0.1,0.2\n";

    public static MatrixTheoryData<string, string> Markets =>
        new(
            [
                "five-agents/links.csv",
                "five-agents/links-communities.csv",
                "prosumer-market/links.csv",
                "prosumer-market/links-fee.csv",
                "spain-month/links.csv",
                "spain-month/links-community.csv",
                "spain-month/links-suppliers.csv",
            ],
            ["exact", "admm"]
        );

    public static MatrixTheoryData<string, string> Spain =>
        new(["links.csv", "links-community.csv", "links-suppliers.csv"], ["exact", "admm"]);

    [Theory]
    [MemberData(nameof(Markets))]
    public void Both_solvers_match_a_general_solver(string market, string solver)
    {
        using var scratch = new Scratch();
        var (expected, agents) = Negotiate(scratch, market, "--solver", solver);

        // Half the last printed place, and for the negotiation what its tolerance leaves.
        var (place, relative) = (
            market.StartsWith("spain", StringComparison.Ordinal) ? 0.01m : 0.0001m,
            solver == "admm" ? 1e-5m : 0
        );
        Near(
            (decimal)expected["welfare"],
            (decimal)scratch.Summary()["welfare"],
            place + relative * (decimal)expected["welfare"]
        );
        Assert.All(expected["kwh"].AsObject(), kwh =>
            Near(
                (decimal)kwh.Value,
                agents[kwh.Key]["consumed_kwh"]
                    + (agents[kwh.Key].Cells["role"] == "producer" ? agents[kwh.Key]["produced_kwh"] : 0),
                place + 10 * relative * (decimal)kwh.Value
            )
        );
        Assert.All(expected["marginal_price"]?.AsObject() ?? [], price =>
            Near((decimal)price.Value, agents[price.Key]["marginal_price"], 0.00001m)
        );
        Assert.All(expected["producer_earnings"]?.AsObject() ?? [], earnings =>
            Near((decimal)earnings.Value, agents[earnings.Key]["welfare"], solver == "admm" ? 0.05m : 0.01m)
        );
        Assert.InRange((double)scratch.Summary()["duality_gap"], 0, solver == "admm" ? 1e-6 : 1e-9);
        Assert.InRange(scratch.Rows("trades.csv").Count, 1, 2 * agents.Count);
    }

    [Theory]
    [MemberData(nameof(Spain))]
    public void Both_support_schemes_match_a_second_implementation(string links, string solver)
    {
        using var scratch = new Scratch();
        var tolerance = solver == "admm" ? 0.05m : 0.01m;
        var (expected, agents) = Negotiate(scratch, $"spain-month/{links}", "--solver", solver, "--support", "tariff");
        Near((decimal)expected["tariff"]["deficit"], (decimal)scratch.Summary()["deficit"], tolerance);
        Near(
            (decimal)expected["tariff"]["paid_by_consumers"],
            -agents
                .Values.Where(agent => agent.Cells["role"] == "consumer")
                .Sum(agent => Math.Min(0, agent["support"])),
            tolerance
        );
        Assert.All(expected["tariff"]["paid_by_producers"].AsObject(), paid =>
            Near((decimal)paid.Value, -agents[paid.Key]["support"], tolerance)
        );
        Near(41707, agents["renewables"]["produced_kwh"], tolerance);

        (_, agents) = Negotiate(scratch, $"spain-month/{links}", "--solver", solver, "--support", "price-intervention");
        Assert.All(expected["price_intervention"]["producer_earnings"].AsObject(), earnings =>
            Near((decimal)earnings.Value, agents[earnings.Key]["welfare"], tolerance)
        );
        Near(0.025m * 1065, agents["low1"]["paid"] + agents["low1"]["fees"], 0.001m);
    }

    [Theory]
    [InlineData("plant,producer,0,9,0.1,0.1", "seller,buyer\nplnat,home", "links.csv, line 2", "nearest is \"plant\"")]
    [InlineData("plant,producer,0,9,0.1,0.1", "seller,buyer,buyer_fee\nplant,home,-1", "links.csv, line 2", "\"-1\"")]
    [InlineData(
        "plant,producer,0,9,0.1,0.1",
        "seller,buyer,capacity_kwh\nplant,home,-1",
        "links.csv, line 2",
        "\"-1\""
    )]
    [InlineData("plant,producer,10,9,0.1,0.1", "seller,buyer", "agents.csv, line 3", "above max_kwh")]
    [InlineData("plant,producer,0,9,0.2,0.1", "seller,buyer", "agents.csv, line 3", "above max_price")]
    [InlineData("plant,maker,0,9,0.1,0.1", "seller,buyer", "agents.csv, line 3", "consumer, producer, hub")]
    [InlineData(
        "plant,producer,0,9,0.1,0.1",
        "seller,buyer,capacity_kwh\nplant,home,3.5",
        "1.5 kWh are missing",
        "\"home\""
    )]
    [InlineData("plant,producer,9,9,0.1,0.1", "seller,buyer\nplant,home", "3 kWh are left over", "\"plant\"")]
    public void Bad_input_is_refused_by_both_solvers(string agent, string links, string first, string second)
    {
        using var scratch = new Scratch().With("agents.csv", Agents + agent).With("links.csv", links);
        Assert.All((string[])["exact", "admm"], solver =>
            Scratch.Command("negotiate", scratch.Root, "--solver", solver, "--out", scratch.Out).Refuses(first, second)
        );
    }

    [Fact]
    public void A_negotiation_that_does_not_converge_exits_3_and_writes_nothing()
    {
        using var scratch = new Scratch();
        var outcome = Scratch.Command(
            "negotiate",
            Paths.Example("five-agents"),
            "--solver",
            "admm",
            "--set",
            "admm.max_iterations=3",
            "--out",
            scratch.Out
        );
        Assert.Equal((3, false), (outcome.Code, Directory.Exists(scratch.Out)));
        Assert.Contains("did not converge", outcome.Error);
    }

    [Fact]
    public void The_study_has_45_cases_and_the_printed_base_deficits_lie_within_its_ranges()
    {
        using var scratch = new Scratch();
        Scratch.Command("study", "energy-poverty", "--repeat", "12", "--out", scratch.Out).Succeeds();
        var cases = scratch.Rows("cases.csv");
        Assert.Equal(45, cases.Count);
        Assert.All(
            cases.Where(row => (row.Cells["Sample"], row.Cells["Scheme"]) == ("base", "Tariff")).Zip([177m, 169, 194]),
            pair => Assert.InRange(pair.Second, pair.First["Lowest deficit"], pair.First["Highest deficit"])
        );
    }

    [Fact]
    public void The_study_runs_each_scheme_on_each_table_of_links_of_a_users_market()
    {
        using var scratch = new Scratch();
        Scratch
            .Command("study", "energy-poverty", "--case", Paths.Example("spain-month"), "--out", scratch.Out)
            .Succeeds();
        var (expected, cases) = (
            JsonNode.Parse(File.ReadAllText(Path.Combine(Paths.Example("spain-month"), "expected.json"))),
            scratch.Rows("cases.csv").ToLookup(row => row.Cells["Scheme"])
        );
        Assert.Equal([3, 3, 3], cases.Select(scheme => scheme.Count()));
        Assert.All(cases["Free market"], row =>
            Near((decimal)expected[row.Cells["Links"]]["welfare"], row["Welfare"], 0.01m)
        );
        Assert.All(cases["Tariff"], row =>
            Near((decimal)expected[row.Cells["Links"]]["tariff"]["paid_by_consumers"], row["From consumers"], 0.01m)
        );
    }

    private static (JsonNode Expected, Dictionary<string, Row> Agents) Negotiate(
        Scratch scratch,
        string market,
        params string[] options
    )
    {
        var (name, links) = (Path.GetDirectoryName(market), Path.GetFileName(market));
        var folder = Directory.Exists(Paths.Example(name)) ? Paths.Example(name) : Paths.Shared($"cases/{name}");
        Scratch.Command(["negotiate", folder, "--links", links, "--out", scratch.Out, .. options]).Succeeds();
        return (
            JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "expected.json")))[links],
            scratch.Rows("outcome.csv").ToDictionary(row => row.Cells["id"])
        );
    }
}
