namespace Commonwatt.Server;

internal sealed record InvitationView(string Link);

internal static class AccountApi
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapPost("members/{member}/invitations", Invite)
            .For(Audience.Operator, "A link by which the member signs up");
        routes.MapPost("members/{member}/guests", InviteGuest).For(Audience.Member, "Invite a guest");
        routes
            .MapPost("members/{member}/tokens", NewMemberToken)
            .For(Audience.Member, "A token that acts as the member");
        routes
            .MapPost("meters/{meter}/tokens", (string meter, Caller caller, Accounts accounts) =>
                accounts.NewToken(caller, meter, forMeter: true)
            )
            .For(Audience.Operator, "A token that sends one member's or plant's readings");
        routes.MapGet("tokens", Tokens).For(Audience.Operator, "The community's tokens");
        routes
            .MapDelete("tokens/{token}", (string token, Caller caller, Accounts accounts) =>
                accounts.Revoke(caller, token)
            )
            .For(Audience.Member, "Revoke a token");
    }

    private static async Task<InvitationView> Invite(
        string community,
        string member,
        Caller caller,
        Accounts accounts,
        HttpRequest request
    ) => new(request.Link(await accounts.Invite(caller, community, member)));

    private static async Task<InvitationView> InviteGuest(
        string community,
        string member,
        string name,
        Caller caller,
        Management management,
        Accounts accounts,
        HttpRequest request
    ) => await Invite(community, await management.AddGuest(caller, member, name), caller, accounts, request);

    /// <summary>A member's token makes no other, or revoking it would not be enough.</summary>
    private static Task<TokenView> NewMemberToken(string member, Caller caller, Accounts accounts) =>
        caller.Token?.MemberId is null
            ? accounts.NewToken(caller, member, forMeter: false)
            : throw new KeyNotFoundException();

    private static Task<Paged<TokenView>> Tokens(string community, Db db, [AsParameters] Paging paging) =>
        paging.Of(db.Tokens.Where(token => token.SiteId == community).OrderBy(token => token.Id), Accounts.View);
}
