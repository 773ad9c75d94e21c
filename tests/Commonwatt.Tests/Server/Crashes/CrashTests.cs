using System.Diagnostics;

namespace Commonwatt.Tests;

/// <summary>Real servers that are killed under load. The tests run alone, since their markets keep real time.</summary>
[CollectionDefinition(DisableParallelization = true)]
[Collection(typeof(CrashTests))]
public class CrashTests
{
    [Fact]
    public async Task Killed_at_random_moments_under_load_it_loses_nothing_and_clears_nothing_twice()
    {
        using var scratch = new Scratch();
        var port = Service.FreePort();
        Task<Service> Serve() => Service.Serve(Paths.Tool, port, "--data", scratch.Root, "--demo");

        var server = await Serve();
        try
        {
            // At this speed a gate closes every second.
            var url = server.Url;
            using var operatorClient = await Client.DemoOperator(server);
            var communities = await CreateCommunities(operatorClient, count: 4, speed: 900, () => url);
            await ForEach(communities, community => community.GoLive());

            using var stop = new CancellationTokenSource();
            var load = ForEach(communities, community => KeepTrading(community, stop.Token));
            for (var kills = 0; kills < 4; kills++)
            {
                await Task.Delay(Random.Shared.Next(1500, 4000));
                server.Kill();
                server = await Serve();
            }

            await stop.CancelAsync();
            await load;

            await ForEach(communities, community => community.AssertNothingIsLostOrDoneTwice());
        }
        finally
        {
            server.Dispose();
        }
    }

    [Fact]
    public async Task Three_nodes_run_200_communities_and_survive_losing_one_in_mid_clearing()
    {
        using var cluster = new Cluster();
        await cluster.StartDatabases();
        var first = await cluster.AddNode("--demo");
        var victim = await cluster.AddNode();
        var third = await cluster.AddNode();
        await AssertSessionIsShared(first, third);

        // At this speed a gate closes every 20 seconds.
        using var operatorClient = await Client.DemoOperator(first);
        var communities = await CreateCommunities(operatorClient, count: 200, speed: 45, cluster.AnyUrl);
        await ForEach(communities, community => community.GoLive());
        await ForEach(communities, community => community.Step());

        // Half of the communities get no order or reading meanwhile, so only the cluster can bring their markets back.
        var load = ForEach(communities[..100], community => community.Step());
        await cluster.KillWhileItClears(victim);
        var seconds = await SecondsUntilEveryMarketClears(communities);
        await load;

        TestContext.Current.SendDiagnosticMessage($"Every market had cleared again {seconds:F0} s after the kill.");
        Assert.InRange(seconds, 0, 120);
        await ForEach(communities, community => community.Step());
        await ForEach(communities, community => community.AssertNothingIsLostOrDoneTwice());
    }

    private static async Task<Traffic[]> CreateCommunities(Client client, int count, int speed, Func<string> pickNode)
    {
        var communities = new Traffic[count];
        await Parallel.ForAsync(0, count, (i, _) => Create(i));
        return communities;

        async ValueTask Create(int i) => communities[i] = await Traffic.Create(client, speed, pickNode);
    }

    private static async Task KeepTrading(Traffic community, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
            await community.Step();
    }

    /// <summary>Whoever signs in on one node is signed in on another.</summary>
    private static async Task AssertSessionIsShared(Service demoNode, Service otherNode)
    {
        using var browser = new Client(demoNode.Url);
        await browser.SignInToDemo(demoNode, "home02@demo.invalid");

        Assert.Contains("Signed in as home02", await browser.Http.GetStringAsync(otherNode.Url));
    }

    /// <summary>How long it takes until each market has closed a gate that is still open now.</summary>
    private static async Task<double> SecondsUntilEveryMarketClears(Traffic[] communities)
    {
        var clock = Stopwatch.StartNew();
        var timesNow = await Task.WhenAll(communities.Select(community => community.Now()));
        var timeOf = communities.Zip(timesNow).ToDictionary();

        await ForEach(communities, WaitForNextGate);
        return clock.Elapsed.TotalSeconds;

        Task WaitForNextGate(Traffic community) =>
            community.WaitForGatesUntil(timeOf[community].AddMinutes(Traffic.IntervalMinutes));
    }

    /// <summary>Does something in every community, in twenty at a time.</summary>
    private static Task ForEach(Traffic[] communities, Func<Traffic, Task> work)
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = 20 };
        return Parallel.ForEachAsync(communities, options, async (community, _) => await work(community));
    }
}
