#nullable enable
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Commonwatt.Reference;

/// <summary>A process that listens on a port of the loopback, and is killed with its children at the end.</summary>
internal sealed class Service : IDisposable
{
    private const int BytesPerMegabyte = 1024 * 1024;

    private static readonly TimeSpan PollingPeriod = TimeSpan.FromMilliseconds(100);

    // The limits only keep a broken test from hanging.
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(3);
    private static readonly TimeSpan LongestExit = TimeSpan.FromSeconds(30);

    private readonly Process process;
    private readonly StringBuilder log = new();

    public Service(int port, string program, IEnumerable<string> args)
    {
        Port = port;

        var start = new ProcessStartInfo(program, args)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
        };
        process = Process.Start(start)!;

        process.OutputDataReceived += AddToLog;
        process.ErrorDataReceived += AddToLog;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Port { get; }

    public string Url => $"http://127.0.0.1:{Port}";

    /// <summary>All that it has printed so far, on either stream.</summary>
    public string Log
    {
        get
        {
            lock (log)
                return log.ToString();
        }
    }

    /// <summary>Starts <c>commonwatt serve</c>, and waits until it listens.</summary>
    public static Task<Service> Serve(string tool, int port, params string[] options)
    {
        var server = new Service(port, tool, ["serve", "--urls", $"http://127.0.0.1:{port}", .. options]);
        return server.Says("Listening");
    }

    /// <summary>A port that the system finds free at this moment.</summary>
    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, port: 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Polls until something holds.</summary>
    /// <param name="holds">The condition.</param>
    /// <param name="explain">Gives the text of the failure, if the wait is given up.</param>
    public static async Task Until(Func<Task<bool>> holds, Func<string>? explain = null)
    {
        var clock = Stopwatch.StartNew();
        while (!await holds())
        {
            if (clock.Elapsed > LongestWait)
                throw new TimeoutException($"Gave up waiting. {explain?.Invoke()}");

            await Task.Delay(PollingPeriod);
        }
    }

    /// <summary>Waits until it has printed a text. If it never does, it is killed.</summary>
    public async Task<Service> Says(string text)
    {
        try
        {
            await Until(() => Task.FromResult(HasSaid(text)), explain: () => Log);
            return this;
        }
        catch (TimeoutException)
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The memory that it holds now.</summary>
    public long Megabytes()
    {
        process.Refresh();
        return process.WorkingSet64 / BytesPerMegabyte;
    }

    /// <summary>Ends it at once, as a crash would.</summary>
    public void Kill()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit(LongestExit);
    }

    public void Dispose() => Kill();

    /// <summary>A process that has ended without the text will never say it, so that is a failure.</summary>
    private bool HasSaid(string text)
    {
        if (Log.Contains(text))
            return true;
        if (process.HasExited)
            throw new InvalidOperationException(Log);

        return false;
    }

    private void AddToLog(object sender, DataReceivedEventArgs line)
    {
        lock (log)
            log.AppendLine(line.Data);
    }
}
