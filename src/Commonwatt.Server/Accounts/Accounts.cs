using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Caching.Memory;

namespace Commonwatt.Server;

/// <summary>The secret is shown only when the token is made.</summary>
internal sealed record TokenView(
    string Id,
    string Scope,
    string? Member,
    DateTimeOffset Created,
    string? Secret = null
);

/// <summary>Invitations and tokens.</summary>
internal sealed class Accounts(Store store, TimeProvider clock, IMemoryCache cache)
{
    private const int InvitationDays = 14;

    // Other nodes go on accepting a revoked token for at most this long.
    private static readonly TimeSpan Remembered = TimeSpan.FromSeconds(5);

    private long Now => clock.GetUtcNow().ToUnixTimeSeconds();

    public static TokenView View(ApiToken token) =>
        new(
            token.Id,
            token.MemberId is null ? "operator"
                : token.ForMeter ? "meter"
                : "member",
            token.MemberId,
            DateTimeOffset.FromUnixTimeSeconds(token.Created)
        );

    /// <summary>Also unlocks the account.</summary>
    public static async Task<IdentityResult> SetPassword(UserManager<User> users, User user, string password)
    {
        (user.PasswordHash, user.LockoutEnd) = (null, null);
        return await users.AddPasswordAsync(user, password);
    }

    /// <summary>Gives an account a random password, for whoever runs the server to pass on.</summary>
    public static async Task<string> NewSignIn(UserManager<User> users, string email)
    {
        var password = Secrets.New()[..16];
        await SetPassword(
            users,
            await users.FindByNameAsync(email)
                ?? throw new InputException($"There is no account {UserText.Quote(email)}."),
            password
        );
        return $"Sign in as {email}  {password}";
    }

    public Task<Caller?> SignedIn(string userId) =>
        store.Read(db =>
            db.Users.Where(user => user.Id == userId)
                .Select(user => new Caller(user.Id, user.UserName!, user.IsOperator, null, ""))
                .SingleOrDefaultAsync()
        );

    public async Task<Caller?> Bearer(string secret)
    {
        var hash = Secrets.Hash(secret);
        return cache.Get<Caller>(hash)
            ?? (
                await store.Read(db =>
                    db.Tokens.AsNoTracking()
                        .Where(token => token.Hash == hash)
                        .Join(
                            db.Users,
                            token => token.UserId,
                            user => user.Id,
                            (token, user) =>
                                new Caller(
                                    user.Id,
                                    user.UserName!,
                                    user.IsOperator && token.MemberId == null,
                                    token,
                                    ""
                                )
                        )
                        .SingleOrDefaultAsync()
                )
                    is { } found
                    ? cache.Set(hash, found, Remembered)
                    : null
            );
    }

    /// <summary>The path of a link for a member, which voids any earlier one, or else for a new operator.</summary>
    public async Task<string> Invite(Caller? by, string? siteId, string? member)
    {
        var secret = Secrets.New();
        await store.Write(async db =>
        {
            await db
                .Invitations.Where(old =>
                    old.Expires < Now || (member != null && old.SiteId == siteId && old.MemberId == member)
                )
                .ExecuteDeleteAsync();
            db.Invitations.Add(
                new Invitation(Secrets.Hash(secret), siteId, member, Now + InvitationDays * Stamp.SecondsPerDay)
            );
            db.Audit.Add(
                new AuditEntry(
                    0,
                    siteId,
                    Now,
                    by?.Name ?? "the server",
                    $"invited {(member is null ? "an operator" : UserText.Quote(member))}"
                )
            );
        });
        return $"/join/{secret}";
    }

    public Task<Invitation?> Find(string secret) =>
        store.Read(db =>
            db.Invitations.AsNoTracking()
                .SingleOrDefaultAsync(open => open.Hash == Secrets.Hash(secret) && open.Expires >= Now)
        );

    /// <summary>Uses an invitation up, for a user who exists or for a new one.</summary>
    public async Task<User> Accept(
        Invitation invitation,
        UserManager<User> users,
        User? existing,
        string email,
        string password
    )
    {
        // A link also replaces its member's lost password, unless that would let one community's operator into more than that member.
        var lost =
            await users.FindByNameAsync(email.Trim()) is { IsOperator: false } known
            && await store.Read(db => db.Seats.Where(seat => seat.UserId == known.Id).ToListAsync()) is var seats
            && seats.Exists(seat => seat.MemberId == invitation.MemberId)
            && seats.TrueForAll(seat => seat.SiteId == invitation.SiteId)
                ? known
                : null;
        var user = existing ?? lost ?? new User { UserName = email.Trim(), Email = email.Trim() };
        if (
            existing is null
            && await (lost is null ? users.CreateAsync(user, password) : SetPassword(users, lost, password))
                is { Succeeded: false } failed
        )
        {
            throw new InputException([.. failed.Errors.Select(error => error.Description)]);
        }

        await store.Write(async db =>
        {
            if (await db.Invitations.Where(open => open.Hash == invitation.Hash).ExecuteDeleteAsync() == 0)
                throw new InputException("This link has been used. Ask for a new one.");
            if (invitation.SiteId is null)
            {
                // The links of earlier starts must not outlive the first operator's.
                var isFirst = !await db.Users.AnyAsync(other => other.IsOperator);
                await db.Invitations.Where(open => open.SiteId == null && isFirst).ExecuteDeleteAsync();
                await db
                    .Users.Where(other => other.Id == user.Id)
                    .ExecuteUpdateAsync(set => set.SetProperty(other => other.IsOperator, true));
                return;
            }

            await db
                .Tokens.Where(token =>
                    token.SiteId == invitation.SiteId && token.MemberId == invitation.MemberId && !token.ForMeter
                )
                .ExecuteDeleteAsync();
            await db
                .Seats.Where(seat => seat.SiteId == invitation.SiteId && seat.MemberId == invitation.MemberId)
                .ExecuteUpdateAsync(set => set.SetProperty(seat => seat.UserId, user.Id));
        });
        return user;
    }

    /// <summary>A token for a member or its meter, or without a member for all that an operator may do.</summary>
    public async Task<TokenView> NewToken(Caller caller, string? member, bool forMeter)
    {
        var (secret, siteId) = ($"cw_{Secrets.New()}", member is null ? null : caller.SiteId);
        var token = new ApiToken(
            Secrets.New()[..12],
            Secrets.Hash(secret),
            caller.UserId,
            siteId,
            member,
            forMeter,
            Now
        );
        await store.Write(async db =>
        {
            await db.Tokens.AddAsync(token);
            db.Audit.Add(
                new AuditEntry(
                    0,
                    siteId,
                    Now,
                    caller.Name,
                    $"made the {View(token).Scope} token {token.Id}{(member is null ? "" : $" for {UserText.Quote(member)}")}"
                )
            );
        });
        return View(token) with { Secret = secret };
    }

    /// <summary>Revokes a token of the caller's own, or of a community that it operates.</summary>
    public Task Revoke(Caller caller, string id) =>
        store.Write(async db =>
        {
            var own = caller.Token?.MemberId is null ? null : caller.Token.Id;
            var token = await db.Tokens.SingleOrDefaultAsync(token =>
                token.Id == id
                && (own == null || token.Id == own)
                && (
                    token.UserId == caller.UserId
                    || db.Sites.Any(site => site.Id == token.SiteId && site.OperatorId == caller.UserId)
                )
            ) ?? throw new KeyNotFoundException();
            db.Tokens.Remove(token);
            db.Audit.Add(new AuditEntry(0, token.SiteId, Now, caller.Name, $"revoked the token {id}"));
            cache.Remove(token.Hash);
        });
}
