namespace Commonwatt.Tests;

/// <summary>
/// A server that the tests of a class share, since starting one takes seconds. Each test makes its own community, and
/// none moves the clock. There is one for each kind of database, which starts when it is first asked for.
/// </summary>
public sealed class SharedServer : IAsyncDisposable
{
    public const string Now = "2025-07-02T09:30+02:00";

    private readonly Dictionary<DatabaseKind, Host> hosts = [];

    internal async Task<Host> On(DatabaseKind database)
    {
        if (!hosts.ContainsKey(database))
            hosts[database] = await Host.Start(Now, database);

        return hosts[database];
    }

    internal async Task<HostedCommunity> NewCommunity(
        string design,
        int members,
        DatabaseKind database = DatabaseKind.Sqlite
    )
    {
        var host = await On(database);
        return await host.NewCommunity(design, members);
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var host in hosts.Values)
            await host.DisposeAsync();
    }
}
