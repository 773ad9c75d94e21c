using System.IO.Compression;

namespace Commonwatt.Tests;

/// <summary>Backups, and the databases of releases. Each holds what <see cref="FillCommunity"/> makes.</summary>
public class BackupTests
{
    private const string TimeOfBackup = "2025-07-01T00:30+02:00";

    [Theory]
    [InlineData(DatabaseKind.Sqlite)]
    [InlineData(DatabaseKind.Postgres)]
    public async Task A_backup_made_while_it_runs_holds_the_same_ledger_statements_and_accounts(DatabaseKind database)
    {
        await using var host = await Host.Start("2025-06-30T21:30+02:00", database);
        using var community = await FillCommunity(host);
        var backup = host.Folder["copy"];

        Scratch.Command(["backup", backup, .. host.DatabaseOptions]).Succeeds();

        await using var restored = await Host.Start(TimeOfBackup, database, backup);
        using var sameToken = new Client(restored.Url, community.Operator.Token);
        var restoredLedger = await sameToken.Http.GetByteArrayAsync($"{community.Path}/ledger");
        Assert.Equal(await community.Bytes("ledger"), restoredLedger);
        await AssertIsWholeAndGoesOn(restored);
    }

    [Fact]
    public void A_backup_replaces_no_file()
    {
        using var scratch = new Scratch().With("copy", "an earlier backup");

        var outcome = Scratch.Command("backup", scratch["copy"], "--data", scratch["data"]);

        outcome.Refuses("exists");
    }

    /// <summary>The first test made these backups. Never make them again: add one for each new migration.</summary>
    [Theory]
    [InlineData("database-1.sqlite.gz", DatabaseKind.Sqlite)]
    [InlineData("database-1.postgres.gz", DatabaseKind.Postgres)]
    public async Task A_released_database_opens_whole_and_goes_on(string file, DatabaseKind database)
    {
        using var scratch = new Scratch();
        Unpack(Path.Combine(Paths.Root, "tests/Commonwatt.Tests/Released", file), scratch["copy"]);

        await using var host = await Host.Start(TimeOfBackup, database, backup: scratch["copy"]);

        await AssertIsWholeAndGoesOn(host);
    }

    /// <summary>m0 buys 2 kWh from m1 at 0.20 in June, which is closed, and has a sealed order for July.</summary>
    private static async Task<HostedCommunity> FillCommunity(Host host)
    {
        var community = await host.NewCommunity("merit-order", members: 2);
        await community.GoLive();

        await community.PlaceOrder("m0", OrderBody.Buy("2025-06-30T22:00+02:00", kwh: 2, price: 0.28m));
        await community.PlaceOrder("m1", OrderBody.Sell("2025-06-30T22:00+02:00", kwh: 2, price: 0.12m));
        await community.PlaceOrder("m0", OrderBody.Buy("2025-07-01T01:00+02:00", kwh: 2, price: 0.25m));

        await community.AdvanceTo(Host.Time(TimeOfBackup));
        await SendReadings(community, "2025-06-30T22:00+02:00", "2025-06-30T23:00+02:00");
        await community.CloseMonth("2025-06");
        return community;
    }

    private static async Task AssertIsWholeAndGoesOn(Host host)
    {
        using var community = await SignInToOnlyCommunity(host);

        await AssertHasJunesStatements(community);
        await AssertTradesOnInJuly(community);
    }

    private static async Task<HostedCommunity> SignInToOnlyCommunity(Host host)
    {
        using var browser = new Client(host.Url);
        await browser.SignIn(Host.OperatorEmail);
        var client = new Client(host.Url, await browser.NewOperatorToken());

        var listed = Assert.Single(await client.All(Client.Api));
        return new HostedCommunity(host, client, $"{Client.Api}/{listed["id"]}");
    }

    private static async Task AssertHasJunesStatements(HostedCommunity community)
    {
        var amountsDue = await community.Amounts("months/2025-06/statements", "due");
        var pdf = await community.Bytes("members/m0/statements/2025-06/0");

        Assert.Equal([0.40m, -0.40m], amountsDue);
        Assert.True(pdf.AsSpan().StartsWith("%PDF"u8));
    }

    private static async Task AssertTradesOnInJuly(HostedCommunity community)
    {
        var twoHoursIntoJuly = Host.Time("2025-07-01T02:00+02:00");
        await community.AdvanceTo(twoHoursIntoJuly);
        await SendReadings(community, "2025-07-01T00:00+02:00", "2025-07-01T01:00+02:00");
        await community.WaitUntilSettled(twoHoursIntoJuly);

        var verdict = ApiAssertions.VerifyLedger(await community.Bytes("ledger"));
        Assert.Contains("4 intervals", verdict);

        // The sealed bid of 0.25 meets m1's standing ask at its grid price of 0.10.
        var latestFirst = await community.All("members/m0/intervals");
        Assert.Equal(2 * 0.175m, (decimal)latestFirst[0]["paid"]);
    }

    /// <summary>In each of these hours, m0 uses 2 kWh and m1 generates as much.</summary>
    private static Task SendReadings(HostedCommunity community, params string[] starts)
    {
        var readings = new List<ReadingBody>();
        foreach (var start in starts)
        {
            readings.Add(new ReadingBody("m0", start) { ConsumedKwh = 2 });
            readings.Add(new ReadingBody("m1", start) { ConsumedKwh = 0, GeneratedKwh = 2 });
        }

        return community.SendReadings(readings);
    }

    private static void Unpack(string gzipFile, string target)
    {
        using var packed = new GZipStream(File.OpenRead(gzipFile), CompressionMode.Decompress);
        using var unpacked = File.Create(target);
        packed.CopyTo(unpacked);
    }
}
