using System.Diagnostics;
using Commonwatt.Reference;

namespace Commonwatt.Bench;

/// <summary>The installed server, with its clients in this process on the same cores.</summary>
internal static class LiveMarket
{
    private const int Members = 10_000,
        OrdersPerSecond = 2000,
        Seconds = 20;

    public static async Task Run()
    {
        var data = Path.GetFullPath($"{Measure.Scratch}/server");
        if (Directory.Exists(data))
            Directory.Delete(data, recursive: true);
        using var server = await Service.Serve(
            Path.GetFullPath(Measure.Tool),
            Service.FreePort(),
            "--data",
            data,
            "--demo"
        );
        using var boss = await Client.DemoOperator(server);
        using (var file = File.Create($"{data}/baseline"))
        {
            Measure.Call("baseline: append one order to a file, and sync it", () =>
            {
                file.Write(new byte[150]);
                file.Flush(flushToDisk: true);
                return "";
            });
        }

        await Orders(boss);
        await Gates(boss);
    }

    /// <summary>What a node and its PostgreSQL spend on communities of 50 that order, clear and settle in every interval.</summary>
    public static async Task Hosting()
    {
        const int Communities = 200,
            Size = 50,
            Warm = 3,
            Intervals = 4;
        var bin = Directory.GetDirectories("/usr/lib/postgresql").Max() + "/bin";
        using var postgres = await Postgres.Start($"{bin}/initdb");
        using var server = await Service.Serve(
            Path.GetFullPath(Measure.Tool),
            Service.FreePort(),
            "--database",
            postgres.Connection,
            "--demo"
        );
        using var boss = await Client.DemoOperator(server);
        var communities = new List<string>();
        while (communities.Count < Communities)
            communities.Add(await boss.NewCommunity("merit-order", Size, minutes: 15, speed: 45));
        (TimeSpan Busy, long Bytes, long Megabytes) Used() =>
            (
                TimeSpan.FromMilliseconds(
                    10
                        * File.ReadLines("/proc/stat")
                            .First()
                            .Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..4]
                            .Sum(long.Parse)
                ) - Environment.CpuUsage.TotalTime,
                long.Parse(
                    Measure
                        .Once([$"{bin}/psql", .. postgres.Arguments, "-Atc", "SELECT pg_database_size('postgres')"])
                        .Output,
                    null
                ),
                server.Megabytes()
            );

        var idle = Used();
        var next = await Task.WhenAll(
            communities.Select(async community =>
                (DateTimeOffset)(await boss.Call("POST", $"{community}/live"))["next_gate"]!
            )
        );
        var before = idle;
        for (var interval = 0; interval < Warm + Intervals; interval++)
        {
            before = interval == Warm ? Used() : before;
            await Task.Delay(TimeSpan.FromMinutes(15) / 45);
            foreach (var (community, first) in communities.Zip(next))
                await boss.Call("POST", $"{community}/readings", Readings(Size, first.AddMinutes(15 * interval)));
            foreach (var (community, first) in communities.Zip(next))
            {
                await Service.Until(async () =>
                    (DateTimeOffset?)(await boss.Get(community))["settled_until"] > first.AddMinutes(15 * interval)
                );
            }
        }

