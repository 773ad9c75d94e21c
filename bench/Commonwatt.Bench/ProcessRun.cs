using System.Diagnostics;
using System.Globalization;

namespace Commonwatt.Bench;

/// <summary>What a process took, and what it printed.</summary>
/// <param name="Time">From its start to its end.</param>
/// <param name="Megabytes">Its peak resident memory.</param>
/// <param name="Output">Its standard output.</param>
internal sealed record ProcessRun(TimeSpan Time, long Megabytes, string Output)
{
    /// <summary>Runs a command under GNU time, which adds the peak memory in KB as a last line of errors.</summary>
    public static ProcessRun Of(params string[] command)
    {
        var start = new ProcessStartInfo("/usr/bin/time", ["-f", "%M", .. command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        clock.Stop();

        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{string.Join(' ', command)} failed: {errors.Result}");

        var kilobytes = long.Parse(errors.Result.TrimEnd().Split('\n')[^1], CultureInfo.InvariantCulture);
        return new ProcessRun(clock.Elapsed, kilobytes / 1024, output.Trim());
    }

    /// <summary>The median time and the highest memory of one command's runs.</summary>
    public static ProcessRun Summarize(List<ProcessRun> runs)
    {
        var median = Measure.Median(runs.ConvertAll(run => run.Time));
        return new ProcessRun(median, runs.Max(run => run.Megabytes), runs[0].Output);
    }
}
