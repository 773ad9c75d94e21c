using System.Security.Claims;

namespace Commonwatt.Server;

/// <summary>Whom a route under a community is for. The community's operator may always use it, unless it is a member's alone.</summary>
internal enum Audience
{
    Operator,

    /// <summary>The member that the route names, or any if it names none.</summary>
    Member,

    /// <summary>That member, and not the operator: its orders are sealed.</summary>
    MemberAlone,

    /// <summary>A member's meter. Members do not send their own readings.</summary>
    Meter,
}

/// <summary>Who is asking, and for a route under a community, which one. A token is held to its own scope.</summary>
internal sealed record Caller(string UserId, string Name, bool IsOperator, ApiToken? Token, string SiteId = "")
{
    public static ValueTask<Caller?> BindAsync(HttpContext context) =>
        ValueTask.FromResult(context.Features.Get<Caller>());

    public static async Task<Caller?> Of(HttpContext context, Accounts accounts) =>
        context.Request.Headers.Authorization.ToString() is [_, ..] header
            ? header.StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase)
                ? await accounts.Bearer(header[7..].Trim())
                : null
            : context.User.FindFirstValue(ClaimTypes.NameIdentifier) is { } id
                ? await accounts.SignedIn(id)
                : null;

    public IQueryable<Site> Sites(Db db) =>
        Token?.SiteId is { } only
            ? db.Sites.Where(site => site.Id == only)
            : db
                .Sites.Where(site =>
                    site.OperatorId == UserId || db.Seats.Any(seat => seat.SiteId == site.Id && seat.UserId == UserId)
                )
                .OrderBy(site => site.Name)
                .ThenBy(site => site.Id);

    /// <summary>Whether it may use a route. Who may not is told that there is no such thing.</summary>
    public async Task<bool> May(Store store, Audience audience, string siteId, string? member)
    {
        if (Token is { MemberId: not null })
        {
            return Token.SiteId == siteId
                && (member ?? Token.MemberId) == Token.MemberId
                && audience != Audience.Operator
                && Token.ForMeter == (audience == Audience.Meter);
        }

        return await store.Read(async db =>
            (
                audience != Audience.MemberAlone
                && await db.Sites.AnyAsync(site => site.Id == siteId && site.OperatorId == UserId)
                && (member is null || await db.Seats.AnyAsync(seat => seat.SiteId == siteId && seat.MemberId == member))
            )
            || (
                audience is Audience.Member or Audience.MemberAlone
                && await db.Seats.AnyAsync(seat =>
                    seat.SiteId == siteId && seat.UserId == UserId && (member == null || seat.MemberId == member)
                )
            )
        );
    }
}
