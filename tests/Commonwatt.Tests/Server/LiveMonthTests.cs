using System.Text.Json.Nodes;
using static Commonwatt.Tests.Host;

namespace Commonwatt.Tests;

public class LiveMonthTests
{
    /// <summary>March has a clock change. Readings come late, shuffled and twice, and the server is down for two days.</summary>
    [Theory]
    [InlineData("merit-order", "SQLite")]
    [InlineData("first-come", "PostgreSQL")]
    [InlineData("pool", "SQLite")]
    [InlineData("surplus-based", "PostgreSQL")]
    public async Task A_month_run_live_bills_as_run_does_on_its_exported_case(string design, string database)
    {
        var (first, end, random) = (Time("2025-03-01T00:00+01:00"), Time("2025-04-01T00:00+02:00"), new Random(7));
        await using var host = await Host.Start("2025-02-28T23:30+01:00", database);
        using var boss = await host.Operator();
        var community = await boss.NewCommunity(design, members: 4);
        await boss.Call(
            "PATCH",
            $"{community}/members",
            new
            {
                m0 = new { battery_kwh = "5", battery_kw = "2" },
                m2 = new { buy_factor = "1.1" },
                m3 = new { access = "vulnerable" },
            }
        );
        var members = await Task.WhenAll(Enumerable.Range(0, 3).Select(i => boss.As($"{community}/members/m{i}")));
        await members[1].Call("PUT", $"{community}/members/m1/standing", new { bid = 0.25, ask = 0.12 });
        await boss.Call("POST", $"{community}/live");

        var unsent = (
            from hour in Enumerable.Range(0, (int)(end - first).TotalHours)
            from i in Enumerable.Range(0, 4)
            select new
            {
                member = $"m{i}",
                start = first.AddHours(hour),
                consumed_kwh = random.Next(2000) / 1000m,
                generated_kwh = i < 2 && hour % 24 is > 8 and < 18 ? random.Next(6000) / 1000m : 0,
            }
        ).ToList();
        var (consumed, receipts) = (
            unsent.Where(reading => reading.member == "m2").Sum(reading => reading.consumed_kwh),
            new List<string>()
        );
        while (unsent.Count > 0)
        {
            foreach (
                var i in Enumerable
                    .Range(0, 3)
                    .Where(_ => design is "merit-order" or "first-come" && host.Now < end.AddHours(-4))
            )
            {
                var order = await members[i]
                    .Call(
                        "POST",
                        $"{community}/members/m{i}/orders",
                        new
                        {
                            start = host.Now.AddMinutes(90),
                            side = i == 2 ? "buy" : "sell",
                            kwh = 1.5,
                            price = 0.1m + random.Next(150) / 1000m,
                        }
                    );
                receipts.AddRange(
                    "--receipt",
                    host.Folder.With($"receipt{receipts.Count}", order.ToJsonString())[$"receipt{receipts.Count}"]
                );
            }

            if (host.Now.Day is 10 or 11)
                await host.Restart(host.Now.AddDays(2));
            await host.Advance(host.Now.AddHours(random.Next(1, 20)), boss, community);
            var batch = unsent
                .Where(reading =>
                    reading.start.AddHours(1) <= host.Now && (reading.start < host.Now.AddHours(-1 - random.Next(6)))
                )
                .Shuffle()
                .ToList();
            for (var times = random.Next(1, 3); times > 0; times--)
                await boss.Call("POST", $"{community}/readings", batch);
            unsent.RemoveAll(batch.Contains);
        }

        await Reaches(boss, community, "settled_until", end);
        Assert.Equal(0, (int)(await boss.Call("POST", $"{community}/months/2025-03/close"))["revision"]);
        using var exported = await host.Export(boss, community);
        exported.Run().Succeeds();
        var (bills, statements) = (
            exported.Rows("bills.csv"),
            (await boss.Get($"{community}/months/2025-03/statements")).AsArray()
        );
        Assert.Equal(consumed, bills[2]["consumed_kwh"]);
        Assert.True(bills.Sum(bill => bill["bought_local_kwh"]) > 20);
        Assert.Equal(
            bills.Select(bill => bill["local_paid"] - bill["local_received"] + bill["fees"]),
            statements.Select(statement => (decimal)statement["net"])
        );
        foreach (var bill in bills)
        {
            // What was settled interval by interval, as the readings came, against the whole month settled at once.
            var intervals = await boss.All($"{community}/members/{bill.Cells["member"]}/intervals");
            Assert.Equal(743, intervals.Count);
            Assert.InRange(
                intervals.Sum(one => (decimal)one["bought_kwh"]) - bill["bought_local_kwh"],
                -0.0005m,
                0.0005m
            );
            Assert.InRange(
                intervals.Sum(one => (decimal)one["paid"]) - bill["local_paid"] - bill["fees"],
                -0.01m,
                0.01m
            );
            Assert.InRange(intervals.Sum(one => (decimal)one["received"]) - bill["local_received"], -0.01m, 0.01m);
        }

        var key = (string)(await boss.Get(community))["operator_key"];
        Assert.Contains(
            "743 intervals",
            Scratch
                .Command([
                    "ledger",
                    "verify",
                    await host.Download(boss, $"{community}/ledger"),
                    "--key",
                    key,
                    .. receipts,
                ])
                .Succeeds()
                .Out
        );
        Assert.Contains(
            "proof is sound",
            Scratch
                .Command(
                    "ledger",
                    "verify",
                    await host.Download(members[0], $"{community}/members/m0/proof"),
                    "--key",
                    key
                )
                .Succeeds()
                .Out
        );
    }

