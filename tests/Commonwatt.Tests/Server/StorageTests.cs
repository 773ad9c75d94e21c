using System.IO.Compression;
using Commonwatt.Server;
using Microsoft.EntityFrameworkCore;

namespace Commonwatt.Tests;

public class StorageTests
{
    [Theory]
    [InlineData("SQLite")]
    [InlineData("PostgreSQL")]
    public async Task The_database_itself_refuses_a_second_clearing_and_a_failed_change_leaves_nothing(string database)
    {
        await using var host = await Host.Start("2025-06-01T11:30+02:00", database);
        Assert.False(await host.Store.Read(db => Task.FromResult(db.Database.HasPendingModelChanges())));
        Task Add(params object[] rows) => host.Store.Write(db => db.AddRangeAsync(rows));
        await Add(new Gate("a", 900, true, 1, 1), new StoredBlock("a", 1, 900, []));

        await Assert.ThrowsAsync<DbUpdateException>(() =>
            Add(new Gate("a", 1800, true, 2, 2), new Gate("a", 900, true, 2, 2))
        );
        await Assert.ThrowsAsync<DbUpdateException>(() => Add(new StoredBlock("a", 2, 900, [])));
        await Assert.ThrowsAsync<DbUpdateException>(() => Add(new StoredBlock("a", 1, 1800, [])));
        Assert.Equal([900], await host.Store.Read(db => db.Gates.Select(gate => gate.Start).ToListAsync()));
    }

    [Theory]
    [InlineData("SQLite")]
    [InlineData("PostgreSQL")]
    public async Task A_backup_made_while_it_runs_holds_the_same_ledger_statements_and_accounts(string database)
    {
        await using var host = await Host.Start("2025-06-30T21:30+02:00", database);
        using var boss = await host.Operator();
        var community = await Fill(host, boss);
        Scratch
            .Command([
                "backup",
                host.Folder["copy"],
                .. host.Postgres is null
                    ? (string[])["--data", host.Folder["data"]]
                    : ["--database", host.Postgres.Connection],
            ])
            .Succeeds();
        Scratch.Command("backup", host.Folder["copy"], "--data", host.Folder["data"]).Refuses("exists");

        await using var restored = await Restore(host.Folder["copy"], database);
        using var again = new Client(restored.Url, boss.Token);
        Assert.Equal(
            await boss.Http.GetByteArrayAsync($"{community}/ledger"),
            await again.Http.GetByteArrayAsync($"{community}/ledger")
        );
        await Check(restored);
    }

    /// <summary>These are backups that the test above made. Never make them again: add one for each new migration.</summary>
    [Theory]
    [InlineData("database-1.sqlite.gz", "SQLite")]
    [InlineData("database-1.postgres.gz", "PostgreSQL")]
    public async Task A_released_database_opens_whole_and_goes_on(string file, string database)
    {
        using var scratch = new Scratch();
        using (
            Stream packed = new GZipStream(
                    File.OpenRead(Path.Combine(Paths.Root, "tests/Commonwatt.Tests/Released", file)),
                    CompressionMode.Decompress
                ),
                copy = File.Create(scratch["copy"])
        )
        {
            await packed.CopyToAsync(copy);
        }

        await using var host = await Restore(scratch["copy"], database);
        await Check(host);
    }

    private static Task<Host> Restore(string backup, string database) =>
        Host.Start("2025-07-01T00:30+02:00", database, host =>
        {
            if (host.Postgres is null)
                host.Folder.With("data/commonwatt.db", File.ReadAllBytes(backup));
            else
                Programs.Run(Programs.Find("pg_restore"), [.. host.Postgres.Arguments, "--no-owner", backup]);
            return Task.CompletedTask;
        });

    /// <summary>m0 buys 2 kWh from m1 at 0.20 in June, which is closed, and has a sealed order for July.</summary>
    private static async Task<string> Fill(Host host, Client boss)
    {
        var community = await boss.NewCommunity("merit-order", members: 2);
        await boss.Call("POST", $"{community}/live");
        foreach (
            var (id, side, price, start) in ((string, string, double, string)[])
                [("m0", "buy", 0.28, "06-30T22"), ("m1", "sell", 0.12, "06-30T22"), ("m0", "buy", 0.25, "07-01T01")]
        )
        {
            using var member = await boss.As($"{community}/members/{id}");
            await member.Call(
                "POST",
                $"{community}/members/{id}/orders",
                new
                {
                    start = $"2025-{start}:00+02:00",
                    side,
                    kwh = 2,
                    price,
                }
            );
        }

        await host.Advance(Host.Time("2025-07-01T00:30+02:00"), boss, community);
        await boss.Call(
            "POST",
            $"{community}/readings",
            Hour("2025-06-30T22:00+02:00").Concat(Hour("2025-06-30T23:00+02:00"))
        );
        await boss.Call("POST", $"{community}/months/2025-06/close");
        return community;
    }

    private static object[] Hour(string start) =>
        [
            new
            {
                member = "m0",
                start,
                consumed_kwh = 2,
            },
            new
            {
                member = "m1",
                start,
                consumed_kwh = 0,
                generated_kwh = 2,
            },
        ];

    private static async Task Check(Host host)
    {
        using var browser = new Client(host.Url);
        await browser.Form("/signin", ("email", "operator@example.org"), ("password", Client.Password));
        using var boss = new Client(host.Url, await browser.NewOperatorToken());
        var community = $"{Client.Api}/{Assert.Single(await boss.All(Client.Api))["id"]}";
        Assert.Equal(
            [0.40m, -0.40m],
            (await boss.Get($"{community}/months/2025-06/statements"))
                .AsArray()
                .Select(statement => (decimal)statement["due"])
        );
        Assert.StartsWith("%PDF", await boss.Http.GetStringAsync($"{community}/members/m0/statements/2025-06/0"));

        await host.Advance(Host.Time("2025-07-01T02:00+02:00"), boss, community);
        await boss.Call(
            "POST",
            $"{community}/readings",
            Hour("2025-07-01T00:00+02:00").Concat(Hour("2025-07-01T01:00+02:00"))
        );
        await Host.Reaches(boss, community, "settled_until", host.Now);
        Assert.Contains(
            "4 intervals",
            Scratch.Command("ledger", "verify", await host.Download(boss, $"{community}/ledger")).Succeeds().Out
        );

        // The sealed bid of 0.25 meets m1's standing ask at its grid price of 0.10.
        Assert.Equal(2 * 0.175m, (decimal)(await boss.All($"{community}/members/m0/intervals"))[0]["paid"]);
    }
}
