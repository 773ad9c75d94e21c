using Commonwatt.Files;
using Commonwatt.Reports;

namespace Commonwatt.Cli;

/// <summary>
/// Loading and compiling the code that settles and reports takes longer than running it. So while a case is read, a spare
/// thread settles a tiny one, and throws the result away.
/// </summary>
internal static class Rehearsal
{
    public static void StartFor(string[] args)
    {
        if (
            args is ["run", ..]
            && Environment.ProcessorCount > 1
            && !Array.Exists(args, arg => arg.StartsWith("--threads", StringComparison.Ordinal))
        )
        {
            new Thread(() => Run(showsTable: !args.Contains("--json"))) { IsBackground = true }.Start();
        }
    }

    private static void Run(bool showsTable)
    {
        var settlement = new Community
        {
            Timeline = new Timeline(0, Stamp.SecondsPerDay, 2, NodaTime.DateTimeZone.Utc),
            BuyPrice = Tariff.Flat(2),
            SellPrice = Tariff.Flat(1),
            Members = [new Member { Id = "a" }, new Member { Id = "b" }],
            Consumption = Readings.FromKwh(("a", [1, 2])),
            Generation = Readings.FromKwh(("b", [2, 1])),
        }.Settle(new PriceBased());
        RunReport.Of(settlement).Write(TextWriter.Null);
        System.Security.Cryptography.SHA256.HashData(
            System.Text.Encoding.UTF8.GetBytes(Json.Text(RunFiles.Summary(settlement)))
        );
        if (showsTable)
        {
            new Terminal(TextWriter.Null, TextWriter.Null, Animated: false, default).Show(
                RunCommand.Overview(settlement)
            );
        }
    }
}
