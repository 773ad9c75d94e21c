using System.Security.Cryptography;
using System.Text;
using Commonwatt.Files;
using Commonwatt.Reports;
using NodaTime;

namespace Commonwatt.Cli;

/// <summary>
/// Warms up the code of <c>run</c>. Loading and compiling what settles and reports takes longer than running it. So
/// while the real case is read, a spare thread settles a tiny one, and throws the result away.
/// </summary>
internal static class Rehearsal
{
    public static void StartFor(string[] args)
    {
        if (args is not ["run", ..])
            return;

        var limitsThreads = Array.Exists(args, arg => arg.StartsWith("--threads", StringComparison.Ordinal));
        if (limitsThreads || Environment.ProcessorCount == 1)
            return;

        var printsTable = !args.Contains("--json");
        new Thread(() => Rehearse(printsTable)) { IsBackground = true }.Start();
    }

    private static void Rehearse(bool printsTable)
    {
        var settlement = TinyCommunity().Settle(new PriceBased());
        RunReport.Of(settlement).Write(TextWriter.Null);

        // A results folder hashes each of its files, which loads the system's cryptography.
        var summary = Json.Text(RunFiles.Summary(settlement));
        SHA256.HashData(Encoding.UTF8.GetBytes(summary));

        if (!printsTable)
            return;

        var silent = new Terminal(TextWriter.Null, TextWriter.Null, Animated: false, CancellationToken.None);
        silent.Show(RunCommand.Overview(settlement));
    }

    private static Community TinyCommunity() =>
        new()
        {
            Timeline = new Timeline(firstSecond: 0, NodaConstants.SecondsPerDay, count: 2, DateTimeZone.Utc),
            BuyPrice = Tariff.Flat(2),
            SellPrice = Tariff.Flat(1),
            Members = [new Member { Id = "a" }, new Member { Id = "b" }],
            Consumption = Readings.FromKwh(("a", [1, 2])),
            Generation = Readings.FromKwh(("b", [2, 1])),
        };
}
