using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Commonwatt.Tests;

public class AccessTests
{
    [Fact]
    public async Task No_route_gives_anyone_what_is_not_theirs()
    {
        await using var host = await Host.Start("2025-07-01T09:30+02:00");
        using var boss = await new Client(host.Url).Join(host.Said, "boss@example.org");
        using var bossApi = new Client(host.Url, await boss.NewOperatorToken());
        var community = await bossApi.NewCommunity("merit-order", members: 2, name: "Hidden street");
        await bossApi.Call(
            "PATCH",
            $"{community}/members",
            new
            {
                m0 = new
                {
                    name = "Private name",
                    income = "987.65",
                    people = "2",
                },
            }
        );
        await bossApi.Call(
            "POST",
            $"{community}/readings",
            new[]
            {
                new
                {
                    member = "m0",
                    start = "2025-06-30T12:00+02:00",
                    consumed_kwh = 1,
                },
            }
        );
        await bossApi.Call("POST", $"{community}/months/2025-06/close");
        await bossApi.Call("POST", $"{community}/live");
        async Task<Client> Member(string id) =>
            await new Client(host.Url).Join(
                $"{(await bossApi.Call("POST", $"{community}/members/{id}/invitations"))["link"]}",
                $"{id}@example.org"
            );
        using Client owner = await Member("m0"),
            neighbour = await Member("m1"),
            rival = await new Client(host.Url).Join(await boss.Form("/operators"), "rival@example.org");
        var token = await bossApi.Call("POST", $"{community}/members/m0/tokens");
        using Client ownerApi = new(host.Url, (string)token["secret"]),
            neighbourApi = await bossApi.As($"{community}/members/m1"),
            meter = await bossApi.As($"{community}/meters/m1");
        using Client rivalApi = new(host.Url, await rival.NewOperatorToken()),
            stranger = new(host.Url),
            forger = new(host.Url, "cw_0123");
        await rivalApi.NewCommunity("merit-order", members: 2);
        await ownerApi.Call(
            "POST",
            $"{community}/members/m0/orders",
            new
            {
                start = "2025-07-01T11:00+02:00",
                side = "buy",
                kwh = 1,
                price = 0.2,
                key = "sealed",
            }
        );

        var values = new Dictionary<string, string>
        {
            ["community"] = community.Split('/')[^1],
            ["member"] = "m0",
            ["meter"] = "m0",
            ["month"] = "2025-06",
            ["revision"] = "0",
            ["key"] = "sealed",
            ["token"] = (string)token["id"],
            ["secret"] = "0123",
            ["documentName"] = "v1",
        };
        var routes = (
            from endpoint in host.App.Services.GetRequiredService<EndpointDataSource>().Endpoints.Cast<RouteEndpoint>()
            from method in endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["GET"]
            let pattern = "/" + endpoint.RoutePattern.RawText.Trim('/')
            orderby pattern == "/signout"
            select (
                Method: method,
                Pattern: pattern,
                Path: Regex.Replace(pattern, @"\{(\w+)[^}]*\}", name => values[name.Groups[1].Value])
            )
        ).ToList();
        Assert.True(routes.Count > 60);

        // The walk's paths are real: whoever owns them gets an answer.
        foreach (var route in routes.Where(route => route.Method == "GET" && route.Pattern.Contains("{community}")))
        {
            Assert.True(
                (await (route.Pattern.Contains("/orders") ? owner : boss).Send("GET", route.Path)).IsSuccessStatusCode,
                route.Path
            );
        }

        Assert.Equal(HttpStatusCode.NotFound, (await bossApi.Send("GET", $"{community}/members/m0/orders")).StatusCode);

        var audit = (await bossApi.All($"{community}/audit")).Count;
        foreach (
            var (client, belongs) in ((Client, bool)[])
                [
                    (stranger, false),
                    (forger, false),
                    (rival, false),
                    (rivalApi, false),
                    (neighbour, true),
                    (neighbourApi, true),
                    (meter, true),
                ]
        )
        {
            foreach (var (method, pattern, path) in routes)
            {
                client.Http.DefaultRequestHeaders.Remove("RequestVerificationToken");
                client.Http.DefaultRequestHeaders.Add("RequestVerificationToken", await client.FormToken());
                using var answer = await client.Send(
                    method,
                    path,
                    pattern.EndsWith("/readings", StringComparison.Ordinal)
                        ? new[]
                        {
                            new
                            {
                                member = "m0",
                                start = "2025-06-30T12:00+02:00",
                                consumed_kwh = 9,
                            },
                        }
                        : null
                );
                Assert.DoesNotMatch(
                    belongs ? @"Private name|987\.65|\bm0\b|boss@" : @"Hidden street|Private name|987\.65|boss@",
                    await answer.Content.ReadAsStringAsync()
                );
                var isShared =
                    belongs
                    && method == "GET"
                    && pattern is Client.Api + "/{community}" or Client.Api + "/{community}/gates";
                var isRefused =
                    answer.StatusCode is HttpStatusCode.NotFound or HttpStatusCode.Unauthorized
                    || answer.RequestMessage.RequestUri.AbsolutePath == "/signin";
                Assert.True(
                    isRefused || isShared || !Regex.IsMatch(pattern, "{community}|{token}"),
                    $"{method} {pattern}: {answer.StatusCode}"
                );
                Assert.True((int)answer.StatusCode < 500, $"{method} {pattern}");
            }
        }

        Assert.Equal(audit, (await bossApi.All($"{community}/audit")).Count);
        Assert.Equal(1m, (decimal)(await ownerApi.All($"{community}/members/m0/intervals"))[^1]["consumed_kwh"]);
        Assert.DoesNotMatch(
            @"987\.65",
            await owner.Http.GetStringAsync($"/communities/{values["community"]}/members/m0")
        );
        await Host.Refused(
            ownerApi.Call(
                "POST",
                Client.Api,
                new
                {
                    name = "Mine",
                    time_zone = "UTC",
                    buy_price = 1,
                    sell_price = 0,
                }
            ),
            "Only an operator"
        );
    }

