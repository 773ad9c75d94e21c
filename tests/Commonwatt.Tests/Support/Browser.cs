using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Playwright;

namespace Commonwatt.Tests;

/// <summary>Programs that scripts/test installs. A test that needs one is skipped where it is absent.</summary>
internal static class Programs
{
    public static string Find(params string[] names)
    {
        string[] folders =
        [
            .. Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator),
            Path.Combine(Paths.Root, "artifacts/tools/node_modules/.bin"),
            .. Directory.Exists("/usr/lib/postgresql")
                ? Directory.GetDirectories("/usr/lib/postgresql").Select(version => $"{version}/bin")
                : [],
        ];
        var path = names
            .SelectMany(name => folders.Select(folder => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, $"Needs {names[0]}, which scripts/test installs.");
        return path;
    }

    public static string Run(string program, params string[] args)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, args)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                WorkingDirectory = Path.GetTempPath(),
            }
        );
        var (error, output) = (process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEnd());
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{program}: {output}{(process.ExitCode == 0 ? "" : error.Result)}");
        return output;
    }
}

/// <summary>Headless Chromium, which notes script errors and every request.</summary>
internal sealed class Browser(IPlaywright playwright, IBrowser browser) : IAsyncDisposable
{
    public ConcurrentBag<string> Errors { get; } = [];

    public ConcurrentBag<string> Requests { get; } = [];

    public static async Task<Browser> Start()
    {
        var (path, playwright) = (Programs.Find("chromium", "google-chrome"), await Playwright.CreateAsync());
        return new Browser(
            playwright,
            await playwright.Chromium.LaunchAsync(
                new() { ExecutablePath = path, Args = ["--disable-gpu", "--disable-quic"] }
            )
        );
    }

    public async Task<IPage> NewPage(int width = 1200)
    {
        var page = await browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = width, Height = 800 },
            }
        );
        page.PageError += (_, error) => Errors.Add(error);
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                Errors.Add(message.Text);
            }
        };
        page.Request += (_, request) => Requests.Add(request.Url);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}
