using System.Net;

namespace Commonwatt.Tests;

/// <summary>Who may see and change what. The tests walk through every route, so none is forgotten.</summary>
public class AccessTests(PrivateCommunity server) : IClassFixture<PrivateCommunity>
{
    private const string FormTokenHeader = "RequestVerificationToken";

    private static readonly string[] SecretFromAll =
    [
        PrivateCommunity.MembersName,
        PrivateCommunity.MembersIncome,
        "operator@",
    ];

    private static readonly string[] OpenToAllMembers =
    [
        Client.Api + "/{community}",
        Client.Api + "/{community}/gates",
    ];

    private readonly HostedCommunity community = server.Community;

    [Fact]
    public void The_walk_finds_the_servers_routes() => Assert.True(server.Routes().Count > 60);

    [Fact]
    public async Task The_walks_paths_are_real_so_whoever_owns_them_gets_an_answer()
    {
        var routes = server.Routes().Where(route => route.Method == "GET" && route.Pattern.Contains("{community}"));

        foreach (var route in routes)
        {
            var owner = route.Pattern.Contains("/orders") ? server.MembersBrowser : server.OperatorsBrowser;
            using var answer = await owner.Send("GET", route.Path);

            Assert.True(answer.IsSuccessStatusCode, route.Path);
        }
    }

    [Theory]
    [InlineData(Visitor.Stranger)]
    [InlineData(Visitor.MadeUpToken)]
    [InlineData(Visitor.OtherOperator)]
    [InlineData(Visitor.OtherOperatorsToken)]
    public async Task No_route_lets_an_outsider_see_or_change_a_community(Visitor outsider)
    {
        var auditBefore = await community.All("audit");

        var visits = await VisitEveryRoute(outsider);

        Assert.All(visits, AssertKeepsSecrets);
        Assert.All(visits, visit => Assert.DoesNotContain(PrivateCommunity.Name, visit.Text));
        Assert.All(visits.Where(visit => visit.HasOwner), AssertIsRefused);
        await AssertNothingChanged(auditBefore.Count);
    }

    [Theory]
    [InlineData(Visitor.Neighbour)]
    [InlineData(Visitor.NeighboursToken)]
    [InlineData(Visitor.NeighboursMeter)]
    public async Task No_route_lets_a_member_see_or_change_what_is_anothers(Visitor neighbour)
    {
        var auditBefore = await community.All("audit");

        var visits = await VisitEveryRoute(neighbour);

        Assert.All(visits, AssertKeepsSecrets);
        Assert.All(visits, visit => Assert.DoesNotMatch(@"\bm0\b", visit.Text));
        Assert.All(visits.Where(visit => visit.HasOwner && !IsOpenToAllMembers(visit.Route)), AssertIsRefused);
        await AssertNothingChanged(auditBefore.Count);
    }

    [Fact]
    public async Task Not_even_the_operator_sees_a_members_orders()
    {
        using var answer = await community.Operator.Send("GET", $"{community.Path}/members/m0/orders");

        Assert.Equal(HttpStatusCode.NotFound, answer.StatusCode);
    }

    [Fact]
    public async Task A_members_own_page_does_not_show_its_income()
    {
        var page = await server.MembersBrowser.Http.GetStringAsync($"/communities/{community.Id}/members/m0");

        Assert.DoesNotContain(PrivateCommunity.MembersIncome, page);
    }

    [Fact]
    public async Task A_member_cannot_create_a_community() =>
        await server.MembersToken.NewCommunity("price-based", members: 0).IsRefused("Only an operator");

    private async Task<List<Visit>> VisitEveryRoute(Visitor visitor)
    {
        var visits = new List<Visit>();
        foreach (var route in server.Routes())
            visits.Add(await VisitRoute(server.Visitors[visitor], route));

        return visits;
    }

    /// <summary>It sends a form's token, and readings where they belong, so that only rights can stop it.</summary>
    private static async Task<Visit> VisitRoute(Client client, ServerRoute route)
    {
        client.Http.DefaultRequestHeaders.Remove(FormTokenHeader);
        client.Http.DefaultRequestHeaders.Add(FormTokenHeader, await client.FormToken());

        var falseReading = PrivateCommunity.Reading with { ConsumedKwh = 9 };
        ReadingBody[] body = route.Pattern.EndsWith("/readings", StringComparison.Ordinal) ? [falseReading] : null;

        using var answer = await client.Send(route.Method, route.Path, body);
        var text = await answer.Content.ReadAsStringAsync();
        return new Visit(route, answer.StatusCode, answer.RequestMessage.RequestUri.AbsolutePath, text);
    }

    private static bool IsOpenToAllMembers(ServerRoute route) =>
        route.Method == "GET" && OpenToAllMembers.Contains(route.Pattern);

    private static void AssertKeepsSecrets(Visit visit)
    {
        Assert.True(visit.Status < HttpStatusCode.InternalServerError, $"{visit.Route}: {visit.Status}");
        Assert.All(SecretFromAll, secret => Assert.DoesNotContain(secret, visit.Text));
    }

    private static void AssertIsRefused(Visit visit)
    {
        var isDenied = visit.Status is HttpStatusCode.NotFound or HttpStatusCode.Unauthorized;
        Assert.True(isDenied || visit.FinalPath == "/signin", $"{visit.Route}: {visit.Status}");
    }

    private async Task AssertNothingChanged(int auditLinesBefore)
    {
        var audit = await community.All("audit");
        var intervals = await server.MembersToken.All($"{community.Path}/members/m0/intervals");

        Assert.Equal(auditLinesBefore, audit.Count);
        Assert.Equal(PrivateCommunity.Reading.ConsumedKwh, (decimal)intervals[^1]["consumed_kwh"]);
    }

    /// <summary>What a route answered, and the path at which its redirections ended.</summary>
    private sealed record Visit(ServerRoute Route, HttpStatusCode Status, string FinalPath, string Text)
    {
        /// <summary>Whether the route leads to something that belongs to someone.</summary>
        public bool HasOwner => Route.Pattern.Contains("{community}") || Route.Pattern.Contains("{token}");
    }
}