    [Theory]
    [InlineData("SQLite")]
    [InlineData("PostgreSQL")]
    public async Task A_closed_month_never_changes_and_a_late_reading_gives_a_correction(string database)
    {
        await using var host = await Host.Start("2025-07-02T09:00+02:00", database);
        using var boss = await host.Operator();
        using var uploaded = Scratch.SmallCase();
        var community = await boss.NewCommunity("no-trade", members: 0);
        await boss.Call("POST", $"{community}/uploads", Host.Files(("case.zip", Host.Zip(uploaded.Root))));
        await boss.Call("POST", $"{community}/months/2025-06/close");
        var (pdf, ledger) = (
            await boss.Http.GetByteArrayAsync($"{community}/members/a/statements/2025-06/0"),
            await boss.Http.GetByteArrayAsync($"{community}/ledger")
        );
        Assert.Null((await boss.Call("POST", $"{community}/months/2025-06/close"))["revision"]);

        // a bought 2 kWh at (0.30 + 0.10) / 2. Now it turns out to have needed only a half.
        await boss.Call(
            "POST",
            $"{community}/readings",
            new[]
            {
                new
                {
                    member = "a",
                    start = "2025-06-01T12:00+02:00",
                    consumed_kwh = 0.5,
                },
            }
        );
        Assert.Equal(1, (int)(await boss.Call("POST", $"{community}/months/2025-06/close"))["revision"]);
        Assert.Equal(
            [0.40m, -0.30m],
            (await boss.Get($"{community}/members/a/statements"))
                .AsArray()
                .Select(statement => (decimal)statement["due"])
        );
        Assert.Equal(pdf, await boss.Http.GetByteArrayAsync($"{community}/members/a/statements/2025-06/0"));
        Assert.Equal(ledger, await boss.Http.GetByteArrayAsync($"{community}/ledger"));
        await Refused(boss.Call("POST", $"{community}/months/2025-07/close"), "not over yet");
    }

    [Fact]
    public async Task New_prices_hold_from_the_next_month_and_leave_a_closed_one_alone()
    {
        await using var host = await Host.Start("2025-08-02T09:00+02:00");
        using var boss = await host.Operator();
        var community = await boss.NewCommunity("price-based", members: 3);
        await boss.Call("DELETE", $"{community}/members/m2");
        foreach (var start in (string[])["2025-06-30T23:00+02:00", "2025-07-01T00:00+02:00"])
        {
            await boss.Call(
                "POST",
                $"{community}/readings",
                new object[]
                {
                    new
                    {
                        member = "m0",
                        start,
                        consumed_kwh = 10,
                    },
                    new
                    {
                        member = "m1",
                        start,
                        generated_kwh = 10,
                    },
                }
            );
        }

        await boss.Call("POST", $"{community}/months/2025-06/close");
        Task<JsonNode> Set(string key, string value) =>
            boss.Call("PATCH", $"{community}/settings", new Dictionary<string, string> { [key] = value });
        await Refused(Set("grid.buy_prize", "0.5"), "grid.buy_price");
        await Refused(Set("time_zone", "UTC"), "cannot be changed");
        await Refused(boss.Call("DELETE", $"{community}/members/m1"), "ledger has begun");
        Assert.Equal("2025-07-01", (string)(await Set("grid.buy_price", "0.5"))["from_month"]);

        Assert.Null((await boss.Call("POST", $"{community}/months/2025-06/close"))["revision"]);
        await boss.Call("POST", $"{community}/months/2025-07/close");
        Assert.Equal(
            [3m, 2m],
            (await boss.Get($"{community}/members/m0/statements"))
                .AsArray()
                .Select(statement => (decimal)statement["due"])
        );
        Scratch.Command("ledger", "verify", await host.Download(boss, $"{community}/ledger")).Succeeds();
    }

