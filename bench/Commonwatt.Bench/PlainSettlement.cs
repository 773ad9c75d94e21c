namespace Commonwatt.Bench;

/// <summary>What a programmer would write for solar-homes in ten minutes: no checks, time zones, bills or report.</summary>
internal static class PlainSettlement
{
    private const decimal GainPerKwh = 0.25m - 0.06m;

    public static decimal Savings(string folder) =>
        Read($"{folder}/consumption.csv")
            .Zip(Read($"{folder}/generation.csv"), (used, made) =>
            {
                var net = used.Zip(made, decimal.Subtract).ToList();
                return GainPerKwh * Math.Min(net.Where(kwh => kwh > 0).Sum(), -net.Where(kwh => kwh < 0).Sum());
            })
            .Sum();

    private static IEnumerable<IEnumerable<decimal>> Read(string path) =>
        File.ReadLines(path).Skip(1).Select(line => line.Split(',').Skip(1).Select(decimal.Parse));
}
