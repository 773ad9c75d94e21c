#nullable enable
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Commonwatt.Reference;

/// <summary>Someone who uses the server: with a token through the API, or else with cookies and forms as a browser does.</summary>
internal sealed class Client(string url, string? token = null) : IDisposable
{
    public const string Api = "/api/v1/communities",
        Password = "correct horse battery";

    public HttpClient Http { get; } =
        new(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri(url),
            DefaultRequestHeaders = { Authorization = token is null ? null : new("Bearer", token) },
        };

    public string? Token => token;

    public static string Find(string text, string pattern) =>
        Regex.Match(text, pattern) is { Success: true } found
            ? found.Groups[^1].Value
            : throw new InvalidOperationException($"No {pattern} in: {text}");

    /// <summary>The operator of a server started with --demo, from what that printed.</summary>
    public static async Task<Client> DemoOperator(Service server)
    {
        using var browser = new Client(server.Url);
        await browser.Form(
            "/signin",
            ("email", "operator@demo.invalid"),
            ("password", Find(server.Log, @"operator@demo.invalid\s+(\w+)"))
        );
        return new Client(server.Url, await browser.NewOperatorToken());
    }

    public async Task<Client> Join(string textWithLink, string email)
    {
        await Form(Find(textWithLink, @"/join/\w+"), ("email", email), ("password", Password));
        return this;
    }

    public async Task<string> NewOperatorToken() => Find(await Form("/tokens"), @"cw_\w+");

    public async Task<string> FormToken() =>
        Find(await Http.GetStringAsync("/signin"), "__RequestVerificationToken\" value=\"([^\"]+)");

    /// <summary>Posts a form, and returns the page that follows.</summary>
    public async Task<string> Form(string action, params (string Name, string Value)[] fields)
    {
        using var answer = await Http.PostAsync(
            action,
            new FormUrlEncodedContent([
                .. fields.Select(field => KeyValuePair.Create(field.Name, field.Value)),
                new("__RequestVerificationToken", await FormToken()),
            ])
        );
        return WebUtility.HtmlDecode(await answer.Content.ReadAsStringAsync());
    }

    public Task<HttpResponseMessage> Send(string method, string path, object? body = null) =>
        Http.SendAsync(
            new HttpRequestMessage(new HttpMethod(method), path)
            {
                Content = body as HttpContent ?? (body is null ? null : JsonContent.Create(body)),
            }
        );

    public async Task<JsonNode> Call(string method, string path, object? body = null)
    {
        using var answer = await Send(method, path, body);
        var text = await answer.Content.ReadAsStringAsync();
        return answer.IsSuccessStatusCode
            ? JsonNode.Parse(text == "" ? "{}" : text)!
            : throw new HttpRequestException($"{method} {path}: {text}", null, answer.StatusCode);
    }

    public Task<JsonNode> Get(string path) => Call("GET", path);

    public async Task<List<JsonNode>> All(string path)
    {
        var items = new List<JsonNode>();
        for (int? offset = 0; offset is not null; )
        {
            var page = await Get($"{path}?limit=1000&offset={offset}");
            items.AddRange(page["items"]!.AsArray()!);
            offset = (int?)page["next_offset"];
        }

        return items;
    }

    /// <summary>Creates a community with members m0, m1 and so on, and returns its path in the API.</summary>
    public async Task<string> NewCommunity(
        string design,
        int members,
        int minutes = 60,
        int speed = 1,
        string name = "Test street"
    )
    {
        var path =
            $"{Api}/{(await Call("POST", Api, new { name, time_zone = "Europe/Madrid", buy_price = 0.3, sell_price = 0.1, minutes, design, clock_speed = speed }))["id"]}";
        if (members > 0)
        {
            await Call(
                "PATCH",
                $"{path}/members",
                Enumerable.Range(0, members).ToDictionary(i => $"m{i}", _ => new { joins = "" })
            );
        }

        return path;
    }

    /// <summary>A client with a new token for <c>members/ID</c> or <c>meters/ID</c>.</summary>
    public async Task<Client> As(string path) => new(url, (string?)(await Call("POST", $"{path}/tokens"))["secret"]);

    public void Dispose() => Http.Dispose();
}
