using System.Globalization;
using Commonwatt.Server;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace Commonwatt.Tests;

/// <summary>A server in this process, with a database of its own, on a clock that the test moves.</summary>
internal sealed class Host : IAsyncDisposable
{
    public const string OperatorEmail = "operator@example.org";

    private readonly List<string> outputLines = [];
    private WebApplication app;
    private string operatorToken;

    /// <summary>It holds the server's data, and whatever files the test needs.</summary>
    public Scratch Folder { get; } = new();

    /// <summary>It is null if the server uses SQLite.</summary>
    public Postgres Postgres { get; private init; }

    public string Url { get; } = $"http://127.0.0.1:{Service.FreePort()}";

    /// <summary>The time on the server's clock, which stands still in between changes.</summary>
    public DateTimeOffset Now { get; set; }

    /// <summary>What the server has printed, which includes the first operator's invitation.</summary>
    public string Output => string.Join('\n', outputLines);

    public IServiceProvider Services => app.Services;

    public Store Store => Services.GetRequiredService<Store>();

    /// <summary>The options by which a command finds the server's database.</summary>
    public string[] DatabaseOptions => Postgres is null ? ["--data", DataFolder] : ["--database", Postgres.Connection];

    private string DataFolder => Folder["data"];

    public static DateTimeOffset Time(string text) => DateTimeOffset.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Starts a server on an empty database, or on what the file of a backup holds.</summary>
    public static async Task<Host> Start(string now, DatabaseKind database = DatabaseKind.Sqlite, string backup = null)
    {
        var postgres = database == DatabaseKind.Postgres ? await Postgres.Start(Programs.Find("initdb")) : null;
        var host = new Host { Now = Time(now), Postgres = postgres };
        if (backup is not null)
            host.Restore(backup);

        await host.StartApp();
        return host;
    }

    /// <summary>Stops the server, and starts it again at a later time.</summary>
    public async Task Restart(DateTimeOffset now)
    {
        await StopApp();
        Now = now;
        await StartApp();
    }

    /// <summary>A client with the first operator's token.</summary>
    public async Task<Client> Operator()
    {
        await CreateOperatorOnce();
        return new Client(Url, operatorToken);
    }

    /// <summary>A browser in which the first operator has signed in.</summary>
    public async Task<Client> OperatorsBrowser()
    {
        await CreateOperatorOnce();

        var browser = new Client(Url);
        await browser.SignIn(OperatorEmail);
        return browser;
    }

    /// <summary>An hourly community of the first operator, as <see cref="Client.NewCommunity"/> makes it.</summary>
    public async Task<HostedCommunity> NewCommunity(string design, int members, string name = "Test street")
    {
        var client = await Operator();
        var path = await client.NewCommunity(design, members, name: name);
        return new HostedCommunity(this, client, path);
    }

    public async ValueTask DisposeAsync()
    {
        await StopApp();
        Postgres?.Dispose();
        Folder.Dispose();
    }

    private async Task CreateOperatorOnce()
    {
        if (operatorToken is not null)
            return;

        using var browser = new Client(Url);
        await browser.Join(Output, OperatorEmail);
        operatorToken = await browser.NewOperatorToken();
    }

    private void Restore(string backup)
    {
        if (Postgres is null)
            Folder.With("data/commonwatt.db", File.ReadAllBytes(backup));
        else
            Programs.Run(Programs.Find("pg_restore"), [.. Postgres.Arguments, "--no-owner", backup]);
    }

    private async Task StartApp()
    {
        var options = new ServerOptions(DataFolder, Url, Postgres?.Connection) { Clock = new Clock(this) };
        app = await MarketServer.Start(options, outputLines.Add);
    }

    private async Task StopApp()
    {
        await app.StopAsync();
        await app.DisposeAsync();
    }

    /// <summary>Tells the server the host's time.</summary>
    private sealed class Clock(Host host) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => host.Now.ToUniversalTime();
    }
}
