#nullable enable
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Commonwatt.Reference;

/// <summary>A process that listens on a port of the loopback, and is killed with its children at the end.</summary>
internal sealed class Service : IDisposable
{
    private readonly Process process;
    private readonly StringBuilder log = new();

    public Service(int port, string program, IEnumerable<string> args)
    {
        var start = new ProcessStartInfo(program, args)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
        };
        (Port, process) = (port, Process.Start(start)!);
        process.OutputDataReceived += Note;
        process.ErrorDataReceived += Note;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Port { get; }

    public string Url => $"http://127.0.0.1:{Port}";

    public string Log
    {
        get
        {
            lock (log)
                return log.ToString();
        }
    }

    public long Megabytes()
    {
        process.Refresh();
        return process.WorkingSet64 >> 20;
    }

    /// <summary>Starts <c>commonwatt serve</c>.</summary>
    public static Task<Service> Serve(string tool, int port, params string[] options) =>
        new Service(port, tool, ["serve", "--urls", $"http://127.0.0.1:{port}", .. options]).Says("Listening");

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Polls until something holds. The limit only keeps a broken test from hanging.</summary>
    public static async Task Until(Func<Task<bool>> holds, Func<string>? otherwise = null)
    {
        for (var clock = Stopwatch.StartNew(); !await holds(); await Task.Delay(100))
        {
            if (clock.Elapsed > TimeSpan.FromMinutes(3))
                throw new TimeoutException($"Gave up waiting. {otherwise?.Invoke()}");
        }
    }

    public async Task<Service> Says(string text)
    {
        try
        {
            await Until(
                () =>
                    Task.FromResult(
                        Log.Contains(text) || (process.HasExited ? throw new InvalidOperationException(Log) : false)
                    ),
                () => Log
            );
            return this;
        }
        catch (TimeoutException)
        {
            Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit(TimeSpan.FromSeconds(30));
    }

    private void Note(object sender, DataReceivedEventArgs line)
    {
        lock (log)
            log.AppendLine(line.Data);
    }
}
