using System.IO.Compression;
using System.Text.Json.Nodes;
using Commonwatt.Server;
using Microsoft.Extensions.DependencyInjection;

namespace Commonwatt.Tests;

/// <summary>
/// A community on a <see cref="Tests.Host"/>, as its operator and members reach it through the API. A route is a path
/// below the community's own, and the operator makes every call that names no member.
/// </summary>
internal sealed class HostedCommunity(Host host, Client operatorClient, string path) : IDisposable
{
    private readonly Dictionary<string, Task<Client>> memberClients = [];

    public Host Host => host;

    public Client Operator => operatorClient;

    /// <summary>Its path in the API.</summary>
    public string Path => path;

    public string Id => path.Split('/')[^1];

    /// <summary>Its settings, and how far its market has come.</summary>
    public Task<JsonNode> State() => Operator.Get(path);

    public Task<JsonNode> Get(string route) => Operator.Get($"{path}/{route}");

    public Task<List<JsonNode>> All(string route) => Operator.All($"{path}/{route}");

    public Task<byte[]> Bytes(string route) => Operator.Http.GetByteArrayAsync($"{path}/{route}");

    public Task<JsonNode> Call(string method, string route, object body = null) =>
        Operator.Call(method, $"{path}/{route}", body);

    /// <summary>Adds or changes members. The body has the columns of each, by its id.</summary>
    public Task ChangeMembers(object columnsById) => Call("PATCH", "members", columnsById);

    public Task RemoveMember(string id) => Call("DELETE", $"members/{id}");

    /// <summary>The link through which a member makes an account.</summary>
    public async Task<string> Invite(string member)
    {
        var invitation = await Call("POST", $"members/{member}/invitations");
        return (string)invitation["link"];
    }

    public Task<JsonNode> ChangeSettings(params (string Key, string Value)[] changes) =>
        Call("PATCH", "settings", changes.ToDictionary());

    public Task Upload(params UploadedFile[] files)
    {
        var form = new MultipartFormDataContent();
        foreach (var file in files)
            form.Add(new ByteArrayContent(file.Bytes), "files", file.Name);

        return Call("POST", "uploads", form);
    }

    public Task SendReadings(params IEnumerable<ReadingBody> readings) => Call("POST", "readings", readings);

    public Task GoLive() => Call("POST", "live");

    /// <summary>A client with a member's own token, which is made only once.</summary>
    public Task<Client> Member(string id)
    {
        if (!memberClients.ContainsKey(id))
            memberClients[id] = Operator.As($"{path}/members/{id}");

        return memberClients[id];
    }

    /// <summary>Has a member make a call to a route below its own path.</summary>
    public async Task<JsonNode> CallAs(string member, string method, string route, object body = null)
    {
        var client = await Member(member);
        return await client.Call(method, $"{path}/members/{member}/{route}", body);
    }

    public Task<JsonNode> PlaceOrder(string member, OrderBody order) => CallAs(member, "POST", "orders", order);

    public async Task<List<JsonNode>> OrdersOf(string member)
    {
        var client = await Member(member);
        return await client.All($"{path}/members/{member}/orders");
    }

    /// <summary>Moves the server's clock, and waits until the market has closed the gates that it passed.</summary>
    public async Task AdvanceTo(DateTimeOffset time)
    {
        host.Now = time;

        var market = host.Services.GetRequiredService<IGrainFactory>().GetGrain<IMarketGrain>(Id);
        await market.Wake();
        await WaitUntil("next_gate", reaches: time.AddSeconds(1));
    }

    public Task WaitUntilSettled(DateTimeOffset time) => WaitUntil("settled_until", reaches: time);

    /// <returns>The revision of the statements that this made, or null if nothing had changed.</returns>
    public async Task<int?> CloseMonth(string month)
    {
        var answer = await Call("POST", $"months/{month}/close");
        return (int?)answer["revision"];
    }

    /// <summary>One amount from each of the statements that a route lists.</summary>
    public async Task<List<decimal>> Amounts(string route, string field)
    {
        var statements = await Get(route);
        return [.. statements.AsArray().Select(statement => (decimal)statement[field])];
    }

    /// <summary>Its data as a case, in a folder that the command line can run.</summary>
    public async Task<Scratch> Export()
    {
        using var zip = new MemoryStream(await Bytes("case"));
        var folder = new Scratch();
        await ZipFile.ExtractToDirectoryAsync(zip, folder.Root);
        return folder;
    }

    /// <summary>The rows of bills.csv, when the command line runs its exported case.</summary>
    public async Task<List<Row>> BillsOfExport()
    {
        using var exported = await Export();
        exported.Run().Succeeds();
        return exported.Rows("bills.csv");
    }

    public void Dispose()
    {
        Operator.Dispose();
        foreach (var client in memberClients.Values.Where(client => client.IsCompletedSuccessfully))
            client.Result.Dispose();
    }

    /// <summary>Waits until a time in the community's state has come so far.</summary>
    private Task WaitUntil(string field, DateTimeOffset reaches)
    {
        JsonNode state = null;
        return Service.Until(HasReached, explain: () => $"{field} {reaches:s}: {state}");

        async Task<bool> HasReached()
        {
            state = await State();
            return (DateTimeOffset?)state[field] >= reaches;
        }
    }
}
