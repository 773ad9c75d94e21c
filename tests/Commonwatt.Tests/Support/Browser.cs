using Microsoft.Playwright;

namespace Commonwatt.Tests;

/// <summary>
/// Headless Chromium, which the tests of a class can share. It starts with its first page, so that only the tests that
/// open one are skipped where it is absent.
/// </summary>
public sealed class Browser : IAsyncDisposable
{
    public const int DesktopWidth = 1200;
    public const int Height = 800;

    private IPlaywright playwright;
    private IBrowser chromium;

    /// <summary>A blank page with cookies of its own, which reports to a log.</summary>
    internal async Task<IPage> NewPage(PageLog log, int width = DesktopWidth)
    {
        if (chromium is null)
            await Launch();

        var size = new ViewportSize { Width = width, Height = Height };
        var page = await chromium.NewPageAsync(new() { ViewportSize = size });
        log.Watch(page);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        if (chromium is not null)
            await chromium.DisposeAsync();

        playwright?.Dispose();
    }

    private async Task Launch()
    {
        var options = new BrowserTypeLaunchOptions
        {
            ExecutablePath = Programs.Find("chromium", "google-chrome"),
            Args = ["--disable-gpu", "--disable-quic"],
        };
        playwright ??= await Playwright.CreateAsync();
        chromium = await playwright.Chromium.LaunchAsync(options);
    }
}
