using System.CommandLine;
using System.Net;
using Commonwatt.Server;
using Microsoft.Extensions.Hosting;

namespace Commonwatt.Cli;

/// <summary><c>commonwatt serve</c> runs the server until it is stopped.</summary>
internal sealed class ServeCommand(Terminal terminal)
{
    private const string RedisVariable = "COMMONWATT_REDIS";

    private readonly DatabaseOptions database = new();
    private readonly Option<string> urls = new("--urls")
    {
        Description = "Where to listen.",
        HelpName = "url",
        DefaultValueFactory = _ => "http://127.0.0.1:5080",
    };
    private readonly Option<bool> demo = new("--demo")
    {
        Description = "Add a sample community on a fast clock, and print its sign-ins.",
    };
    private readonly Option<bool> cluster = new("--cluster")
    {
        Description = "Join other nodes that have the same --database and --redis.",
    };
    private readonly Option<string> redis = new("--redis")
    {
        Description = $"The cluster's Redis. By default, {RedisVariable}.",
        HelpName = "connection",
    };
    private readonly Option<string> silo = new("--silo")
    {
        Description = "Where other nodes reach this one. By default, a free port of the loopback.",
        HelpName = "ip:port",
    };
    private readonly Option<string> resetPassword = new("--reset-password")
    {
        Description = "Give this account a new password, and print it.",
        HelpName = "email",
    };

    public Command Define()
    {
        var command = new Command("serve", "Run communities live, with a web app and an API.")
        {
            database.SqliteFolder,
            urls,
            database.Postgres,
            demo,
            cluster,
            redis,
            silo,
            resetPassword,
        };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var options = new ServerOptions(
            database.ReadFolder(parsed),
            parsed.GetValue(urls)!,
            database.ReadConnection(parsed),
            parsed.GetValue(demo),
            ReadRedis(parsed),
            ReadSilo(parsed)
        )
        {
            Reset = parsed.GetValue(resetPassword),
        };
        CheckCluster(parsed, options);

        Serve(options).GetAwaiter().GetResult();
    }

    /// <summary>A server on its own ignores the variable.</summary>
    private string? ReadRedis(ParseResult parsed)
    {
        if (!parsed.GetValue(cluster))
            return null;

        return parsed.GetValue(redis) ?? Environment.GetEnvironmentVariable(RedisVariable);
    }

    private IPEndPoint? ReadSilo(ParseResult parsed)
    {
        var text = parsed.GetValue(silo);
        if (text is null)
            return null;

        if (!IPEndPoint.TryParse(text, out var address) || address.Port == 0)
            throw new InputException("Give --silo an address and a port, such as 10.0.0.2:11111.");

        return address;
    }

    private void CheckCluster(ParseResult parsed, ServerOptions options)
    {
        var hasAllThatClusterNeeds = options.Database is not null && options.Redis is not null;
        var hasClusterOptions = parsed.GetValue(redis) is not null || options.Silo is not null;

        var isConsistent = parsed.GetValue(cluster) ? hasAllThatClusterNeeds : !hasClusterOptions;
        if (!isConsistent)
            throw new InputException("--cluster needs --database and --redis, and --redis and --silo need --cluster.");
    }

    private async Task Serve(ServerOptions options)
    {
        await using var app = await MarketServer.Start(options, terminal.Say);
        await app.WaitForShutdownAsync(terminal.Cancellation);
    }
}
