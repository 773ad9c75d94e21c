using Npgsql;

namespace Commonwatt.Tests;

/// <summary>Servers in processes of their own, which share a PostgreSQL and find each other through Redis.</summary>
internal sealed class Cluster : IDisposable
{
    private readonly List<Service> nodes = [];
    private Postgres postgres;
    private Service redis;

    public async Task StartDatabases()
    {
        postgres = await Postgres.Start(Programs.Find("initdb"));

        var port = Service.FreePort();
        string[] options = ["--bind", "127.0.0.1", "--port", $"{port}", "--save", ""];
        redis = new Service(port, Programs.Find("redis-server"), options);
        await redis.Says("Ready to accept");
    }

    public async Task<Service> AddNode(params string[] moreOptions)
    {
        var port = Service.FreePort();
        var database = $"{postgres.Connection};Application Name={NameInDatabase(port)}";
        string[] options = ["--cluster", "--database", database, "--redis", $"127.0.0.1:{redis.Port}", .. moreOptions];

        var node = await Service.Serve(Paths.Tool, port, options);
        nodes.Add(node);
        return node;
    }

    /// <summary>The address of a node at random, even of one that has been killed.</summary>
    public string AnyUrl() => nodes[Random.Shared.Next(nodes.Count)].Url;

    /// <summary>
    /// Kills a node in mid-clearing. With the table of gates locked, a node that is closing one stops halfway through
    /// its transaction, and PostgreSQL shows it waiting there.
    /// </summary>
    public async Task KillWhileItClears(Service node)
    {
        var findWaitingNode = $"""
            SELECT 1 FROM pg_stat_clear_snapshot(), pg_stat_activity
            WHERE application_name = '{NameInDatabase(node.Port)}' AND wait_event = 'relation'
            """;
        await using var connection = new NpgsqlConnection(postgres.Connection);
        await connection.OpenAsync();

        await Execute(connection, """BEGIN; LOCK TABLE "Gates" IN EXCLUSIVE MODE""");
        await Service.Until(async () => await Execute(connection, findWaitingNode) is not null);
        node.Kill();
        await Execute(connection, "ROLLBACK");
    }

    public void Dispose()
    {
        nodes.ForEach(node => node.Dispose());
        redis?.Dispose();
        postgres?.Dispose();
    }

    private static string NameInDatabase(int port) => $"node{port}";

    /// <returns>The first value of the result, or null if it has no row.</returns>
    private static async Task<object> Execute(NpgsqlConnection connection, string sql)
    {
        await using var command = new NpgsqlCommand(sql, connection);
        return await command.ExecuteScalarAsync();
    }
}
