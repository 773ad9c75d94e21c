namespace Commonwatt.Tests;

/// <summary>The guests whom a member invites into a live market.</summary>
public sealed class GuestTests : IAsyncLifetime
{
    private Host host;
    private HostedCommunity community;

    public async ValueTask InitializeAsync()
    {
        host = await Host.Start("2025-07-02T09:30+02:00");
        community = await host.NewCommunity("merit-order", members: 0);
        await community.ChangeMembers(new { m0 = new { name = "Host" } });
        await community.GoLive();
    }

    [Fact]
    public async Task A_guest_needs_a_name() =>
        await community.CallAs("m0", "POST", "guests?name=%20").IsRefused("name");

    [Fact]
    public async Task A_guest_holds_nothing_up_until_the_operator_admits_it()
    {
        await community.CallAs("m0", "POST", "guests?name=Guest");

        // Sixteen hours pass from the first gate, and they settle on m0's readings alone.
        await community.AdvanceTo(Host.Time("2025-07-03T02:00+02:00"));
        var starts = Enumerable.Range(1, 16).Select(hours => host.Now.AddHours(-hours));
        await community.SendReadings(starts.Select(start => new ReadingBody("m0", start) { ConsumedKwh = 1 }));
        await community.WaitUntilSettled(host.Now);

        var members = await community.All("members");
        var guest = (string)members[0]["id"];
        await community.ChangeMembers(new Dictionary<string, object> { [guest] = new { meter = "ES09" } });

        // With its meter, the guest joins on the next day.
        using var exported = await community.Export();
        Assert.Contains($"{guest},Guest,invited,m0,0,ES09,2025-07-04", File.ReadAllText(exported["members.csv"]));
    }

    public ValueTask DisposeAsync()
    {
        community.Dispose();
        return host.DisposeAsync();
    }
}
