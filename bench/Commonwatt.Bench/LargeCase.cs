using System.Text.Json.Nodes;

namespace Commonwatt.Bench;

/// <summary>The installed tool on a year of 1,000 members at 15 minutes, and on ten times that. The baseline script makes the cases.</summary>
internal static class LargeCase
{
    private static readonly string[] NumPy = ["/usr/bin/python3", $"{Measure.Shared}/baselines/settle_numpy.py"];

    public static void Run()
    {
        var folder = Made(1000, 365);
        var results = Measure.InTurn(
            9,
            ("baseline: pandas and NumPy, total savings only", [.. NumPy, "run", folder]),
            ("baseline: only add up the numbers, on all threads", [Environment.ProcessPath!, "bare-parse", folder]),
            ("run --design price-based", Settle(folder, "price-based"))
        );
        var (numpy, usual) = (results[0], results[2]);
        Console.WriteLine(
            $"    {numpy.Time / usual.Time:F1} times as fast as NumPy; savings {JsonNode.Parse(usual.Output)!["savings"]}, baseline {numpy.Output}"
        );
        foreach (var design in DesignList.Names.Where(name => name != "price-based"))
            Measure.Process($"run --design {design}", 3, Settle(folder, design));
        Measure.Process("ten times the members", 3, Settle(Made(10_000, 365), "price-based"));
        Measure.Process("ten times the days", 3, Settle(Made(1000, 3650), "price-based"));
    }

    /// <summary>Each thread sums the runs of digits in its part of the file, and checks nothing.</summary>
    public static long BareParse(string folder)
    {
        using var file = File.OpenHandle($"{folder}/consumption.csv");
        var part = RandomAccess.GetLength(file) / Environment.ProcessorCount + 1;
        return ParallelEnumerable
            .Range(0, Environment.ProcessorCount)
            .Sum(thread =>
            {
                var (buffer, sum, number) = (new byte[1 << 16], 0L, 0L);
                for (
                    var left = part;
                    RandomAccess.Read(
                        file,
                        buffer.AsSpan(0, (int)Math.Min(left, buffer.Length)),
                        (thread + 1) * part - left
                    )
                        is > 0
                            and var read;
                    left -= read
                )
                {
                    foreach (var symbol in buffer.AsSpan(0, read))
                    {
                        if (symbol - (uint)'0' < 10)
                            number = 10 * number + symbol - '0';
                        else if (symbol != '.')
                            (sum, number) = (sum + number, 0);
                    }
                }

                return sum + number;
            });
    }

    private static string[] Settle(string folder, string design) =>
        [Measure.Tool, "run", folder, "--design", design, "--json", "--out", $"{Measure.Scratch}/large"];

    private static string Made(int members, int days)
    {
        var folder = $"{Measure.Scratch}/{members}-members-{days}-days";
        if (!File.Exists($"{folder}/community.toml"))
            Measure.Once([.. NumPy, "make", folder, $"{members}", $"{days}"]);
        return folder;
    }
}
