using Microsoft.AspNetCore.Identity;

namespace Commonwatt.Server;

/// <summary>Signing in and up, and the list of one's communities.</summary>
internal static class AccountPages
{
    public const string SignInLimit = "sign-in";
    public const int PasswordLength = 12;

    public static void Map(RouteGroupBuilder pages)
    {
        pages
            .MapGet("signin", (HttpContext context) =>
                Pages.Show(
                    context,
                    "Sign in",
                    "To your energy community.",
                    [
                        new Form(
                            "Your account",
                            "No account, or a lost password? Ask your community's operator for a link.",
                            "/signin",
                            "Sign in",
                            new Field("email", "Email", "email"),
                            new Field("password", "Password", "password")
                        ),
                    ]
                )
            )
            .AllowAnonymous();
        pages
            .MapForm("signin", async posted =>
            {
                posted.Next = "/signin";
                if (
                    !(
                        await posted
                            .Get<SignInManager<User>>()
                            .PasswordSignInAsync(
                                posted["email"].Trim(),
                                posted["password"],
                                isPersistent: false,
                                lockoutOnFailure: true
                            )
                    ).Succeeded
                )
                {
                    throw new InputException(
                        "The email or password is wrong, or the account is locked for 15 minutes after five tries."
                    );
                }

                posted.Next = "/";
                return null;
            })
            .AllowAnonymous()
            .RequireRateLimiting(SignInLimit);
        pages.MapForm("signout", async posted =>
        {
            await posted.Get<SignInManager<User>>().SignOutAsync();
            posted.Next = "/signin";
            return null;
        });

        pages
            .MapGet(
                "join/{secret}",
                async (string secret, HttpContext context, Caller? caller, Accounts accounts, Db db) =>
                {
                    var invitation = await accounts.Find(secret)
                        ?? throw new InputException("This link has been used, or is out of date. Ask for a new one.");
                    var role = invitation.SiteId is null
                        ? "You are invited to operate communities on this server."
                        : $"You are invited to {(await db.Site(invitation.SiteId)).Name}, as {invitation.MemberId}.";
                    return Pages.Show(
                        context,
                        "Welcome",
                        role,
                        [
                            caller is { Token: null }
                                ? new Form(
                                    "Your account",
                                    $"You are signed in as {caller.Name}.",
                                    $"/join/{secret}",
                                    "Accept"
                                )
                                : new Form(
                                    "Your account",
                                    $"Choose a password of {PasswordLength} characters or more. If you have an account, sign in first.",
                                    $"/join/{secret}",
                                    "Create account",
                                    new Field("email", "Email", "email"),
                                    new Field("password", "Password", "password")
                                ),
                        ]
                    );
                }
            )
            .AllowAnonymous();
        pages
            .MapForm("join/{secret}", async posted =>
            {
                var (accounts, users) = (posted.Get<Accounts>(), posted.Get<UserManager<User>>());
                var invitation = await accounts.Find(posted["secret"])
                    ?? throw new InputException("This link has been used, or is out of date. Ask for a new one.");
                var user = await accounts.Accept(
                    invitation,
                    users,
                    await users.GetUserAsync(posted.Context.User),
                    posted["email"],
                    posted["password"]
                );
                await posted.Get<SignInManager<User>>().SignInAsync(user, isPersistent: false);
                posted.Next = invitation.SiteId is null
                    ? "/"
                    : MemberPages.Path(invitation.SiteId, invitation.MemberId!);
                return "Welcome.";
            })
            .AllowAnonymous()
            .RequireRateLimiting(SignInLimit);

        pages.MapGet("", Home);
        pages.MapForm("communities", async posted =>
        {
            var site = await posted
                .Get<Management>()
                .Create(
                    posted.Caller,
                    new NewCommunity(
                        posted["name"],
                        posted["time_zone"],
                        posted.Number("buy_price"),
                        posted.Number("sell_price"),
                        posted["currency"],
                        (int)Math.Clamp(posted.Number("minutes"), 0, 61)
                    )
                );
            posted.Next = $"/communities/{site.Id}";
            return "Created. Now upload its meter files.";
        });
        pages.MapForm("operators", async posted =>
            posted.Caller.IsOperator
                ? $"Send this link, which works once: {posted.Link(await posted.Get<Accounts>().Invite(posted.Caller, null, null))}"
                : throw new KeyNotFoundException()
        );
        pages.MapForm("tokens", async posted =>
            posted.Caller.IsOperator
                ? Shown(await posted.Get<Accounts>().NewToken(posted.Caller, null, forMeter: false))
                : throw new KeyNotFoundException()
        );
        pages.MapForm("tokens/{token}/revoke", async posted =>
        {
            await posted.Get<Accounts>().Revoke(posted.Caller, posted["token"]);
            return "Revoked.";
        });
        pages
            .MapForm("password", async posted =>
                posted.Get<UserManager<User>>() is var users
                && await users.ChangePasswordAsync(
                    (await users.FindByIdAsync(posted.Caller.UserId))!,
                    posted["old"],
                    posted["password"]
                )
                    is { Succeeded: false } failed
                    ? throw new InputException([.. failed.Errors.Select(error => error.Description)])
                    : "Your password is changed."
            )
            .RequireRateLimiting(SignInLimit);
    }

