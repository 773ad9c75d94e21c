using System.Diagnostics;
using Commonwatt.Reference;

namespace Commonwatt.Bench;

/// <summary>One large community on the installed server, with its clients in this process on the same cores.</summary>
internal static class LiveMarket
{
    private const int Members = 10_000;
    private const int OrderingMembers = 200;
    private const int OrdersPerSecond = 2000;
    private const int Seconds = 20;

    public static async Task Run()
    {
        var data = Path.GetFullPath($"{Measure.Scratch}/server");
        if (Directory.Exists(data))
            Directory.Delete(data, recursive: true);

        using var server = await ServedCommunity.Serve("--data", data);
        using var manager = await Client.DemoOperator(server);

        TimeBareAppend($"{data}/baseline");
        await TimeOrders(manager);
        await TimeGates(manager);
    }

    private static void TimeBareAppend(string path)
    {
        const int OrderBytes = 150;
        using var file = File.Create(path);
        Measure.Call("baseline: append one order to a file, and sync it", () =>
        {
            file.Write(new byte[OrderBytes]);
            file.Flush(flushToDisk: true);
            return "";
        });
    }

    private static async Task TimeOrders(Client manager)
    {
        var community = await ServedCommunity.Create(manager, Members, speed: 1);
        var firstGate = await community.GoLive();

        var paths = Enumerable.Range(0, OrderingMembers).Select(member => $"{community.Path}/members/m{member}");
        var bidders = await Task.WhenAll(paths.Select(async path => new Bidder(await manager.As(path), path)));
        var start = firstGate.AddHours(2);

        // The first two bursts warm the server up.
        await SendOnSchedule(bidders, start, OrdersPerSecond / 4, seconds: 10);
        await SendOnSchedule(bidders, start, OrdersPerSecond, seconds: 5);
        var waits = await SendOnSchedule(bidders, start, OrdersPerSecond, Seconds);

        Array.Sort(waits);
        Measure.Print(
            $"{OrdersPerSecond} orders a second for {Seconds} s, 99th percentile",
            waits[waits.Length * 99 / 100],
            $"median {Measure.Median(waits).TotalMilliseconds:F1} ms"
        );
    }

    /// <summary>Each wait counts from when its order was due, so a slow server gains nothing by delay.</summary>
    private static Task<TimeSpan[]> SendOnSchedule(Bidder[] bidders, DateTimeOffset start, int perSecond, int seconds)
    {
        var clock = Stopwatch.StartNew();
        async Task<TimeSpan> WaitOf(Bidder bidder, TimeSpan due)
        {
            await bidder.Bid(start);
            return clock.Elapsed - due;
        }

        var waits = new List<Task<TimeSpan>>();
        for (var order = 0; order < perSecond * seconds; order++)
        {
            var due = TimeSpan.FromSeconds((double)order / perSecond);
            while (clock.Elapsed < due)
                Thread.Sleep(1);

            waits.Add(WaitOf(bidders[order % bidders.Length], due));
        }

        return Task.WhenAll(waits);
    }

    private static async Task TimeGates(Client manager)
    {
        const int Speed = 90;
        const int TimedGates = 5;
        var community = await ServedCommunity.Create(manager, Members, Speed);
        var gate = await community.GoLive();
        await community.WhenCleared(gate);

        var clearing = new List<TimeSpan>();
        var settling = new List<TimeSpan>();
        while (clearing.Count < 1 + TimedGates)
        {
            var ended = gate;
            gate += ServedCommunity.Interval;
            var clearedAt = await community.WhenCleared(gate);
            clearing.Add((clearedAt - gate) / Speed);

            var clock = Stopwatch.StartNew();
            await community.SendReadings(ended);
            await community.WhenSettled(ended);
            settling.Add(clock.Elapsed);
        }

        // The first of these gates does not count: before any readings there are no forecasts, and so no orders.
        var volume = (await manager.All($"{community.Path}/gates"))[0]["kwh"];
        ServedCommunity.TimeInMemory($"baseline: clear {Members} orders in memory", Members);
        Measure.Print($"{Members} members, gate to stored clearing, worst of 5", clearing[1..].Max(), $"{volume} kWh");
        Measure.Print("from sending their readings to the stored block, worst of 5", settling[1..].Max());
    }

    /// <summary>A member with a token of its own, and its path in the API.</summary>
    private sealed record Bidder(Client Client, string Path)
    {
        public async Task Bid(DateTimeOffset start)
        {
            var order = new
            {
                start,
                side = "buy",
                kwh = 0.5,
                price = 0.2,
                key = $"{Guid.NewGuid():N}",
            };

            using var answer = await Client.Send("POST", $"{Path}/orders", order);
            answer.EnsureSuccessStatusCode();
        }
    }
}
