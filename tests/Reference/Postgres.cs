#nullable enable
using System.Diagnostics;

namespace Commonwatt.Reference;

/// <summary>A PostgreSQL of its own on the loopback, in a temporary folder.</summary>
internal sealed class Postgres : IDisposable
{
    private readonly string folder = Path.Combine(Path.GetTempPath(), $"commonwatt-{Guid.NewGuid():N}");
    private Service service = null!;

    public string Connection =>
        $"Host=127.0.0.1;Port={service.Port};Database=postgres;Username=commonwatt;Maximum Pool Size=30";

    public string[] Arguments =>
        ["--host=127.0.0.1", $"--port={service.Port}", "--username=commonwatt", "--dbname=postgres"];

    public static async Task<Postgres> Start(string initdb)
    {
        // PostgreSQL refuses to run as root.
        string[] launch = Environment.IsPrivilegedProcess
            ? ["setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups"]
            : ["env"];
        var (postgres, port) = (new Postgres(), Service.FreePort());
        using var init = Process.Start(
            new ProcessStartInfo(
                launch[0],
                [
                    .. launch[1..],
                    initdb,
                    "--auth=trust",
                    "--username=commonwatt",
                    "--encoding=UTF8",
                    "--no-locale",
                    "--no-sync",
                    postgres.folder,
                ]
            )
            {
                RedirectStandardOutput = true,
                WorkingDirectory = Path.GetTempPath(),
            }
        )!;
        await init.StandardOutput.ReadToEndAsync();
        await init.WaitForExitAsync();
        postgres.service = await new Service(
            port,
            launch[0],
            [
                .. launch[1..],
                Path.Combine(Path.GetDirectoryName(initdb)!, "postgres"),
                "-D",
                postgres.folder,
                "-h",
                "127.0.0.1",
                "-p",
                $"{port}",
                "-k",
                "",
            ]
        ).Says("ready to accept connections");
        return postgres;
    }

    public void Dispose()
    {
        service.Dispose();
        Directory.Delete(folder, recursive: true);
    }
}
