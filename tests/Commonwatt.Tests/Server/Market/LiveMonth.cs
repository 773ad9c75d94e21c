using System.Text.Json.Nodes;

namespace Commonwatt.Tests;

/// <summary>
/// Plays March 2025 in a live market of four members, under hard conditions: the clocks change, readings come late,
/// shuffled and twice, and the server is down for two days. Then it closes the month, and collects what came of it.
/// </summary>
internal sealed class LiveMonth(HostedCommunity community, bool takesOrders)
{
    /// <summary>The clock change takes one hour away.</summary>
    public const int Hours = 31 * 24 - 1;

    private const string Month = "2025-03";

    private static readonly DateTimeOffset Start = Host.Time("2025-03-01T00:00+01:00");
    private static readonly DateTimeOffset End = Start.AddHours(Hours);
    private static readonly string[] Members = ["m0", "m1", "m2", "m3"];

    private readonly Host host = community.Host;
    private readonly Random random = new(7);
    private readonly List<JsonNode> receipts = [];

    public static async Task<LiveMonthResult> Play(string design, DatabaseKind database)
    {
        await using var host = await Host.Start("2025-02-28T23:30+01:00", database);
        using var community = await host.NewCommunity(design, Members.Length);

        var month = new LiveMonth(community, takesOrders: design is "merit-order" or "first-come");
        await month.OpenMarket();

        var readings = month.DrawReadings();
        await month.TradeUntilAllAreSent(readings);
        await community.WaitUntilSettled(End);

        return await month.Close(readings);
    }

    private async Task OpenMarket()
    {
        var columns = new
        {
            m0 = new { battery_kwh = "5", battery_kw = "2" },
            m2 = new { buy_factor = "1.1" },
            m3 = new { access = "vulnerable" },
        };
        await community.ChangeMembers(columns);
        await community.CallAs("m1", "PUT", "standing", new { bid = 0.25, ask = 0.12 });
        await community.GoLive();
    }

    /// <summary>Everyone uses up to 2 kWh an hour. By day, m0 and m1 generate up to 6.</summary>
    private List<ReadingBody> DrawReadings()
    {
        var readings = new List<ReadingBody>();
        for (var hour = 0; hour < Hours; hour++)
        {
            var isDay = hour % 24 is > 8 and < 18;
            foreach (var member in Members)
            {
                var hasPanels = member is "m0" or "m1";
                var reading = new ReadingBody(member, Start.AddHours(hour))
                {
                    ConsumedKwh = random.Next(2000) / 1000m,
                    GeneratedKwh = hasPanels && isDay ? random.Next(6000) / 1000m : 0,
                };
                readings.Add(reading);
            }
        }

        return readings;
    }

    private async Task TradeUntilAllAreSent(List<ReadingBody> readings)
    {
        var unsent = readings.ToList();
        while (unsent.Count > 0)
        {
            // No order is for April, since the ledger of March could not hold its receipt.
            if (takesOrders && host.Now < End.AddHours(-4))
                await PlaceOrders();

            // A step is shorter than a day, so it cannot miss both days.
            if (host.Now.Day is 10 or 11)
                await host.Restart(host.Now.AddDays(2));

            await community.AdvanceTo(host.Now.AddHours(random.Next(1, 20)));

            var arrived = unsent.FindAll(HasArrived);
            await SendShuffledOnceOrTwice(arrived);
            unsent.RemoveAll(arrived.Contains);
        }
    }

    private async Task PlaceOrders()
    {
        // The clock always stands at half past, so this is the start of an hour.
        var start = $"{host.Now.AddMinutes(90):O}";

        receipts.Add(await community.PlaceOrder("m0", OrderBody.Sell(start, kwh: 1.5m, DrawPrice())));
        receipts.Add(await community.PlaceOrder("m1", OrderBody.Sell(start, kwh: 1.5m, DrawPrice())));
        receipts.Add(await community.PlaceOrder("m2", OrderBody.Buy(start, kwh: 1.5m, DrawPrice())));
    }

    private decimal DrawPrice() => 0.1m + random.Next(150) / 1000m;

    /// <summary>A reading arrives up to five hours after its interval has ended.</summary>
    private bool HasArrived(ReadingBody reading)
    {
        var end = Host.Time(reading.Start).AddHours(1);
        if (end > host.Now)
            return false;

        var delayHours = random.Next(6);
        return end.AddHours(delayHours) < host.Now;
    }

    private async Task SendShuffledOnceOrTwice(List<ReadingBody> readings)
    {
        var shuffled = readings.Shuffle().ToList();
        var times = random.Next(1, 3);
        for (var i = 0; i < times; i++)
            await community.SendReadings(shuffled);
    }

    private async Task<LiveMonthResult> Close(List<ReadingBody> readings)
    {
        var revision = await community.CloseMonth(Month);

        var intervals = new Dictionary<string, List<JsonNode>>();
        foreach (var member in Members)
            intervals[member] = await community.All($"members/{member}/intervals");

        var state = await community.State();
        var firstMember = await community.Member("m0");
        return new LiveMonthResult
        {
            Readings = readings,
            Receipts = receipts,
            Revision = revision,
            NetAmounts = await community.Amounts($"months/{Month}/statements", "net"),
            IntervalsByMember = intervals,
            BillsOfExport = await community.BillsOfExport(),
            OperatorKey = (string)state["operator_key"],
            Ledger = await community.Bytes("ledger"),
            Proof = await firstMember.Http.GetByteArrayAsync($"{community.Path}/members/m0/proof"),
        };
    }
}
