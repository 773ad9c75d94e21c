using System.Net;
using System.Text.Json.Nodes;

namespace Commonwatt.Tests;

/// <summary>
/// A live community of a buyer and a seller, who place orders and send readings whether or not the server is up. It
/// remembers what the server acknowledged, all of which must survive a crash.
/// </summary>
/// <param name="path">The community's path in the API.</param>
/// <param name="operatorClient">Its operator.</param>
/// <param name="buyer">The member m0.</param>
/// <param name="seller">The member m1.</param>
/// <param name="pickNode">Gives the address of the server to which the next request goes.</param>
internal sealed class Traffic(string path, Client operatorClient, Client buyer, Client seller, Func<string> pickNode)
{
    public const int IntervalMinutes = 15;

    private readonly List<JsonNode> orders = [];
    private readonly Dictionary<DateTimeOffset, decimal> buyersKwh = [];

    // The start of the first interval whose readings have not been sent.
    private DateTimeOffset firstUnread;

    /// <summary>Creates a community whose clock runs so many times as fast as the real one.</summary>
    public static async Task<Traffic> Create(Client operatorClient, int speed, Func<string> pickNode)
    {
        var path = await operatorClient.NewCommunity("merit-order", members: 2, IntervalMinutes, speed);
        var buyer = await operatorClient.As($"{path}/members/m0");
        var seller = await operatorClient.As($"{path}/members/m1");
        return new Traffic(path, operatorClient, buyer, seller, pickNode);
    }

    public async Task GoLive()
    {
        var answer = await operatorClient.Call("POST", $"{path}/live");
        firstUnread = (DateTimeOffset)answer["next_gate"];
    }

    /// <summary>The time on the community's own clock.</summary>
    public Task<DateTimeOffset> Now() => TimeInState("now");

    /// <summary>Waits until the market has closed every gate up to a time.</summary>
    public Task WaitForGatesUntil(DateTimeOffset time) =>
        Service.Until(async () => await TimeInState("next_gate") > time);

    /// <summary>Both members order for the interval after the next, and the readings that are due go in.</summary>
    public async Task Step()
    {
        var now = await Now();
        var start = $"{StartOfInterval(now).AddMinutes(2 * IntervalMinutes):O}";

        await PlaceOrder(buyer, "m0", OrderBody.Buy(start, kwh: 0.5m, price: 0.25m));
        await PlaceOrder(seller, "m1", OrderBody.Sell(start, kwh: 0.5m, price: 0.15m));
        await SendReadingsUntil(now);
    }

    public async Task AssertNothingIsLostOrDoneTwice()
    {
        await SendReadingsUntil(await Now());
        await Service.Until(async () => await TimeInState("settled_until") >= firstUnread);

        await AssertServerHasTheOrders();
        await AssertServerHasTheReadings();
        await AssertLedgerHasBoth();
    }

    private async Task PlaceOrder(Client client, string member, OrderBody order)
    {
        // With a key, an order that is sent again because its answer was lost still counts once.
        var keyed = order with { Key = $"{Guid.NewGuid():N}" };
        try
        {
            orders.Add(await CallUntilAnswered(client, "POST", $"/members/{member}/orders", keyed));
        }
        catch (HttpRequestException refusal) when (IsTooLate(refusal))
        {
            // The server was down until after the gate. It acknowledged nothing, so there is nothing to remember.
        }
    }

    private async Task SendReadingsUntil(DateTimeOffset now)
    {
        while (firstUnread.AddMinutes(IntervalMinutes) <= now)
        {
            var kwh = Random.Shared.Next(1000) / 1000m;
            ReadingBody[] readings =
            [
                new("m0", firstUnread) { ConsumedKwh = kwh },
                new("m1", firstUnread) { ConsumedKwh = 0, GeneratedKwh = 1 },
            ];
            await CallUntilAnswered(operatorClient, "POST", "/readings", readings);

            buyersKwh[firstUnread] = kwh;
            firstUnread = firstUnread.AddMinutes(IntervalMinutes);
        }
    }

    private async Task AssertServerHasTheOrders()
    {
        var bids = await buyer.All($"{path}/members/m0/orders");
        var asks = await seller.All($"{path}/members/m1/orders");
        var placedByMembers = bids.Concat(asks).Where(order => !IsStanding(order));

        Assert.NotEmpty(orders);
        Assert.Equal(NoncesByKey(orders), NoncesByKey(placedByMembers));
    }

    private async Task AssertServerHasTheReadings()
    {
        var intervals = await operatorClient.All($"{path}/members/m0/intervals");
        var storedKwh = intervals.ToDictionary(
            interval => (DateTimeOffset)interval["start"],
            interval => (decimal)interval["consumed_kwh"]
        );

        Assert.Equal(buyersKwh, storedKwh);
    }

    private async Task AssertLedgerHasBoth()
    {
        var ledger = await operatorClient.Http.GetByteArrayAsync($"{path}/ledger");
        var settledOrders = orders.Where(order => (DateTimeOffset)order["start"] < firstUnread);

        var verdict = ApiAssertions.VerifyLedger(ledger, receipts: settledOrders);
        Assert.Contains($"sound: {buyersKwh.Count} interval", verdict);
    }

    /// <summary>A time in the community's state. One that it does not have yet counts as long ago.</summary>
    private async Task<DateTimeOffset> TimeInState(string field)
    {
        var state = await CallUntilAnswered(operatorClient, "GET", route: "");
        return (DateTimeOffset?)state[field] ?? DateTimeOffset.MinValue;
    }

    /// <summary>Sends a request again and again, for as long as it meets a server that is down.</summary>
    private async Task<JsonNode> CallUntilAnswered(Client client, string method, string route, object body = null)
    {
        JsonNode answer = null;
        var lastFailure = "";
        await Service.Until(TryCall, explain: () => lastFailure);
        return answer;

        async Task<bool> TryCall()
        {
            try
            {
                answer = await client.Call(method, pickNode() + path + route, body);
                return true;
            }
            catch (HttpRequestException failure) when (failure.StatusCode is null or HttpStatusCode.ServiceUnavailable)
            {
                lastFailure = failure.Message;
                return false;
            }
        }
    }

    private static bool IsTooLate(HttpRequestException refusal) =>
        refusal.StatusCode == HttpStatusCode.BadRequest && refusal.Message.Contains("gate is closed");

    /// <summary>Whether the server placed the order itself, for a member who had none.</summary>
    private static bool IsStanding(JsonNode order) =>
        $"{order["key"]}".StartsWith("standing", StringComparison.Ordinal);

    private static Dictionary<string, string> NoncesByKey(IEnumerable<JsonNode> orders) =>
        orders.ToDictionary(order => (string)order["key"], order => (string)order["nonce"]);

    private static DateTimeOffset StartOfInterval(DateTimeOffset time)
    {
        var seconds = time.ToUnixTimeSeconds();
        return DateTimeOffset.FromUnixTimeSeconds(seconds - seconds % (IntervalMinutes * 60));
    }
}
