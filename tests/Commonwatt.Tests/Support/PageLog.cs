using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Commonwatt.Tests;

/// <summary>The script errors of some pages in a browser, and the address of every request that they made.</summary>
internal sealed class PageLog
{
    public ConcurrentBag<string> Errors { get; } = [];

    public ConcurrentBag<string> Requests { get; } = [];

    public void Watch(IPage page)
    {
        page.PageError += (_, error) => Errors.Add(error);
        page.Console += (_, message) => AddIfError(message);
        page.Request += (_, request) => Requests.Add(request.Url);
    }

    private void AddIfError(IConsoleMessage message)
    {
        if (message.Type == "error")
            Errors.Add(message.Text);
    }
}
