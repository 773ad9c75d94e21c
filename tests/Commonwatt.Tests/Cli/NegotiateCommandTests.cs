namespace Commonwatt.Tests;

/// <summary>How <c>commonwatt negotiate</c> ends where a market is wrong or cannot be cleared.</summary>
public class NegotiateCommandTests
{
    /// <summary>An agents.csv with a home that takes 5 to 6 kWh. Each test adds a plant on line 3.</summary>
    private const string Home = "id,role,min_kwh,max_kwh,min_price,max_price\nhome,consumer,5,6,0.1,0.2\n";

    private const string GoodPlant = "plant,producer,0,9,0.1,0.1";

    [Theory]
    [InlineData("seller,buyer\nplnat,home", "nearest is \"plant\"")]
    [InlineData("seller,buyer,buyer_fee\nplant,home,-1", "\"-1\"")]
    [InlineData("seller,buyer,capacity_kwh\nplant,home,-1", "\"-1\"")]
    public void A_bad_link_is_refused(string links, string message) =>
        AssertBothSolversRefuse(GoodPlant, links, ["links.csv, line 2", message]);

    [Theory]
    [InlineData("plant,producer,10,9,0.1,0.1", "above max_kwh")]
    [InlineData("plant,producer,0,9,0.2,0.1", "above max_price")]
    [InlineData("plant,maker,0,9,0.1,0.1", "consumer, producer, hub")]
    public void A_bad_agent_is_refused(string plant, string message) =>
        AssertBothSolversRefuse(plant, links: "seller,buyer", ["agents.csv, line 3", message]);

    [Fact]
    public void A_consumer_whose_links_cannot_carry_its_minimum_is_refused()
    {
        // The home needs 5 kWh, and can get 3.5.
        const string Links = "seller,buyer,capacity_kwh\nplant,home,3.5";

        AssertBothSolversRefuse(GoodPlant, Links, ["1.5 kWh are missing", "\"home\""]);
    }

    [Fact]
    public void A_producer_that_cannot_sell_its_minimum_is_refused()
    {
        // The plant must make 9 kWh, and the home takes no more than 6.
        const string Plant = "plant,producer,9,9,0.1,0.1";

        AssertBothSolversRefuse(Plant, links: "seller,buyer\nplant,home", ["3 kWh are left over", "\"plant\""]);
    }

    [Fact]
    public void A_negotiation_that_does_not_converge_exits_with_3_and_writes_nothing()
    {
        using var scratch = new Scratch();
        string[] options = ["--solver", "admm", "--set", "admm.max_iterations=3", "--out", scratch.Out];

        var outcome = Scratch.Command(["negotiate", Paths.Example("five-agents"), .. options]);

        Assert.Equal(3, outcome.Code);
        Assert.Contains("did not converge", outcome.Error);
        Assert.False(Directory.Exists(scratch.Out));
    }

    private static void AssertBothSolversRefuse(string plant, string links, string[] messageParts)
    {
        using var scratch = new Scratch().With("agents.csv", Home + plant).With("links.csv", links);

        var exact = Scratch.Command("negotiate", scratch.Root, "--solver", "exact", "--out", scratch.Out);
        var admm = Scratch.Command("negotiate", scratch.Root, "--solver", "admm", "--out", scratch.Out);

        exact.Refuses(messageParts);
        admm.Refuses(messageParts);
    }
}
