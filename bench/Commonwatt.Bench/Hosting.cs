using System.Globalization;
using Commonwatt.Reference;

namespace Commonwatt.Bench;

/// <summary>What a node and its PostgreSQL spend on small communities that trade in every interval.</summary>
internal static class Hosting
{
    private const int CommunityCount = 200;
    private const int MembersEach = 50;
    private const int ClockSpeed = 45;
    private const int WarmUpIntervals = 3;
    private const int TimedIntervals = 4;

    private static string PostgresPrograms => Directory.GetDirectories("/usr/lib/postgresql").Max() + "/bin";

    public static async Task Run()
    {
        using var postgres = await Postgres.Start($"{PostgresPrograms}/initdb");
        using var server = await ServedCommunity.Serve("--database", postgres.Connection);
        using var manager = await Client.DemoOperator(server);

        var communities = new List<ServedCommunity>();
        while (communities.Count < CommunityCount)
            communities.Add(await ServedCommunity.Create(manager, MembersEach, ClockSpeed));

        var idle = Usage.Now(server, postgres);
        var starts = await Task.WhenAll(communities.Select(community => community.GoLive()));
        await Trade(communities, starts, WarmUpIntervals);

        var before = Usage.Now(server, postgres);
        await Trade(communities, starts, TimedIntervals);
        var after = Usage.Now(server, postgres);

        Print(idle, before, after);
    }

    /// <summary>Lets intervals pass and settles each. Every community's start moves on with them.</summary>
    private static async Task Trade(List<ServedCommunity> communities, DateTimeOffset[] starts, int intervals)
    {
        for (var interval = 0; interval < intervals; interval++)
        {
            await Task.Delay(ServedCommunity.Interval / ClockSpeed);
            foreach (var (index, community) in communities.Index())
                await community.SendReadings(starts[index]);

            foreach (var (index, community) in communities.Index())
            {
                await community.WhenSettled(starts[index]);
                starts[index] += ServedCommunity.Interval;
            }
        }
    }

    private static void Print(Usage idle, Usage before, Usage after)
    {
        const int Clearings = CommunityCount * TimedIntervals;
        var bytesEach = (after.DatabaseBytes - before.DatabaseBytes) / (Clearings * MembersEach);

        ServedCommunity.TimeInMemory("baseline: clear one such book in memory", MembersEach);
        Measure.Print(
            $"processor time per community of {MembersEach} and interval",
            (after.ProcessorTime - before.ProcessorTime) / Clearings
        );
        Measure.Remark($"{bytesEach} bytes stored per member and interval");
        Measure.Remark($"the node has {after.NodeMegabytes} MB, and had {idle.NodeMegabytes} MB before they went live");
    }

    /// <summary>What the node and its database have used so far.</summary>
    private sealed record Usage(TimeSpan ProcessorTime, long DatabaseBytes, long NodeMegabytes)
    {
        public static Usage Now(Service server, Postgres postgres)
        {
            // PostgreSQL is many processes, so take all that the machine has done, less this program's part.
            var processorTime = MachineBusyTime() - Environment.CpuUsage.TotalTime;

            const string Query = "SELECT pg_database_size('postgres')";
            var size = ProcessRun.Of([$"{PostgresPrograms}/psql", .. postgres.Arguments, "-Atc", Query]).Output;
            return new Usage(processorTime, long.Parse(size, CultureInfo.InvariantCulture), server.Megabytes());
        }

        /// <summary>Linux gives a label, and then user, nice and system time in hundredths of a second.</summary>
        private static TimeSpan MachineBusyTime()
        {
            var fields = File.ReadLines("/proc/stat").First().Split(' ', StringSplitOptions.RemoveEmptyEntries);
            return TimeSpan.FromMilliseconds(10 * fields[1..4].Sum(long.Parse));
        }
    }
}
