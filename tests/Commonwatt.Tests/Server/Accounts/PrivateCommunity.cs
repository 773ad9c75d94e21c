using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Commonwatt.Tests;

/// <summary>Someone who is neither the operator of a <see cref="PrivateCommunity"/> nor its member m0.</summary>
public enum Visitor
{
    /// <summary>Someone without an account or a token.</summary>
    Stranger,
    MadeUpToken,
    OtherOperator,
    OtherOperatorsToken,

    /// <summary>The member m1.</summary>
    Neighbour,
    NeighboursToken,
    NeighboursMeter,
}

/// <summary>A method and pattern that the server answers, with a real path that fits the pattern.</summary>
internal sealed record ServerRoute(string Method, string Pattern, string Path);

/// <summary>
/// A server with a community whose member m0 has one of everything that is private: a name, an income, a reading, a
/// statement, a token and a sealed order. It has a client for every kind of <see cref="Visitor"/>.
/// </summary>
public sealed class PrivateCommunity : IAsyncLifetime
{
    public const string Name = "Hidden street";
    public const string MembersName = "Private name";
    public const string MembersIncome = "987.65";

    private const string OrderKey = "sealed";

    private Host host;
    private string tokenId;

    /// <summary>The only reading, which is in a closed month.</summary>
    internal static ReadingBody Reading { get; } = new("m0", "2025-06-30T12:00+02:00") { ConsumedKwh = 1 };

    internal HostedCommunity Community { get; private set; }

    internal Client OperatorsBrowser { get; private set; }

    internal Client MembersBrowser { get; private set; }

    internal Client MembersToken { get; private set; }

    internal Dictionary<Visitor, Client> Visitors { get; } = [];

    public async ValueTask InitializeAsync()
    {
        host = await Host.Start("2025-07-01T09:30+02:00");
        Community = await host.NewCommunity("merit-order", members: 2, Name);
        OperatorsBrowser = await host.OperatorsBrowser();

        await GiveTheMemberSecrets();
        await AddOutsiders();
        await AddNeighbour();
    }

    /// <summary>Every route, as m0 would call it. Signing out comes last, since it ends a browser's session.</summary>
    internal List<ServerRoute> Routes()
    {
        var routes = new List<ServerRoute>();
        foreach (var endpoint in host.Services.GetRequiredService<EndpointDataSource>().Endpoints.Cast<RouteEndpoint>())
        {
            var pattern = "/" + endpoint.RoutePattern.RawText.Trim('/');
            var path = Regex.Replace(pattern, @"\{(\w+)[^}]*\}", parameter => ValueOf(parameter.Groups[1].Value));
            var methods = endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["GET"];
            routes.AddRange(methods.Select(method => new ServerRoute(method, pattern, path)));
        }

        return [.. routes.OrderBy(route => route.Pattern == "/signout")];
    }

    public async ValueTask DisposeAsync()
    {
        Client[] clients = [OperatorsBrowser, MembersBrowser, MembersToken, .. Visitors.Values];
        foreach (var client in clients)
            client.Dispose();

        Community.Dispose();
        await host.DisposeAsync();
    }

    private async Task GiveTheMemberSecrets()
    {
        var columns = new
        {
            name = MembersName,
            income = MembersIncome,
            people = "2",
        };
        await Community.ChangeMembers(new { m0 = columns });
        await Community.SendReadings(Reading);
        await Community.CloseMonth("2025-06");
        await Community.GoLive();

        MembersBrowser = await Join(await Community.Invite("m0"), "m0@example.org");

        var token = await Community.Call("POST", "members/m0/tokens");
        tokenId = (string)token["id"];
        MembersToken = new Client(host.Url, (string)token["secret"]);

        var order = OrderBody.Buy("2025-07-01T11:00+02:00", kwh: 1, price: 0.2m) with { Key = OrderKey };
        await MembersToken.Call("POST", $"{Community.Path}/members/m0/orders", order);
    }

    private async Task AddOutsiders()
    {
        Visitors[Visitor.Stranger] = new Client(host.Url);
        Visitors[Visitor.MadeUpToken] = new Client(host.Url, "cw_0123");

        var pageWithInvitation = await OperatorsBrowser.Form("/operators");
        var otherOperator = await Join(pageWithInvitation, "rival@example.org");
        var otherToken = new Client(host.Url, await otherOperator.NewOperatorToken());
        await otherToken.NewCommunity("merit-order", members: 2);

        Visitors[Visitor.OtherOperator] = otherOperator;
        Visitors[Visitor.OtherOperatorsToken] = otherToken;
    }

    private async Task AddNeighbour()
    {
        Visitors[Visitor.Neighbour] = await Join(await Community.Invite("m1"), "m1@example.org");
        Visitors[Visitor.NeighboursToken] = await Community.Operator.As($"{Community.Path}/members/m1");
        Visitors[Visitor.NeighboursMeter] = await Community.Operator.As($"{Community.Path}/meters/m1");
    }

    private async Task<Client> Join(string textWithLink, string email)
    {
        var browser = new Client(host.Url);
        await browser.Join(textWithLink, email);
        return browser;
    }

    private string ValueOf(string parameter) =>
        parameter switch
        {
            "community" => Community.Id,
            "member" or "meter" => "m0",
            "month" => "2025-06",
            "revision" => "0",
            "key" => OrderKey,
            "token" => tokenId,
            "secret" => "0123",
            "documentName" => "v1",
            _ => throw new ArgumentException($"Give the routes' parameter {parameter} a value here."),
        };
}
