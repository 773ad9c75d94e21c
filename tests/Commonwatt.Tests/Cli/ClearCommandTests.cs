using System.Text.Json.Nodes;

namespace Commonwatt.Tests;

public class ClearCommandTests
{
    [Fact]
    public void Reproduces_the_pool_thesis_example()
    {
        var expected = JsonNode.Parse(File.ReadAllText(Paths.Example("pool-example/expected.json")));
        var result = JsonNode.Parse(
            Scratch
                .Command(
                    "clear",
                    Paths.Example("pool-example/orders.csv"),
                    "--demand",
                    $"{expected["demand_kwh"]}",
                    "--set",
                    $"auction.ties={expected["settings"]["auction.ties"]}",
                    "--json"
                )
                .Succeeds()
                .Out
        );
        Assert.Equal((decimal)expected["price"], (decimal)result["price"]);
        Assert.All(expected["sold_kwh"].AsObject(), player =>
            Assert.Equal((decimal)player.Value, (decimal)result["members"][player.Key]["sold_kwh"])
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("buy,a,1,0.3")]
    [InlineData("buy,a,1,0.1\nsell,b,1,0.2")]
    public void A_book_without_a_match_trades_nothing(string rows)
    {
        var result = JsonNode.Parse(Clear(rows, "--json").Succeeds().Out);
        Assert.Equal((null, 0m), ((decimal?)result["price"], (decimal)result["traded_kwh"]));
    }

    [Theory]
    [InlineData("buy,a,-1,0.3", "", "\"kwh\" is \"-1\"")]
    [InlineData("buy,a,,0.3", "", "\"kwh\" is empty")]
    [InlineData("hold,a,1,0.3", "", "Use one of: buy, sell")]
    [InlineData("buy,a,1,0.3", "--demand=1", "only sell orders")]
    public void A_bad_order_is_refused(string row, string option, string message) =>
        Clear(row, option.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Refuses("line 2", message);

    [Fact]
    public void A_design_without_a_book_is_refused() =>
        Clear("", "--set", "market.design=price-based").Refuses("merit-order or first-come");

    private static Outcome Clear(string rows, params string[] options)
    {
        using var scratch = new Scratch().With("book.csv", $"side,member,kwh,price\n{rows}");
        return Scratch.Command(["clear", scratch["book.csv"], .. options]);
    }
}