    [Fact]
    public async Task A_link_works_once_a_form_needs_its_token_and_five_wrong_passwords_lock_an_account()
    {
        await using var host = await Host.Start("2025-07-01T09:30+02:00");
        using Client boss = await new Client(host.Url).Join(host.Said, "boss@example.org"),
            other = new(host.Url);
        Assert.Contains(
            "has been used",
            await (await other.Send("GET", Client.Find(host.Said, @"/join/\w+"))).Content.ReadAsStringAsync()
        );
        Assert.Equal(HttpStatusCode.BadRequest, (await boss.Send("POST", "/tokens")).StatusCode);
        Assert.Equal(
            HttpStatusCode.BadRequest,
            (
                await boss.Send(
                    "POST",
                    Client.Api,
                    new
                    {
                        name = "A",
                        time_zone = "UTC",
                        buy_price = 1,
                        sell_price = 0,
                    }
                )
            ).StatusCode
        );
        Assert.StartsWith(
            "default-src 'none'",
            (await other.Send("GET", "/signin")).Headers.GetValues("Content-Security-Policy").Single()
        );

        Task<string> SignIn(string password) =>
            other.Form("/signin", ("email", "boss@example.org"), ("password", password));
        for (var i = 0; i < 5; i++)
            await SignIn("wrong");
        Assert.Contains("locked", await SignIn(Client.Password));
        for (var i = 0; i < 23; i++)
            await SignIn("wrong");
        Assert.Contains("Too many requests", await SignIn("wrong"));
    }

    [Fact]
    public async Task A_new_link_replaces_its_members_lost_password_and_nobody_elses()
    {
        await using var host = await Host.Start("2025-07-01T09:30+02:00");
        using var boss = await host.Operator();
        var community = await boss.NewCommunity("price-based", members: 2);
        async Task<bool> Join(string member, string email, string password)
        {
            using Client joining = new(host.Url),
                later = new(host.Url);
            await joining.Form(
                (string)(await boss.Call("POST", $"{community}/members/{member}/invitations"))["link"],
                ("email", email),
                ("password", password)
            );
            return (await later.Form("/signin", ("email", email), ("password", password))).Contains("Signed in as");
        }

        Assert.True(await Join("m0", "m0@example.org", "the first password"));
        Assert.True(await Join("m0", "m0@example.org", "the second password"));
        Assert.False(await Join("m0", "m0@example.org", "short"));
        Assert.False(await Join("m1", "m0@example.org", "the third password"));
        Assert.False(await Join("m1", "operator@example.org", "the third password"));
    }

    [Fact]
    public async Task The_API_pages_revokes_and_answers_with_problem_details()
    {
        await using var host = await Host.Start("2025-07-01T09:30+02:00");
        using var boss = await host.Operator();
        var community = await boss.NewCommunity("price-based", members: 5);
        var page = await boss.Get($"{community}/members?offset=2&limit=2");
        Assert.Equal(["m2", "m3"], page["items"].AsArray().Select(member => (string)member["id"]));
        Assert.Equal(4, (int)page["next_offset"]);
        await Host.Refused(boss.Call("PATCH", $"{community}/members", new { m0 = new { share = "half" } }), "half");
        await Host.Refused(
            boss.Call(
                "POST",
                $"{community}/readings",
                new[]
                {
                    new
                    {
                        member = "m0",
                        start = "2025-07-01T08:00+02:00",
                        consumed_kwh = 1,
                        generated_wh = 5,
                    },
                }
            ),
            "generated_wh"
        );
        Assert.Equal(
            HttpStatusCode.RequestEntityTooLarge,
            (
                await boss.Http.SendAsync(
                    new(HttpMethod.Post, $"{community}/readings")
                    {
                        Content = new StringContent(new string(' ', 9 << 20), null, "application/json"),
                        Headers = { ExpectContinue = true },
                    }
                )
            ).StatusCode
        );

        using var meter = await boss.As($"{community}/meters/m0");
        object[] reading =
        [
            new
            {
                member = "m0",
                start = "2025-07-01T08:00+02:00",
                consumed_kwh = 1,
            },
        ];
        await meter.Call("POST", $"{community}/readings", reading);
        await boss.Call("DELETE", $"{community}/tokens/{Assert.Single(await boss.All($"{community}/tokens"))["id"]}");
        using var refused = await meter.Send("POST", $"{community}/readings", reading);
        Assert.Equal(
            (HttpStatusCode.Unauthorized, "application/problem+json"),
            (refused.StatusCode, refused.Content.Headers.ContentType.MediaType)
        );
        Assert.StartsWith("revoked the token", (string)(await boss.All($"{community}/audit"))[0]["what"]);

        Assert.All((await meter.Get("/openapi/v1.json"))["paths"].AsObject(), path =>
            Assert.All(path.Value.AsObject(), operation =>
                Assert.Equal(
                    Regex.Matches(path.Key, @"\{(\w+)\}").Select(name => name.Groups[1].Value).Order(),
                    (operation.Value["parameters"]?.AsArray() ?? [])
                        .Where(parameter => (string)parameter["in"] == "path")
                        .Select(parameter => (string)parameter["name"])
                        .Order()
                )
            )
        );
    }
}
