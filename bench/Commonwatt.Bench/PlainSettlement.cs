namespace Commonwatt.Bench;

/// <summary>What a programmer would write for solar-homes in ten minutes: no checks, zones, bills or report.</summary>
internal static class PlainSettlement
{
    public const string Name = "plain-settlement";

    /// <summary>The case's buying price less its selling price.</summary>
    private const decimal GainPerKwh = 0.25m - 0.06m;

    /// <summary>Runs it in a process of its own, so that it pays for starting as the tool does.</summary>
    public static string[] Command(string folder) => [Environment.ProcessPath!, Name, folder];

    public static decimal Savings(string folder)
    {
        var consumption = ReadRows($"{folder}/consumption.csv");
        var generation = ReadRows($"{folder}/generation.csv");
        return GainPerKwh * consumption.Zip(generation, TradedKwh).Sum();
    }

    private static decimal TradedKwh(IEnumerable<decimal> consumed, IEnumerable<decimal> generated)
    {
        var net = consumed.Zip(generated, decimal.Subtract).ToList();
        var need = net.Where(kwh => kwh > 0).Sum();
        var surplus = -net.Where(kwh => kwh < 0).Sum();
        return Math.Min(need, surplus);
    }

    private static IEnumerable<IEnumerable<decimal>> ReadRows(string path) =>
        File.ReadLines(path).Skip(1).Select(line => line.Split(',').Skip(1).Select(decimal.Parse));
}