        var after = Used();
        Measure.Call("baseline: clear one such book in memory", Book(Size));
        Measure.Print(
            $"processor time per community of {Size} and interval",
            (after.Busy - before.Busy) / (Communities * Intervals),
            $"{(after.Bytes - before.Bytes) / (Communities * Intervals * Size)} bytes stored per member and interval; the node has {after.Megabytes} MB, and {idle.Megabytes} MB before they went live"
        );
    }

    private static IEnumerable<object> Readings(int members, DateTimeOffset start) =>
        Enumerable
            .Range(0, members)
            .Select(i => new
            {
                member = $"m{i}",
                start,
                consumed_kwh = Random.Shared.Next(1, 500) / 1000m,
                generated_kwh = i % 3 == 0 ? 1 : 0,
            });

    private static Func<string> Book(int members)
    {
        PlacedOrder[] orders =
        [
            .. Enumerable
                .Range(0, members)
                .Select(i => new PlacedOrder(
                    i % 3 == 0 ? Side.Sell : Side.Buy,
                    $"m{i}",
                    new Energy(Random.Shared.Next(1, 500_000)),
                    Price.Of(i % 3 == 0 ? 0.1m : 0.3m)
                )),
        ];
        var design = (TwoTier)Design.Named("merit-order");
        return () => $"{SingleBook.Clear(orders, design, null).Volume.Kwh:F0} kWh";
    }

    /// <summary>Orders leave on a fixed schedule, and each one's wait counts from when it was due.</summary>
    private static async Task Orders(Client boss)
    {
        var community = await boss.NewCommunity("merit-order", Members, minutes: 15);
        var start = ((DateTimeOffset)(await boss.Call("POST", $"{community}/live"))["next_gate"]!).AddHours(2);
        var members = await Task.WhenAll(Enumerable.Range(0, 200).Select(i => boss.As($"{community}/members/m{i}")));
        async Task<TimeSpan[]> Send(int perSecond, int seconds)
        {
            var (clock, waits) = (Stopwatch.StartNew(), new List<Task<TimeSpan>>());
            async Task<TimeSpan> Place(int i, TimeSpan due)
            {
                using var answer = await members[i]
                    .Send(
                        "POST",
                        $"{community}/members/m{i}/orders",
                        new
                        {
                            start,
                            side = "buy",
                            kwh = 0.5,
                            price = 0.2,
                            key = $"{Guid.NewGuid():N}",
                        }
                    );
                answer.EnsureSuccessStatusCode();
                return clock.Elapsed - due;
            }

            for (var n = 0; n < perSecond * seconds; n++)
            {
                var due = TimeSpan.FromSeconds((double)n / perSecond);
                while (clock.Elapsed < due)
                    Thread.Sleep(1);
                waits.Add(Place(n % members.Length, due));
            }

            return [.. (await Task.WhenAll(waits)).Order()];
        }

        await Send(OrdersPerSecond / 4, 10);
        await Send(OrdersPerSecond, 5);
        var times = await Send(OrdersPerSecond, Seconds);
        Measure.Print(
            $"{OrdersPerSecond} orders a second for {Seconds} s, 99th percentile",
            times[times.Length * 99 / 100],
            $"median {times[times.Length / 2].TotalMilliseconds:F1} ms"
        );
    }

    private static async Task Gates(Client boss)
    {
        const int Speed = 90;
        var community = await boss.NewCommunity("merit-order", Members, minutes: 15, Speed);
        var gate = (DateTimeOffset)(await boss.Call("POST", $"{community}/live"))["next_gate"]!;
        async Task<DateTimeOffset> When(string stage, DateTimeOffset passed)
        {
            for (; ; await Task.Delay(20))
            {
                if (await boss.Get(community) is var state && (DateTimeOffset?)state[stage] > passed)
                    return (DateTimeOffset)state["now"]!;
            }
        }

        var (closing, settling) = (new List<TimeSpan>(), new List<TimeSpan>());
        await When("next_gate", gate);
        while (closing.Count < 6)
        {
            closing.Add((await When("next_gate", gate = gate.AddMinutes(15)) - gate) / Speed);
            var clock = Stopwatch.StartNew();
            await boss.Call("POST", $"{community}/readings", Readings(Members, gate.AddMinutes(-15)));
            await When("settled_until", gate.AddMinutes(-15));
            settling.Add(clock.Elapsed);
        }

        // The first gate had no forecasts, and so no standing orders.
        Measure.Call($"baseline: clear {Members} orders in memory", Book(Members));
        Measure.Print(
            $"{Members} members, gate to stored clearing, worst of 5",
            closing.Skip(1).Max(),
            $"{(await boss.All($"{community}/gates"))[0]["kwh"]} kWh"
        );
        Measure.Print("from sending their readings to the stored block, worst of 5", settling.Skip(1).Max());
    }
}
