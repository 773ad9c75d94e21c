namespace Commonwatt.Tests;

/// <summary>
/// A new Swiss case gives the worked examples 8.1 and 8.2 of OpenZEV's specification "Tariffs and billing engine". Its
/// prices are 0.15 for local energy, 0.25 from the grid and 0.08 to it.
/// </summary>
public sealed class OpenZevTests : IDisposable
{
    private readonly Scratch scratch = new();

    public OpenZevTests() =>
        Scratch.Command("new", scratch.Root, "--country", "CH", "--members", "1", "--days", "1").Succeeds();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_member_who_consumes_and_produces_buys_from_itself_and_pays_for_the_grids_energy()
    {
        scratch.WithLines("members.csv", "id", "a");
        scratch.WithLines("consumption.csv", "start,a", "2026-01-15T12:00,10");
        scratch.WithLines("generation.csv", "start,a", "2026-01-15T12:00,6");

        var due = Due();

        Assert.Equal([0.90m + 1.00m - 0.90m], due);
    }

    [Fact]
    public void Two_producers_share_the_local_sales_and_the_export_pro_rata()
    {
        scratch.WithLines("members.csv", "id", "a", "b", "c");
        scratch.WithLines("consumption.csv", "start,a,b,c", "2026-01-15T12:00,0,5,0");
        scratch.WithLines("generation.csv", "start,a,c", "2026-01-15T12:00,6,4");

        var due = Due();

        Assert.Equal([-0.45m - 0.24m, 5 * 0.15m, -0.30m - 0.16m], due);
    }

    /// <summary>What each member owes the community, at the examples' prices.</summary>
    private List<decimal> Due()
    {
        string[] prices = ["market.price=0.15", "grid.buy_price=0.25", "grid.sell_price=0.08"];
        var options = prices.SelectMany(price => new[] { "--set", price });

        Scratch.Command(["statements", scratch.Root, "--out", scratch.Out, .. options]).Succeeds();
        return scratch.Rows("statements.csv").ConvertAll(statement => statement["due"]);
    }
}
