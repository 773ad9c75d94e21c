using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Commonwatt.Server;

/// <summary>What all pages share. A form posts, leaves a notice, and sends the browser on to a page.</summary>
internal static class Pages
{
    private const string NoticeCookie = "commonwatt.notice";

    public static void MapAssets(WebApplication app)
    {
        foreach (
            var (name, type, shared) in ((string, string, Func<string>)[])
                [
                    ("app.css", "text/css", () => Html.Styles.Value),
                    ("app.js", "text/javascript", () => Html.Scripts.Value),
                ]
        )
        {
            using var own = new StreamReader(typeof(Pages).Assembly.GetManifestResourceStream(name)!);
            var bytes = System.Text.Encoding.UTF8.GetBytes(shared() + own.ReadToEnd());
            app.MapGet(name, (HttpResponse response) =>
                {
                    (response.Headers.CacheControl, response.Headers.Pragma) = ("max-age=3600", default);
                    return Results.Bytes(bytes, $"{type}; charset=utf-8");
                })
                .AllowAnonymous()
                .ExcludeFromDescription();
        }
    }

    public static IResult Show(
        HttpContext context,
        string title,
        string subtitle,
        IReadOnlyList<Reports.Block> blocks,
        int status = 200,
        params Cell[] navigation
    )
    {
        var caller = context.Features.Get<Caller>();
        return new RazorComponentResult<PageView>(
            new
            {
                Report = new Report(title, subtitle, blocks),
                Navigation = (IReadOnlyList<Cell>)(
                    caller is null ? [] : [.. navigation, new Cell("Sign out", "/signout", Posts: true)]
                ),
                Notice = TakeNotice(context),
                FormToken = context
                    .RequestServices.GetRequiredService<IAntiforgery>()
                    .GetAndStoreTokens(context)
                    .RequestToken,
                Pulse = blocks.Any(block => block is Live) ? $"{Api.Root}/{caller!.SiteId}" : null,
            }
        )
        {
            StatusCode = status,
        };
    }

    /// <summary>Maps a form's target. The action returns a notice, and may name another page to go on to.</summary>
    public static RouteHandlerBuilder MapForm(
        this IEndpointRouteBuilder routes,
        string pattern,
        Func<Posted, Task<string?>> action
    ) => routes.MapPost(pattern, async (HttpContext context, Caller? caller) =>
        {
            var from =
                Uri.TryCreate(context.Request.Headers.Referer, UriKind.Absolute, out var referer)
                && referer.PathAndQuery is not ['/', '/' or '\\', ..]
                    ? referer.PathAndQuery
                    : "/";
            var posted = new Posted(
                context,
                caller!,
                context.Request.HasFormContentType ? await context.Request.ReadFormAsync() : FormCollection.Empty
            )
            {
                Next = from,
            };
            string? notice;
            try
            {
                notice = await action(posted) is { } done ? "+" + done : null;
            }
            catch (InputException exception)
            {
                notice = "!" + exception.Message;
            }

            // Sealed, so that no other site can put words on our pages, and short enough for a cookie.
            if (notice is not null)
            {
                context.Response.Cookies.Append(
                    NoticeCookie,
                    Protector(context).Protect(notice.Length > 1200 ? notice[..1200] + "…" : notice),
                    new CookieOptions
                    {
                        HttpOnly = true,
                        SameSite = SameSiteMode.Strict,
                        Secure = context.Request.IsHttps,
                    }
                );
            }

            return Results.LocalRedirect(posted.Next);
        });

    public static string Time(Site site, long second) => Words.Date(site.Local(second).DateTime, "d MMM HH:mm");

    private static IDataProtector Protector(HttpContext context) =>
        context.RequestServices.GetRequiredService<IDataProtectionProvider>().CreateProtector(NoticeCookie);

    private static string? TakeNotice(HttpContext context)
    {
        if (context.Request.Cookies[NoticeCookie] is not { } notice)
            return null;
        context.Response.Cookies.Delete(NoticeCookie);
        try
        {
            return Protector(context).Unprotect(notice);
        }
        catch (Exception exception)
            when (exception is System.Security.Cryptography.CryptographicException or FormatException)
        {
            return null;
        }
    }
}

/// <summary>A posted form, with its route's values.</summary>
internal sealed record Posted(HttpContext Context, Caller Caller, IFormCollection Form)
{
    public required string Next { get; set; }

    public string this[string name] => Context.Request.RouteValues[name] as string ?? Form[name].ToString();

    public T Get<T>()
        where T : notnull => Context.RequestServices.GetRequiredService<T>();

    public decimal? Optional(string name) => this[name] == "" ? null : Number(name);

    public decimal Number(string name) =>
        Settings.ParseNumber(this[name]) is > -1e12m and < 1e12m and var number
            ? number
            : throw new InputException($"{UserText.Quote(this[name])} is not a number.");

    public string Link(string path) => Context.Request.Link(path);
}
