using System.Diagnostics;
using Npgsql;

namespace Commonwatt.Tests;

[CollectionDefinition(DisableParallelization = true), Collection(typeof(CrashTests))]
public class CrashTests
{
    [Fact]
    public async Task Killed_at_random_moments_under_load_it_loses_nothing_and_clears_nothing_twice()
    {
        using var scratch = new Scratch();
        var (port, running) = (Service.FreePort(), true);
        Task<Service> Serve() => Service.Serve(Paths.Tool, port, "--data", scratch.Root, "--demo");
        var server = await Serve();
        try
        {
            using var boss = await Client.DemoOperator(server);
            var communities = await Task.WhenAll(
                Enumerable.Range(0, 4).Select(_ => Traffic.Start(boss, speed: 900, () => ""))
            );
            var load = Task.WhenAll(
                communities.Select(async community =>
                {
                    await community.GoLive();
                    while (Volatile.Read(ref running))
                        await community.Step();
                })
            );
            for (var kills = 0; kills < 4; kills++)
            {
                await Task.Delay(Random.Shared.Next(1500, 4000));
                server.Dispose();
                server = await Serve();
            }

            Volatile.Write(ref running, false);
            await load;
            await Task.WhenAll(communities.Select(community => community.CheckThatNothingIsLostOrDoneTwice()));
        }
        finally
        {
            server.Dispose();
        }
    }

    [Fact]
    public async Task Three_nodes_run_200_communities_and_survive_losing_one_in_mid_clearing()
    {
        using var postgres = await Postgres.Start(Programs.Find("initdb"));
        var redisPort = Service.FreePort();
        using var redis = await new Service(
            redisPort,
            Programs.Find("redis-server"),
            ["--bind", "127.0.0.1", "--port", $"{redisPort}", "--save", ""]
        ).Says("Ready to accept");
        Task<Service> Node(string name, params string[] more) =>
            Service.Serve(
                Paths.Tool,
                Service.FreePort(),
                [
                    "--cluster",
                    "--database",
                    $"{postgres.Connection};Application Name={name}",
                    "--redis",
                    $"127.0.0.1:{redisPort}",
                    .. more,
                ]
            );
        using Service first = await Node("first", "--demo"),
            victim = await Node("victim"),
            third = await Node("third");
        using var boss = await Client.DemoOperator(first);
        using (var browser = new Client(first.Url))
        {
            await browser.Form(
                "/signin",
                ("email", "home02@demo.invalid"),
                ("password", Client.Find(first.Log, @"home02@demo.invalid\s+(\w+)"))
            );
            Assert.Contains("Signed in as home02", await browser.Http.GetStringAsync(third.Url));
        }

        var (communities, nodes) = (new Traffic[200], (string[])[first.Url, victim.Url, third.Url]);
        Task Each(Func<Traffic, Task> work, IEnumerable<Traffic> some = null) =>
            Parallel.ForEachAsync(
                some ?? communities,
                new ParallelOptions { MaxDegreeOfParallelism = 20 },
                async (one, _) => await work(one)
            );
        await Parallel.ForAsync(0, communities.Length, async (i, _) =>
            communities[i] = await Traffic.Start(boss, speed: 45, () => nodes[Random.Shared.Next(nodes.Length)])
        );
        await Each(community => community.GoLive());
        await Each(community => community.Step());
        var load = Each(community => community.Step(), communities[..100]);

        // With the table of gates locked, a node that is closing one stops halfway through its transaction.
        await using (var connection = new NpgsqlConnection(postgres.Connection))
        {
            await connection.OpenAsync();
            await new NpgsqlCommand(
                """BEGIN; LOCK TABLE "Gates" IN EXCLUSIVE MODE""",
                connection
            ).ExecuteNonQueryAsync();
            await Service.Until(async () =>
                await new NpgsqlCommand(
                    "SELECT 1 FROM pg_stat_clear_snapshot(), pg_stat_activity WHERE application_name = 'victim' AND wait_event = 'relation'",
                    connection
                ).ExecuteScalarAsync()
                    is not null
            );
            victim.Dispose();
            await new NpgsqlCommand("ROLLBACK", connection).ExecuteNonQueryAsync();
        }

        // Half of the communities get no order or reading meanwhile, so only the cluster can bring their markets back.
        var clock = Stopwatch.StartNew();
        var due = await Task.WhenAll(communities.Select(community => community.Time("now")));
        await Each(community =>
            Service.Until(async () =>
                await community.Time("next_gate") > due[Array.IndexOf(communities, community)].AddMinutes(15)
            )
        );
        TestContext.Current.SendDiagnosticMessage(
            $"Every market had cleared again {clock.Elapsed.TotalSeconds:F0} s after the kill."
        );
        Assert.InRange(clock.Elapsed.TotalSeconds, 0, 120);
        await load;
        await Each(community => community.Step());
        await Each(community => community.CheckThatNothingIsLostOrDoneTwice());
    }
}
