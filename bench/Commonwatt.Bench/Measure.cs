using System.Diagnostics;

namespace Commonwatt.Bench;

/// <summary>Times work and prints the median. Paths are relative to the checkout, where bench/run starts.</summary>
internal static class Measure
{
    public const string Tool = "artifacts/bench/tool/commonwatt",
        Scratch = "artifacts/bench/scratch",
        Shared = "../shared";

    /// <summary>A whole process, after one run that fills the file cache. GNU time gives its peak memory.</summary>
    public static (TimeSpan Time, long Megabytes, string Output) Process(
        string label,
        int runs,
        params string[] command
    ) => InTurn(runs, (label, command))[0];

    /// <summary>Processes that take turns, so that a machine whose speed drifts treats them alike.</summary>
    public static (TimeSpan Time, long Megabytes, string Output)[] InTurn(
        int runs,
        params (string Label, string[] Command)[] processes
    )
    {
        var rounds = Enumerable
            .Range(0, runs + 1)
            .Select(_ => Array.ConvertAll(processes, process => Once(process.Command)))
            .ToList()[1..];
        return
        [
            .. processes.Select(
                (process, i) =>
                {
                    var all = rounds.Select(round => round[i]).OrderBy(run => run.Time).ToList();
                    var result = (all[runs / 2].Time, Megabytes: all.Max(run => run.Megabytes), all[0].Output);
                    Print(process.Label, result.Time, $"{result.Megabytes} MB");
                    return result;
                }
            ),
        ];
    }

    public static (TimeSpan Time, long Megabytes, string Output) Once(params string[] command)
    {
        var clock = Stopwatch.StartNew();
        using var process = System.Diagnostics.Process.Start(
            new ProcessStartInfo("/usr/bin/time", ["-f", "%M", .. command])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var (error, output) = (process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEnd());
        process.WaitForExit();
        return process.ExitCode == 0
            ? (clock.Elapsed, long.Parse(error.Result.TrimEnd().Split('\n')[^1], null) / 1024, output.Trim())
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed: {error.Result}");
    }

    /// <summary>A call in this process, repeated for a second after a second's warm-up.</summary>
    public static TimeSpan Call(string label, Func<string> work)
    {
        var (times, note) = (new List<TimeSpan>(), "");
        for (var round = 0; round < 2; round++)
        {
            times.Clear();
            for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 1; )
            {
                var start = Stopwatch.GetTimestamp();
                note = work();
                times.Add(Stopwatch.GetElapsedTime(start));
            }
        }

        times.Sort();
        Print(label, times[times.Count / 2], note);
        return times[times.Count / 2];
    }

    public static void Print(string label, TimeSpan time, string note = "") =>
        Console.WriteLine(
            $"  {label,-58} {time.TotalSeconds switch
    {
        >= 0.1 => $"{time.TotalSeconds:F2} s ",
        >= 0.001 => $"{time.TotalMilliseconds:F1} ms",
        _ => $"{time.TotalMicroseconds:F1} µs",
    },10}  {note}"
        );
}
