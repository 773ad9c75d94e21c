using Commonwatt.Reference;

namespace Commonwatt.Bench;

/// <summary>A community on the server, under merit order and with quarter hours, as its operator drives it.</summary>
/// <remarks>Every third member generates more than it uses. The others only buy.</remarks>
internal sealed class ServedCommunity(Client manager, string path, int members)
{
    public static readonly TimeSpan Interval = TimeSpan.FromMinutes(15);

    private const string MeritOrder = "merit-order";

    /// <summary>Its path in the API.</summary>
    public string Path => path;

    /// <summary>Starts the installed server with its demo, whose operator then makes the communities.</summary>
    public static Task<Service> Serve(params string[] options) =>
        Service.Serve(System.IO.Path.GetFullPath(Measure.Tool), Service.FreePort(), [.. options, "--demo"]);

    /// <summary>Its clock runs <paramref name="speed"/> times as fast as a real one.</summary>
    public static async Task<ServedCommunity> Create(Client manager, int members, int speed)
    {
        var path = await manager.NewCommunity(MeritOrder, members, Interval.Minutes, speed);
        return new ServedCommunity(manager, path, members);
    }

    /// <summary>Times the clearing of such a community's book with no server around it.</summary>
    public static void TimeInMemory(string label, int members)
    {
        var orders = Enumerable.Range(0, members).Select(RandomOrder).ToArray();
        var design = (TwoTier)Design.Named(MeritOrder);
        Measure.Call(label, () => $"{SingleBook.Clear(orders, design, null).Volume.Kwh:F0} kWh");
    }

    /// <summary>Starts the market, and returns its first gate.</summary>
    public async Task<DateTimeOffset> GoLive()
    {
        var state = await manager.Call("POST", $"{path}/live");
        return (DateTimeOffset)state["next_gate"]!;
    }

    public Task SendReadings(DateTimeOffset start)
    {
        var readings = Enumerable.Range(0, members).Select(member => RandomReading(member, start));
        return manager.Call("POST", $"{path}/readings", readings);
    }

    /// <summary>Waits until a gate is cleared and stored. Returns the time then, by the community's clock.</summary>
    public Task<DateTimeOffset> WhenCleared(DateTimeOffset gate) => WhenPast("next_gate", gate);

    public Task WhenSettled(DateTimeOffset start) => WhenPast("settled_until", start);

    private static bool IsSeller(int member) => member % 3 == 0;

    private static PlacedOrder RandomOrder(int member)
    {
        var energy = new Energy(Random.Shared.Next(1, 500_000));
        return IsSeller(member)
            ? new PlacedOrder(Side.Sell, $"m{member}", energy, Price.Of(0.1m))
            : new PlacedOrder(Side.Buy, $"m{member}", energy, Price.Of(0.3m));
    }

    private static object RandomReading(int member, DateTimeOffset start) =>
        new
        {
            member = $"m{member}",
            start,
            consumed_kwh = Random.Shared.Next(1, 500) / 1000m,
            generated_kwh = IsSeller(member) ? 1 : 0,
        };

    private async Task<DateTimeOffset> WhenPast(string field, DateTimeOffset time)
    {
        // The limit only keeps a broken server from hanging the benchmark.
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        while (true)
        {
            var state = await manager.Get(path);
            if ((DateTimeOffset?)state[field] > time)
                return (DateTimeOffset)state["now"]!;

            await Task.Delay(TimeSpan.FromMilliseconds(20), limit.Token);
        }
    }
}