    public static string Shown(TokenView token) => $"Copy this token now. It is not shown again: {token.Secret}";

    public static Listing Tokens(IEnumerable<ApiToken> tokens) =>
        new(
            "API tokens",
            "None.",
            ["Token", "Acts as", "Made", ""],
            [
                .. tokens
                    .Select(Accounts.View)
                    .Select(token =>
                        (Cell[])
                            [
                                token.Id,
                                $"{token.Scope} {token.Member}",
                                Words.Date(token.Created.UtcDateTime, "d MMM yyyy"),
                                new Cell("Revoke", $"/tokens/{token.Id}/revoke", Posts: true),
                            ]
                    ),
            ]
        );

    private static async Task<IResult> Home(HttpContext context, Caller caller, Db db)
    {
        var (sites, seats) = (
            await caller.Sites(db).ToListAsync(),
            await db.Seats.Where(seat => seat.UserId == caller.UserId).ToListAsync()
        );
        return Pages.Show(
            context,
            "Your communities",
            $"Signed in as {caller.Name}.",
            [
                new Listing(
                    "Communities",
                    caller.IsOperator ? "None yet. Create one below." : "You belong to none.",
                    ["Community", "Your part", "Market"],
                    [
                        .. sites.SelectMany(site =>
                            seats
                                .Where(seat => seat.SiteId == site.Id)
                                .Select(seat =>
                                    (Part: $"member {seat.MemberId}", Path: MemberPages.Path(site.Id, seat.MemberId))
                                )
                                .Concat(
                                    site.OperatorId == caller.UserId ? [("operator", $"/communities/{site.Id}")] : []
                                )
                                .Select(row =>
                                    (Cell[])
                                        [
                                            new Cell(site.Name, row.Item2),
                                            row.Item1,
                                            site.NextGate is null ? "not live" : "live",
                                        ]
                                )
                        ),
                    ]
                ),
                .. caller.IsOperator
                    ?
                    [
                        new Form(
                            "New community",
                            "A whole case that you upload later replaces these settings.",
                            "/communities",
                            "Create community",
                            new("name", "Name"),
                            new("time_zone", "Time zone", Value: "Europe/Madrid"),
                            new("buy_price", "Grid buy price per kWh", "number", "0.25"),
                            new("sell_price", "Grid sell price per kWh", "number", "0.06"),
                            new("currency", "Currency", Value: "EUR"),
                            new(
                                "minutes",
                                "Interval",
                                Value: "15",
                                Choices: [("15", "15 minutes"), ("30", "30 minutes"), ("60", "1 hour")]
                            )
                        ),
                    ]
                    : (Reports.Block[])[],
                new Form(
                    "Your password",
                    "",
                    "/password",
                    "Change password",
                    new("old", "Current password", "password"),
                    new("password", "New password", "password")
                ),
                Tokens(await db.Tokens.Where(token => token.UserId == caller.UserId).Take(100).ToListAsync()),
                new Links([
                    .. caller.IsOperator
                        ?
                        [
                            new Cell("Make an operator's token", "/tokens", Posts: true),
                            new Cell("Invite another operator", "/operators", Posts: true),
                        ]
                        : (Cell[])[],
                    new Cell("The API", "/openapi/v1.json"),
                ]),
            ]
        );
    }
}
