using System.Diagnostics;

namespace Commonwatt.Tests;

/// <summary>Programs that scripts/test installs. A test that needs one is skipped where it is absent.</summary>
internal static class Programs
{
    // Debian keeps PostgreSQL's server programs off the path, in a folder for each version.
    private const string PostgresVersions = "/usr/lib/postgresql";

    /// <summary>The path of a program that goes by any of these names, of which the first is preferred.</summary>
    public static string Find(params string[] names)
    {
        var folders = FoldersToSearch();
        var candidates = names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name)));
        var path = candidates.FirstOrDefault(File.Exists);

        Assert.SkipWhen(path is null, $"Needs {names[0]}, which scripts/test installs.");
        return path;
    }

    /// <summary>Runs a program that must succeed, and returns its output.</summary>
    public static string Run(string program, params string[] args)
    {
        var start = new ProcessStartInfo(program, args)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
        };
        using var process = Process.Start(start);

        // Both streams are read at once, since a program stops when either pipe is full.
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();

        if (process.ExitCode != 0)
            Assert.Fail($"{program}: {output}{error.Result}");

        return output;
    }

    private static List<string> FoldersToSearch()
    {
        var folders = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator).ToList();
        folders.Add(Path.Combine(Paths.Root, "artifacts/tools/node_modules/.bin"));
        if (Directory.Exists(PostgresVersions))
            folders.AddRange(Directory.GetDirectories(PostgresVersions).Select(version => $"{version}/bin"));

        return folders;
    }
}
