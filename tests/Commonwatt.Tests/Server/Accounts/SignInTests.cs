namespace Commonwatt.Tests;

/// <summary>The limits on guessing a password. Each test uses them up, and so has a server of its own.</summary>
public sealed class SignInTests : IAsyncLifetime
{
    private Host host;
    private Client browser;

    public async ValueTask InitializeAsync()
    {
        host = await Host.Start("2025-07-01T09:30+02:00");
        browser = new Client(host.Url);

        using var operatorsBrowser = new Client(host.Url);
        await operatorsBrowser.Join(host.Output, Host.OperatorEmail);
    }

    [Fact]
    public async Task Five_wrong_passwords_lock_an_account()
    {
        await GuessWrongly(times: 5);

        var page = await browser.SignIn(Host.OperatorEmail, Client.Password);

        Assert.Contains("locked", page);
    }

    [Fact]
    public async Task An_address_has_thirty_tries_a_minute()
    {
        // The operator's joining was the first.
        await GuessWrongly(times: 29);

        var page = await browser.SignIn(Host.OperatorEmail, "wrong");

        Assert.Contains("Too many requests", page);
    }

    public ValueTask DisposeAsync()
    {
        browser.Dispose();
        return host.DisposeAsync();
    }

    private async Task GuessWrongly(int times)
    {
        for (var i = 0; i < times; i++)
            await browser.SignIn(Host.OperatorEmail, "wrong");
    }
}
