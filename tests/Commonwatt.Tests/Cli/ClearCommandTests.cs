using System.Text.Json.Nodes;

namespace Commonwatt.Tests;

/// <summary><c>commonwatt clear</c> matches the orders of one book.</summary>
public class ClearCommandTests
{
    [Fact]
    public void The_pool_thesis_example_clears_at_its_published_price_and_amounts()
    {
        var expected = JsonNode.Parse(File.ReadAllText(Paths.Example("pool-example/expected.json")));
        var book = Paths.Example("pool-example/orders.csv");
        var demand = $"{expected["demand_kwh"]}";
        var ties = $"auction.ties={expected["settings"]["auction.ties"]}";

        var outcome = Scratch.Command("clear", book, "--demand", demand, "--set", ties, "--json").Succeeds();

        var result = JsonNode.Parse(outcome.Out);
        Assert.Equal((decimal)expected["price"], (decimal)result["price"]);
        foreach (var (seller, soldKwh) in expected["sold_kwh"].AsObject())
            Assert.Equal((decimal)soldKwh, (decimal)result["members"][seller]["sold_kwh"]);
    }

    [Theory]
    [InlineData("")]
    [InlineData("buy,a,1,0.3")]
    [InlineData("buy,a,1,0.1\nsell,b,1,0.2")]
    public void A_book_without_a_match_trades_nothing(string orders)
    {
        var outcome = Clear(orders, "--json").Succeeds();

        var result = JsonNode.Parse(outcome.Out);
        Assert.Null((decimal?)result["price"]);
        Assert.Equal(0, (decimal)result["traded_kwh"]);
    }

    [Theory]
    [InlineData("buy,a,-1,0.3", "\"kwh\" is \"-1\"")]
    [InlineData("buy,a,,0.3", "\"kwh\" is empty")]
    [InlineData("hold,a,1,0.3", "Use one of: buy, sell")]
    public void A_bad_order_is_refused(string order, string message) => Clear(order).Refuses("line 2", message);

    [Fact]
    public void An_order_to_buy_is_refused_where_an_option_gives_the_demand() =>
        Clear("buy,a,1,0.3", "--demand=1").Refuses("line 2", "only sell orders");

    [Fact]
    public void A_design_without_a_book_is_refused() =>
        Clear(orders: "", "--set", "market.design=price-based").Refuses("merit-order or first-come");

    /// <summary>Clears a book, given its rows without the header.</summary>
    private static Outcome Clear(string orders, params string[] options)
    {
        using var scratch = new Scratch().With("book.csv", $"side,member,kwh,price\n{orders}");
        return Scratch.Command(["clear", scratch["book.csv"], .. options]);
    }
}
