namespace Commonwatt.Tests;

/// <summary>What becomes of an interval's orders once its gate has closed.</summary>
public class GateTests(GateTests.ClosedGate market) : IClassFixture<GateTests.ClosedGate>
{
    private const string Noon = "2025-06-01T12:00+02:00";

    private static readonly OrderBody Bid = OrderBody.Buy(Noon, kwh: 2, price: 0.28m) with { Key = "one" };

    private readonly HostedCommunity community = market.Community;

    [Fact]
    public async Task A_bid_that_was_sent_many_times_trades_once()
    {
        var buyer = await community.Member("m0");

        var gate = Assert.Single(await buyer.All($"{community.Path}/gates"));

        // The price is the mean of the bid's 0.28 and the ask's 0.12.
        Assert.Equal(2m, (decimal)gate["kwh"]);
        Assert.Equal(0.2m, (decimal)gate["price"]);
    }

    [Fact]
    public async Task A_new_order_is_refused() =>
        await community.PlaceOrder("m0", Bid with { Key = "two", Kwh = 1 }).IsRefused("gate is closed");

    [Fact]
    public async Task An_order_that_is_sent_again_still_gets_its_first_answer()
    {
        var stored = Assert.Single(await community.OrdersOf("m0"));

        var answer = await community.PlaceOrder("m0", Bid);

        Assert.Equal((string)stored["nonce"], (string)answer["nonce"]);
    }

    /// <summary>A market at noon, for which m0 has sent its bid twenty times, and m1 has offered 5 kWh.</summary>
    public sealed class ClosedGate : IAsyncLifetime
    {
        private Host host;

        internal HostedCommunity Community { get; private set; }

        public async ValueTask InitializeAsync()
        {
            host = await Host.Start("2025-06-01T11:30+02:00");
            Community = await host.NewCommunity("merit-order", members: 2);
            await Community.GoLive();

            // The ask names the same hour in UTC.
            await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => Community.PlaceOrder("m0", Bid)));
            await Community.PlaceOrder("m1", OrderBody.Sell("2025-06-01T10:00Z", kwh: 5, price: 0.12m));

            await Community.AdvanceTo(Host.Time(Noon));
        }

        public ValueTask DisposeAsync()
        {
            Community.Dispose();
            return host.DisposeAsync();
        }
    }
}
