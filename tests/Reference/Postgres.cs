#nullable enable
using System.Diagnostics;

namespace Commonwatt.Reference;

/// <summary>A PostgreSQL of its own on the loopback, in a temporary folder.</summary>
internal sealed class Postgres(Service service, string folder) : IDisposable
{
    public string Connection =>
        $"Host=127.0.0.1;Port={service.Port};Database=postgres;Username=commonwatt;Maximum Pool Size=30";

    /// <summary>The options by which PostgreSQL's own programs, such as psql, reach it.</summary>
    public string[] Arguments =>
        ["--host=127.0.0.1", $"--port={service.Port}", "--username=commonwatt", "--dbname=postgres"];

    /// <param name="initdb">The path of the program initdb, beside which the program postgres lies.</param>
    public static async Task<Postgres> Start(string initdb)
    {
        var folder = Path.Combine(Path.GetTempPath(), $"commonwatt-{Guid.NewGuid():N}");
        await CreateDatabase(initdb, folder);

        // An empty -k does without a Unix socket, whose usual folder this user may not write to.
        var port = Service.FreePort();
        var postgres = Path.Combine(Path.GetDirectoryName(initdb)!, "postgres");
        var command = WithoutRoot(postgres, "-D", folder, "-h", "127.0.0.1", "-p", $"{port}", "-k", "");

        var service = new Service(port, command[0], command[1..]);
        await service.Says("ready to accept connections");
        return new Postgres(service, folder);
    }

    public void Dispose()
    {
        service.Dispose();
        Directory.Delete(folder, recursive: true);
    }

    private static async Task CreateDatabase(string initdb, string folder)
    {
        string[] options = ["--auth=trust", "--username=commonwatt", "--encoding=UTF8", "--no-locale", "--no-sync"];
        var command = WithoutRoot([initdb, .. options, folder]);
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            WorkingDirectory = Path.GetTempPath(),
        };

        using var process = Process.Start(start)!;
        await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
    }

    /// <summary>PostgreSQL refuses to run as root, so root hands its commands to the user nobody.</summary>
    private static string[] WithoutRoot(params string[] command) =>
        Environment.IsPrivilegedProcess
            ? ["setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups", .. command]
            : command;
}
