using System.CommandLine;
using System.Net;
using Commonwatt.Server;
using Microsoft.Extensions.Hosting;

namespace Commonwatt.Cli;

internal static class ServeCommand
{
    public static Command Create(Terminal terminal)
    {
        var (data, database) = (Data(), Database());
        var urls = new Option<string>("--urls")
        {
            Description = "Where to listen.",
            HelpName = "url",
            DefaultValueFactory = _ => "http://127.0.0.1:5080",
        };
        var demo = new Option<bool>("--demo")
        {
            Description = "Add a sample community on a fast clock, and print its sign-ins.",
        };
        var cluster = new Option<bool>("--cluster")
        {
            Description = "Join other nodes that have the same --database and --redis.",
        };
        var redis = new Option<string>("--redis")
        {
            Description = "The cluster's Redis. By default, COMMONWATT_REDIS.",
            HelpName = "connection",
        };
        var silo = new Option<string>("--silo")
        {
            Description = "Where other nodes reach this one. By default, a free port of the loopback.",
            HelpName = "ip:port",
        };
        var reset = new Option<string>("--reset-password")
        {
            Description = "Give this account a new password, and print it.",
            HelpName = "email",
        };
        var command = new Command("serve", "Run communities live, with a web app and an API.")
        {
            data,
            urls,
            database,
            demo,
            cluster,
            redis,
            silo,
            reset,
        };
        command.SetAction(parsed =>
        {
            var options = new ServerOptions(
                parsed.GetValue(data)!,
                parsed.GetValue(urls)!,
                Connection(parsed, database),
                parsed.GetValue(demo),
                parsed.GetValue(cluster)
                    ? parsed.GetValue(redis) ?? Environment.GetEnvironmentVariable("COMMONWATT_REDIS")
                    : null,
                parsed.GetValue(silo) is not { } text ? null
                    : IPEndPoint.TryParse(text, out var address) && address.Port > 0 ? address
                    : throw new InputException("Give --silo an address and a port, such as 10.0.0.2:11111.")
            );
            if (
                parsed.GetValue(cluster)
                    ? options.Database is null || options.Redis is null
                    : (parsed.GetValue(redis) ?? parsed.GetValue(silo)) is not null
            )
            {
                throw new InputException(
                    "--cluster needs --database and --redis, and --redis and --silo need --cluster."
                );
            }

            Serve(options with { Reset = parsed.GetValue(reset) }, terminal).GetAwaiter().GetResult();
        });
        return command;
    }

    public static Command Backup(Terminal terminal)
    {
        var (data, database, file) = (
            Data(),
            Database(),
            new Argument<string>("file") { Description = "A new file for the copy." }
        );
        var command = new Command("backup", "Copy the server's database as of one moment, while it runs.")
        {
            file,
            data,
            database,
        };
        command.SetAction(parsed =>
        {
            Store.Backup(parsed.GetValue(data)!, Connection(parsed, database), parsed.GetValue(file)!);
            terminal.Say(
                $"Wrote {parsed.GetValue(file)}. It holds members' data and the signing key, so keep it private."
            );
        });
        return command;
    }

    private static async Task Serve(ServerOptions options, Terminal terminal)
    {
        await using var app = await MarketServer.Start(options, terminal.Say);
        await app.WaitForShutdownAsync(terminal.Cancellation);
    }

    private static Option<string> Data() =>
        new("--data")
        {
            Description = "The folder of the SQLite database.",
            HelpName = "dir",
            DefaultValueFactory = _ => "commonwatt-data",
        };

    private static Option<string> Database() =>
        new("--database")
        {
            Description = "Use this PostgreSQL instead. By default, COMMONWATT_DATABASE.",
            HelpName = "connection",
        };

    private static string? Connection(ParseResult parsed, Option<string> database) =>
        parsed.GetValue(database) ?? Environment.GetEnvironmentVariable("COMMONWATT_DATABASE");
}
