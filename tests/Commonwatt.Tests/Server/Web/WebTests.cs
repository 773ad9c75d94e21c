using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Commonwatt.Tests;

/// <summary>What all routes have in common: paging, refusals, a browser's guards and the API's document.</summary>
public class WebTests(SharedServer server) : IClassFixture<SharedServer>
{
    private const string PastHour = "2025-07-01T08:00+02:00";
    private const int Megabyte = 1024 * 1024;

    [Fact]
    public async Task A_list_comes_in_pages()
    {
        using var community = await server.NewCommunity("price-based", members: 5);

        var page = await community.Get("members?offset=2&limit=2");

        Assert.Equal(["m2", "m3"], page["items"].AsArray().Select(member => (string)member["id"]));
        Assert.Equal(4, (int)page["next_offset"]);
    }

    [Fact]
    public async Task A_refusal_names_a_wrong_value()
    {
        using var community = await server.NewCommunity("price-based", members: 1);

        await community.ChangeMembers(new { m0 = new { share = "half" } }).IsRefused("half");
    }

    [Fact]
    public async Task A_refusal_names_an_unknown_field()
    {
        using var community = await server.NewCommunity("price-based", members: 1);
        var reading = new
        {
            member = "m0",
            start = PastHour,
            consumed_kwh = 1,
            generated_wh = 5,
        };

        await community.Call("POST", "readings", new[] { reading }).IsRefused("generated_wh");
    }

    [Fact]
    public async Task A_body_of_9_MB_is_too_large()
    {
        using var community = await server.NewCommunity("price-based", members: 1);
        using var request = new HttpRequestMessage(HttpMethod.Post, $"{community.Path}/readings");
        request.Content = new StringContent(new string(' ', 9 * Megabyte), encoding: null, "application/json");

        // The client waits for leave to send, so that it hears the refusal and does not meet a closed connection.
        request.Headers.ExpectContinue = true;
        using var answer = await community.Operator.Http.SendAsync(request);

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, answer.StatusCode);
    }

    [Fact]
    public async Task A_revoked_token_is_refused_with_problem_details()
    {
        using var community = await server.NewCommunity("price-based", members: 1);
        using var meter = await community.Operator.As($"{community.Path}/meters/m0");
        ReadingBody[] readings = [new("m0", PastHour) { ConsumedKwh = 1 }];
        await meter.Call("POST", $"{community.Path}/readings", readings);

        await RevokeTheOnlyToken(community);

        using var answer = await meter.Send("POST", $"{community.Path}/readings", readings);
        Assert.Equal(HttpStatusCode.Unauthorized, answer.StatusCode);
        Assert.Equal("application/problem+json", answer.Content.Headers.ContentType.MediaType);
    }

    [Fact]
    public async Task Revoking_a_token_leaves_a_line_in_the_audit_trail()
    {
        using var community = await server.NewCommunity("price-based", members: 1);
        await community.Call("POST", "meters/m0/tokens");

        await RevokeTheOnlyToken(community);

        var latestFirst = await community.All("audit");
        Assert.StartsWith("revoked the token", (string)latestFirst[0]["what"]);
    }

    [Fact]
    public async Task A_browser_cannot_post_a_form_without_the_forms_token()
    {
        var host = await server.On(DatabaseKind.Sqlite);
        using var browser = await host.OperatorsBrowser();

        using var answer = await browser.Send("POST", "/tokens");

        Assert.Equal(HttpStatusCode.BadRequest, answer.StatusCode);
    }

    [Fact]
    public async Task A_browser_cannot_post_to_the_API_without_a_forms_token()
    {
        var host = await server.On(DatabaseKind.Sqlite);
        using var browser = await host.OperatorsBrowser();

        var refusal = await Assert.ThrowsAsync<HttpRequestException>(() => browser.NewCommunity("pool", members: 0));

        Assert.Equal(HttpStatusCode.BadRequest, refusal.StatusCode);
    }

    [Fact]
    public async Task A_page_may_load_nothing_that_its_policy_does_not_name()
    {
        var host = await server.On(DatabaseKind.Sqlite);
        using var browser = new Client(host.Url);

        using var answer = await browser.Send("GET", "/signin");

        var policy = Assert.Single(answer.Headers.GetValues("Content-Security-Policy"));
        Assert.StartsWith("default-src 'none'", policy);
    }

    [Fact]
    public async Task The_APIs_document_needs_no_valid_token()
    {
        var host = await server.On(DatabaseKind.Sqlite);
        using var client = new Client(host.Url, token: "cw_0123");

        var document = await client.Get("/openapi/v1.json");

        Assert.NotEmpty(document["paths"].AsObject());
    }

    [Fact]
    public async Task The_APIs_document_declares_every_parameter_of_a_path()
    {
        var host = await server.On(DatabaseKind.Sqlite);
        using var client = new Client(host.Url);

        var document = await client.Get("/openapi/v1.json");

        foreach (var (path, operations) in document["paths"].AsObject())
        {
            var inPath = Regex.Matches(path, @"\{(\w+)\}").Select(parameter => parameter.Groups[1].Value);
            foreach (var (_, operation) in operations.AsObject())
                Assert.Equal(inPath.Order(), PathParametersOf(operation).Order());
        }
    }

    private static async Task RevokeTheOnlyToken(HostedCommunity community)
    {
        var token = Assert.Single(await community.All("tokens"));
        await community.Call("DELETE", $"tokens/{token["id"]}");
    }

    private static IEnumerable<string> PathParametersOf(JsonNode operation)
    {
        var parameters = operation["parameters"]?.AsArray() ?? [];
        var inPath = parameters.Where(parameter => (string)parameter["in"] == "path");
        return inPath.Select(parameter => (string)parameter["name"]);
    }
}
