using System.Net;
using System.Text.Json.Nodes;

namespace Commonwatt.Tests;

/// <summary>A live community of two that orders and reads its meters, and remembers what the server acknowledged.</summary>
internal sealed class Traffic(string community, Client boss, Client[] members, Func<string> anyNode)
{
    private readonly List<JsonNode> orders = [];
    private readonly Dictionary<DateTimeOffset, decimal> readings = [];
    private DateTimeOffset unread;

    public static async Task<Traffic> Start(Client boss, int speed, Func<string> anyNode)
    {
        var community = await boss.NewCommunity("merit-order", members: 2, minutes: 15, speed);
        return new Traffic(
            community,
            boss,
            [await boss.As($"{community}/members/m0"), await boss.As($"{community}/members/m1")],
            anyNode
        );
    }

    public async Task GoLive() => unread = (DateTimeOffset)(await boss.Call("POST", $"{community}/live"))["next_gate"];

    public async Task<DateTimeOffset> Time(string name) =>
        (DateTimeOffset?)(await Insist(boss, "GET", ""))[name] ?? default;

    /// <summary>Both members order for a coming interval, and the readings that are due go in.</summary>
    public async Task Step()
    {
        var now = await Time("now");
        var start = DateTimeOffset.FromUnixTimeSeconds((now.ToUnixTimeSeconds() / 900 + 2) * 900);
        foreach (var i in (int[])[0, 1])
        {
            if (
                await Insist(
                    members[i],
                    "POST",
                    $"/members/m{i}/orders",
                    new
                    {
                        start,
                        side = i == 0 ? "buy" : "sell",
                        kwh = 0.5,
                        price = i == 0 ? 0.25 : 0.15,
                        key = $"{Guid.NewGuid():N}",
                    }
                ) is
                { } order
            )
            {
                orders.Add(order);
            }
        }

        await Read(now);
    }

    public async Task CheckThatNothingIsLostOrDoneTwice()
    {
        await Read(await Time("now"));
        await Service.Until(async () => await Time("settled_until") >= unread);
        var stored = (await members[0].All($"{community}/members/m0/orders"))
            .Concat(await members[1].All($"{community}/members/m1/orders"))
            .Where(order => !$"{order["key"]}".StartsWith("standing", StringComparison.Ordinal))
            .ToDictionary(order => (string)order["key"], order => (string)order["nonce"]);
        Assert.NotEmpty(orders);
        Assert.Equal(orders.ToDictionary(order => (string)order["key"], order => (string)order["nonce"]), stored);
        Assert.Equal(
            readings,
            (await boss.All($"{community}/members/m0/intervals")).ToDictionary(
                one => (DateTimeOffset)one["start"],
                one => (decimal)one["consumed_kwh"]
            )
        );

        using var scratch = new Scratch().With("ledger", await boss.Http.GetByteArrayAsync($"{community}/ledger"));
        var receipts = orders
            .Where(order => (DateTimeOffset)order["start"] < unread)
            .SelectMany((order, i) => (string[])["--receipt", scratch.With($"{i}", order.ToJsonString())[$"{i}"]]);
        Assert.Contains(
            $"sound: {readings.Count} interval",
            Scratch.Command(["ledger", "verify", scratch["ledger"], .. receipts]).Succeeds().Out
        );
    }

    private async Task Read(DateTimeOffset now)
    {
        for (; unread.AddMinutes(15) <= now; unread = unread.AddMinutes(15))
        {
            var kwh = Random.Shared.Next(1000) / 1000m;
            Assert.NotNull(
                await Insist(
                    boss,
                    "POST",
                    "/readings",
                    new object[]
                    {
                        new
                        {
                            member = "m0",
                            start = unread,
                            consumed_kwh = kwh,
                        },
                        new
                        {
                            member = "m1",
                            start = unread,
                            consumed_kwh = 0,
                            generated_kwh = 1,
                        },
                    }
                )
            );
            readings[unread] = kwh;
        }
    }

    /// <summary>Sends a request until it is answered. Null is an order that came after its gate.</summary>
    private async Task<JsonNode> Insist(Client client, string method, string path, object body = null)
    {
        var (answer, failure) = ((JsonNode)null, "");
        await Service.Until(
            async () =>
            {
                try
                {
                    answer = await client.Call(method, anyNode() + community + path, body);
                    return true;
                }
                catch (HttpRequestException exception)
                    when (exception.StatusCode is null or HttpStatusCode.ServiceUnavailable
                        || exception.Message.Contains("gate is closed")
                    )
                {
                    failure = exception.Message;
                    return exception.StatusCode == HttpStatusCode.BadRequest;
                }
            },
            () => failure
        );
        return answer;
    }
}
