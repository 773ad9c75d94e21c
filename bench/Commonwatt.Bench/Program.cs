using System.Runtime.InteropServices;
using Commonwatt.Bench;

// Baselines that are timed as processes of their own.
if (args is [var baseline and ("plain-settlement" or "bare-parse"), var folder])
{
    Console.WriteLine(
        baseline == "bare-parse" ? $"{LargeCase.BareParse(folder)}" : $"{PlainSettlement.Savings(folder):F2}"
    );
    return 0;
}

var benchmarks = new OrderedDictionary<string, Action>
{
    ["solar-homes"] = SolarHomes.Run,
    ["large-case"] = LargeCase.Run,
    ["order-book"] = OrderBooks.Run,
    ["negotiation"] = Negotiations.Run,
    ["ledger"] = SolarHomes.Ledger,
    ["server"] = () => LiveMarket.Run().GetAwaiter().GetResult(),
    ["hosting"] = () => LiveMarket.Hosting().GetAwaiter().GetResult(),
};
if (args.Except(benchmarks.Keys).Any())
{
    Console.Error.WriteLine($"Choose from: {string.Join(", ", benchmarks.Keys)}");
    return 2;
}

Console.WriteLine(
    $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}, {Environment.ProcessorCount} cores"
);
foreach (var (name, run) in benchmarks.Where(benchmark => args.Length == 0 || args.Contains(benchmark.Key)))
{
    Console.WriteLine($"\n{name}");
    run();
}

return 0;
