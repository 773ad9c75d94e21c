namespace Commonwatt.Tests;

/// <summary>The links through which people make an account, or replace a password that they lost.</summary>
public sealed class InvitationTests(SharedServer server) : IClassFixture<SharedServer>, IAsyncLifetime
{
    private HostedCommunity community;

    /// <summary>An address that no other test on the shared server has.</summary>
    private string Email => $"m0@{community.Id}.example.org";

    public async ValueTask InitializeAsync() => community = await server.NewCommunity("price-based", members: 2);

    [Fact]
    public async Task A_link_works_once()
    {
        // The shared server's operator made its account through this link.
        var operatorsLink = community.Host.Output.FirstMatch(@"/join/\w+");
        using var browser = new Client(community.Host.Url);

        using var answer = await browser.Send("GET", operatorsLink);

        Assert.Contains("has been used", await answer.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task A_new_link_replaces_its_members_lost_password()
    {
        await JoinAs("m0", Email, "the first password");
        Assert.True(await CanSignIn(Email, "the first password"));

        await JoinAs("m0", Email, "the second password");

        Assert.True(await CanSignIn(Email, "the second password"));
    }

    [Fact]
    public async Task A_new_link_does_not_set_a_short_password()
    {
        await JoinAs("m0", Email, "the first password");

        await JoinAs("m0", Email, "short");

        Assert.False(await CanSignIn(Email, "short"));
        Assert.True(await CanSignIn(Email, "the first password"));
    }

    [Fact]
    public async Task A_link_does_not_replace_another_members_password()
    {
        await JoinAs("m0", Email, "the first password");

        await JoinAs("m1", Email, "another password");

        Assert.False(await CanSignIn(Email, "another password"));
        Assert.True(await CanSignIn(Email, "the first password"));
    }

    [Fact]
    public async Task A_members_link_does_not_replace_the_operators_password()
    {
        await JoinAs("m1", Host.OperatorEmail, "another password");

        Assert.False(await CanSignIn(Host.OperatorEmail, "another password"));
        Assert.True(await CanSignIn(Host.OperatorEmail, Client.Password));
    }

    public ValueTask DisposeAsync()
    {
        community.Dispose();
        return ValueTask.CompletedTask;
    }

    /// <summary>Invites a member, and fills in the form behind the link.</summary>
    private async Task JoinAs(string member, string email, string password)
    {
        using var browser = new Client(community.Host.Url);
        await browser.Join(await community.Invite(member), email, password);
    }

    private async Task<bool> CanSignIn(string email, string password)
    {
        using var browser = new Client(community.Host.Url);
        var page = await browser.SignIn(email, password);
        return page.Contains("Signed in as");
    }
}
