namespace Commonwatt.Tests;

/// <summary>Placing orders while their gate is open.</summary>
public class OrderTests(SharedServer server) : IClassFixture<SharedServer>
{
    private const string NextHour = "2025-07-02T10:00+02:00";

    private static readonly OrderBody Bid = OrderBody.Buy(NextHour, kwh: 2, price: 0.28m) with { Key = "one" };

    [Fact]
    public async Task An_order_needs_a_live_market()
    {
        using var community = await server.NewCommunity("merit-order", members: 2);

        await community.PlaceOrder("m0", Bid).IsRefused("not live");
    }

    [Fact]
    public async Task An_order_that_is_sent_twenty_times_at_once_gets_one_answer_and_is_stored_once()
    {
        using var community = await LiveCommunity();

        var answers = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => community.PlaceOrder("m0", Bid)));

        Assert.Single(answers.DistinctBy(answer => answer.ToJsonString()));
        Assert.Single(await community.OrdersOf("m0"));
    }

    [Fact]
    public async Task A_key_cannot_be_used_for_another_order()
    {
        using var community = await LiveCommunity();
        await community.PlaceOrder("m0", Bid);

        await community.PlaceOrder("m0", Bid with { Kwh = 3 }).IsRefused("another order");

        var stored = Assert.Single(await community.OrdersOf("m0"));
        Assert.Equal(Bid.Kwh, (decimal)stored["kwh"]);
    }

    [Theory]
    [InlineData(NextHour, 0, "above 0")]
    [InlineData("2025-07-02T10:10+02:00", 1, "no start of an interval")]
    [InlineData("2025-07-02T10:00", 1, "with its offset")]
    public async Task A_wrong_order_is_refused_with_its_reason(string start, int kwh, string why)
    {
        using var community = await LiveCommunity();

        await community.PlaceOrder("m0", Bid with { Start = start, Kwh = kwh }).IsRefused(why);

        Assert.Empty(await community.OrdersOf("m0"));
    }

    [Fact]
    public async Task An_export_leaves_out_the_orders_that_are_still_sealed()
    {
        using var community = await LiveCommunity();
        await community.PlaceOrder("m0", Bid);
        await community.PlaceOrder("m1", OrderBody.Sell(NextHour, kwh: 5, price: 0.12m));
        await community.SendReadings(new ReadingBody("m0", "2025-07-02T08:00+02:00") { ConsumedKwh = 1 });

        using var exported = await community.Export();

        // The one line is the header.
        Assert.Single(File.ReadAllLines(exported["orders.csv"]));
    }

    private async Task<HostedCommunity> LiveCommunity()
    {
        var community = await server.NewCommunity("merit-order", members: 2);
        await community.GoLive();
        return community;
    }
}
