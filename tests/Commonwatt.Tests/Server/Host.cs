using System.IO.Compression;
using Commonwatt.Server;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace Commonwatt.Tests;

/// <summary>A server in this process, on a clock that the test moves.</summary>
internal sealed class Host : IAsyncDisposable
{
    private readonly List<string> said = [];

    public Scratch Folder { get; } = new();

    public Postgres Postgres { get; private set; }

    public WebApplication App { get; private set; }

    public DateTimeOffset Now { get; private set; }

    public string Said => string.Join('\n', said);

    public string Url { get; } = $"http://127.0.0.1:{Service.FreePort()}";

    public Store Store => App.Services.GetRequiredService<Store>();

    public static DateTimeOffset Time(string text) => DateTimeOffset.Parse(text, null);

    public static async Task<Host> Start(string now, string database = "SQLite", Func<Host, Task> before = null)
    {
        var host = new Host
        {
            Now = Time(now),
            Postgres = database == "SQLite" ? null : await Postgres.Start(Programs.Find("initdb")),
        };
        await (before?.Invoke(host) ?? Task.CompletedTask);
        await host.Restart(host.Now);
        return host;
    }

    public async Task Restart(DateTimeOffset now)
    {
        await Stop();
        Now = now;
        App = await MarketServer.Start(
            new ServerOptions(Folder["data"], Url, Postgres?.Connection) { Clock = new Clock(this) },
            said.Add
        );
    }

    /// <summary>Creates the first operator, and returns a client with its token.</summary>
    public async Task<Client> Operator()
    {
        using var browser = await new Client(Url).Join(Said, "operator@example.org");
        return new Client(Url, await browser.NewOperatorToken());
    }

    /// <summary>Moves the clock, and waits until a live community has closed the gates that it passed.</summary>
    public async Task Advance(DateTimeOffset to, Client client, string community)
    {
        Now = to;
        await App
            .Services.GetRequiredService<Orleans.IGrainFactory>()
            .GetGrain<IMarketGrain>(community.Split('/')[^1])
            .Wake();
        await Reaches(client, community, "next_gate", to.AddSeconds(1));
    }

    public static Task Reaches(Client client, string community, string stage, DateTimeOffset time) =>
        Service.Until(
            async () => (DateTimeOffset?)(await client.Get(community))[stage] >= time,
            () => $"{stage} {time:s}: {client.Get(community).Result}"
        );

    public static async Task Refused(Task call, string why)
    {
        var refusal = await Assert.ThrowsAsync<HttpRequestException>(() => call);
        Assert.Contains(why, refusal.Message[refusal.Message.IndexOf(": ", StringComparison.Ordinal)..]);
        Assert.Equal(System.Net.HttpStatusCode.BadRequest, refusal.StatusCode);
    }

    public async Task<string> Download(Client client, string path)
    {
        var file = Folder[Guid.NewGuid().ToString("N")];
        await File.WriteAllBytesAsync(file, await client.Http.GetByteArrayAsync(path));
        return file;
    }

    public async Task<Scratch> Export(Client client, string community)
    {
        var exported = new Scratch();
        await ZipFile.ExtractToDirectoryAsync(await Download(client, $"{community}/case"), exported.Root);
        return exported;
    }

    public static MultipartFormDataContent Files(params (string Name, byte[] Bytes)[] files)
    {
        var form = new MultipartFormDataContent();
        Array.ForEach(files, file => form.Add(new ByteArrayContent(file.Bytes), "files", file.Name));
        return form;
    }

    public static byte[] Zip(string folder)
    {
        using var zip = new MemoryStream();
        ZipFile.CreateFromDirectory(folder, zip, CompressionLevel.Fastest, includeBaseDirectory: true);
        return zip.ToArray();
    }

    public async ValueTask DisposeAsync()
    {
        await Stop();
        Postgres?.Dispose();
        Folder.Dispose();
    }

    private async Task Stop()
    {
        if (App is null)
            return;
        await App.StopAsync();
        await App.DisposeAsync();
    }

    private sealed class Clock(Host host) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => host.Now.ToUniversalTime();
    }
}