    [Fact]
    public async Task An_order_counts_once_stays_sealed_and_is_refused_after_its_gate()
    {
        await using var host = await Host.Start("2025-06-01T11:30+02:00");
        using var boss = await host.Operator();
        var community = await boss.NewCommunity("merit-order", members: 2);
        using Client buyer = await boss.As($"{community}/members/m0"),
            seller = await boss.As($"{community}/members/m1");
        Task<JsonNode> Buy(string key, double kwh, string start = "2025-06-01T12:00+02:00") =>
            buyer.Call(
                "POST",
                $"{community}/members/m0/orders",
                new
                {
                    start,
                    side = "buy",
                    kwh,
                    price = 0.28,
                    key,
                }
            );
        await Refused(Buy("one", 2), "not live");
        await boss.Call("POST", $"{community}/live");

        Assert.Single(
            (await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => Buy("one", 2))))
                .Select(answer => answer.ToJsonString())
                .Distinct()
        );
        await Refused(Buy("one", 3), "another order");
        await Refused(Buy("two", 0), "above 0");
        await Refused(Buy("two", 1, "2025-06-01T12:10+02:00"), "no start of an interval");
        await Refused(Buy("two", 1, "2025-06-01T12:00"), "with its offset");
        await seller.Call(
            "POST",
            $"{community}/members/m1/orders",
            new
            {
                start = "2025-06-01T10:00Z",
                side = "sell",
                kwh = 5,
                price = 0.12,
            }
        );
        await boss.Call(
            "POST",
            $"{community}/readings",
            new[]
            {
                new
                {
                    member = "m0",
                    start = "2025-06-01T10:00+02:00",
                    consumed_kwh = 1,
                },
            }
        );
        using (var early = await host.Export(boss, community))
            Assert.Single(File.ReadAllLines(early["orders.csv"]));

        await host.Advance(Time("2025-06-01T12:00+02:00"), boss, community);
        var gate = Assert.Single(await buyer.All($"{community}/gates"));
        Assert.Equal((2m, 0.2m), ((decimal)gate["kwh"], (decimal)gate["price"]));
        await Refused(Buy("two", 1), "gate is closed");
        Assert.Equal(
            (string)Assert.Single(await buyer.All($"{community}/members/m0/orders"))["nonce"],
            (string)(await Buy("one", 2))["nonce"]
        );
    }

    [Fact]
    public async Task An_interval_waits_three_days_for_a_reading_and_then_settles_with_a_gap()
    {
        await using var host = await Host.Start("2025-06-01T11:30+02:00");
        using var boss = await host.Operator();
        var community = await boss.NewCommunity("price-based", members: 2);
        await boss.Call("POST", $"{community}/live");
        await host.Advance(Time("2025-06-04T12:30+02:00"), boss, community);
        await boss.Call(
            "POST",
            $"{community}/readings",
            new[]
            {
                new
                {
                    member = "m0",
                    start = "2025-06-01T12:00+02:00",
                    consumed_kwh = 1,
                },
            }
        );
        Assert.Null((await boss.Get(community))["settled_until"]);

        await host.Advance(Time("2025-06-04T13:00+02:00"), boss, community);
        await Reaches(boss, community, "settled_until", Time("2025-06-01T13:00+02:00"));
        Assert.Equal("m1", (string)Assert.Single((await boss.Get($"{community}/gaps")).AsArray())["member"]);
    }
}
