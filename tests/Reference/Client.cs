#nullable enable
using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace Commonwatt.Reference;

/// <summary>
/// Someone who uses the server: with a token through the API, or else with cookies and forms as a browser does.
/// </summary>
internal sealed class Client : IDisposable
{
    public const string Api = "/api/v1/communities";

    /// <summary>The password of every account that <see cref="Join"/> makes.</summary>
    public const string Password = "correct horse battery";

    private const string FormTokenField = "__RequestVerificationToken";
    private const int PageSize = 1000;

    private readonly string url;

    public Client(string url, string? token = null)
    {
        this.url = url;
        Token = token;

        Http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(url) };
        if (token is not null)
            Http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", token);
    }

    public HttpClient Http { get; }

    public string? Token { get; }

    /// <summary>The operator of a server started with <c>--demo</c>, with a token for the API.</summary>
    public static async Task<Client> DemoOperator(Service server)
    {
        using var browser = new Client(server.Url);
        await browser.SignInToDemo(server, "operator@demo.invalid");
        return new Client(server.Url, await browser.NewOperatorToken());
    }

    /// <summary>Signs in with the password that a server started with <c>--demo</c> printed for an account.</summary>
    public Task SignInToDemo(Service server, string email) => SignIn(email, server.Log.FirstMatch($@"{email}\s+(\w+)"));

    /// <summary>Tries to sign in, and returns the page that follows.</summary>
    public Task<string> SignIn(string email, string password = Password) =>
        Form("/signin", ("email", email), ("password", password));

    /// <summary>Makes an account through the invitation link in a text, which also signs it in.</summary>
    public Task Join(string textWithLink, string email, string password = Password) =>
        Form(textWithLink.FirstMatch(@"/join/\w+"), ("email", email), ("password", password));

    /// <summary>Has the operator who is signed in make a token for the API.</summary>
    public async Task<string> NewOperatorToken()
    {
        var page = await Form("/tokens");
        return page.FirstMatch(@"cw_\w+");
    }

    /// <summary>The token against forged requests, without which the server takes no change from a browser.</summary>
    public async Task<string> FormToken()
    {
        var page = await Http.GetStringAsync("/signin");
        return page.FirstMatch($"{FormTokenField}\" value=\"([^\"]+)");
    }

    /// <summary>Posts a form, and returns the page that follows.</summary>
    public async Task<string> Form(string action, params (string Name, string Value)[] fields)
    {
        var values = fields.Select(field => KeyValuePair.Create(field.Name, field.Value)).ToList();
        values.Add(KeyValuePair.Create(FormTokenField, await FormToken()));

        using var answer = await Http.PostAsync(action, new FormUrlEncodedContent(values));
        return WebUtility.HtmlDecode(await answer.Content.ReadAsStringAsync());
    }

    /// <summary>Sends a request, whatever its answer. A body that is no <see cref="HttpContent"/> is JSON.</summary>
    public Task<HttpResponseMessage> Send(string method, string path, object? body = null)
    {
        var request = new HttpRequestMessage(new HttpMethod(method), path);
        if (body is not null)
            request.Content = body as HttpContent ?? JsonContent.Create(body);

        return Http.SendAsync(request);
    }

    /// <summary>Calls the API, and returns its JSON.</summary>
    /// <exception cref="HttpRequestException">The call failed. The message is "METHOD path: answer".</exception>
    public async Task<JsonNode> Call(string method, string path, object? body = null)
    {
        using var answer = await Send(method, path, body);
        var text = await answer.Content.ReadAsStringAsync();
        if (!answer.IsSuccessStatusCode)
            throw new HttpRequestException($"{method} {path}: {text}", inner: null, answer.StatusCode);

        return text == "" ? new JsonObject() : JsonNode.Parse(text)!;
    }

    public Task<JsonNode> Get(string path) => Call("GET", path);

    /// <summary>The items on all the pages of a list.</summary>
    public async Task<List<JsonNode>> All(string path)
    {
        var items = new List<JsonNode>();
        int? offset = 0;
        while (offset is not null)
        {
            var page = await Get($"{path}?limit={PageSize}&offset={offset}");
            items.AddRange(page["items"]!.AsArray()!);
            offset = (int?)page["next_offset"];
        }

        return items;
    }

    /// <summary>
    /// Creates a community in Madrid that buys from the grid at 0.30 and sells at 0.10, with members m0, m1 and so on.
    /// </summary>
    /// <returns>Its path in the API.</returns>
    public async Task<string> NewCommunity(
        string design,
        int members,
        int minutes = 60,
        int speed = 1,
        string name = "Test street"
    )
    {
        var settings = new
        {
            name,
            time_zone = "Europe/Madrid",
            buy_price = 0.3,
            sell_price = 0.1,
            minutes,
            design,
            clock_speed = speed,
        };
        var created = await Call("POST", Api, settings);
        var path = $"{Api}/{created["id"]}";

        if (members > 0)
        {
            // Members without a day of joining have always belonged, so earlier readings count too.
            var membersById = Enumerable.Range(0, members).ToDictionary(i => $"m{i}", _ => new { joins = "" });
            await Call("PATCH", $"{path}/members", membersById);
        }

        return path;
    }

    /// <summary>A client with a new token for a path that ends in <c>members/ID</c> or <c>meters/ID</c>.</summary>
    public async Task<Client> As(string path)
    {
        var token = await Call("POST", $"{path}/tokens");
        return new Client(url, (string?)token["secret"]);
    }

    public void Dispose() => Http.Dispose();
}
