using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authorization;

namespace Commonwatt.Server;

/// <summary>The one gate that every request passes. A route is closed unless it says otherwise.</summary>
internal static class Guard
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; style-src-attr 'unsafe-inline'; img-src 'self' data:; connect-src 'self'; "
        + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public static async Task Identify(HttpContext context, RequestDelegate next)
    {
        var headers = context.Response.Headers;
        (
            headers.ContentSecurityPolicy,
            headers.XContentTypeOptions,
            headers["Referrer-Policy"],
            headers.CacheControl,
            headers.Pragma
        ) = (Policy, "nosniff", "same-origin", "no-cache, no-store", "no-cache");
        context.Features.Set(await Caller.Of(context, context.RequestServices.GetRequiredService<Accounts>()));
        await next(context);
    }

    public static async Task Admit(HttpContext context, RequestDelegate next)
    {
        var (endpoint, caller, route, isApi) = (
            context.GetEndpoint(),
            context.Features.Get<Caller>(),
            context.Request.RouteValues,
            context.Request.Path.StartsWithSegments("/api")
        );
        try
        {
            // Tokens are for the API: the pages have forms that a token's scope does not cover.
            if (
                endpoint?.Metadata.GetMetadata<IAllowAnonymous>() is null
                && (caller is null || (!isApi && caller.Token is not null))
            )
            {
                await (
                    isApi
                        ? Refuse(context, 401, "Sign in, or send a token as \"Authorization: Bearer\".")
                        : Results.Redirect("/signin").ExecuteAsync(context)
                );
                return;
            }

            if (route["community"] is string siteId)
            {
                if (
                    endpoint!.Metadata.OfType<Audience>().ToList() is not [var audience]
                    || !await caller!.May(
                        context.RequestServices.GetRequiredService<Store>(),
                        audience,
                        siteId,
                        route["member"] as string
                    )
                )
                {
                    throw new KeyNotFoundException();
                }

                context.Features.Set(caller with { SiteId = siteId });
            }

            if (
                !HttpMethods.IsGet(context.Request.Method)
                && !(isApi && caller?.Token is not null)
                && endpoint is not null
            )
            {
                await context.RequestServices.GetRequiredService<IAntiforgery>().ValidateRequestAsync(context);
            }

            await (endpoint is null ? throw new KeyNotFoundException() : next(context));
        }
        catch (Exception exception) when (!context.Response.HasStarted && Explain(exception) is var (status, detail))
        {
            await Refuse(context, status, detail);
        }
    }

    public static Task Refuse(HttpContext context, int status, string detail) =>
        (
            context.Request.Path.StartsWithSegments("/api")
            && !context.Request.Headers.Accept.ToString().Contains("text/html")
                ? Results.Problem(detail, statusCode: status)
                : Pages.Show(
                    context,
                    status == 404 ? "Not found" : "That did not work",
                    "",
                    [new Paragraphs(detail), new Links(new Cell("Back to your communities", "/"))],
                    status
                )
        ).ExecuteAsync(context);

    private static (int Status, string Detail)? Explain(Exception exception) =>
        exception switch
        {
            KeyNotFoundException => (404, "There is no such thing, or it is not yours."),
            InputException => (400, exception.Message),
            BadHttpRequestException bad => (
                bad.StatusCode,
                bad.InnerException is System.Text.Json.JsonException json
                    ? $"The body is not as /openapi/v1.json describes, at {json.Path}. "
                        + (
                            (json as ApiFormat.TimeWithoutOffsetException)?.Message
                            ?? "Check names and types: settings and members' cells are all strings."
                        )
                    : bad.Message
            ),
            AntiforgeryValidationException { InnerException: BadHttpRequestException { StatusCode: 413 } } => (
                413,
                "The upload passes the limit of 256 MB. Upload it in parts."
            ),
            AntiforgeryValidationException or InvalidDataException => (
                400,
                "The form is out of date or damaged. Reload the page, and try again."
            ),
            TimeoutException or OrleansException => (
                503,
                "The market cannot be reached just now. Send the request again."
            ),
            _ => null,
        };
}
