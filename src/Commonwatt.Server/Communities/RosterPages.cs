using static Commonwatt.Server.OperatorPages;

namespace Commonwatt.Server;

/// <summary>The operator's list of members.</summary>
internal static class RosterPages
{
    private static readonly (string Name, string Label, string Type)[] MemberFields =
    [
        ("name", "Name", "text"),
        ("meter", "Meter ids", "text"),
        ("share", "Share of the plants", "number"),
        ("joins", "Joins", "date"),
        ("leaves", "Leaves", "date"),
        ("income", "Monthly income, if supported", "number"),
        ("people", "People in the household", "number"),
    ];

    public static void Map(RouteGroupBuilder routes)
    {
        routes.MapGet("members", Members);
        routes.MapForm("members", async posted =>
        {
            var (community, id) = (posted["community"], posted["id"]);
            if (
                posted["exists"] == ""
                && await posted.Get<Db>().Seats.AnyAsync(seat => seat.SiteId == community && seat.MemberId == id)
            )
            {
                throw new InputException(
                    $"There is a member {UserText.Quote(id)} already. Choose another id, or change that one."
                );
            }

            await posted
                .Get<Management>()
                .SaveMembers(
                    posted.Caller,
                    new Dictionary<string, Dictionary<string, string>>
                    {
                        [posted["id"]] = MemberFields
                            .Select(field => field.Name)
                            .Append("access")
                            .ToDictionary(name => name, name => posted[name]),
                    }
                );
            posted.Next = $"/communities/{posted["community"]}/members";
            return $"Saved {posted["id"]}.";
        });
        routes.MapForm("members/{member}/invitations", async posted =>
            $"Send this link, which works once: {posted.Link(await posted.Get<Accounts>().Invite(posted.Caller, posted["community"], posted["member"]))}"
        );
        routes.MapForm("members/{member}/meter-tokens", async posted =>
            AccountPages.Shown(await posted.Get<Accounts>().NewToken(posted.Caller, posted["member"], forMeter: true))
        );
        routes.MapForm("members/{member}/remove", async posted =>
        {
            posted.Next = $"/communities/{posted["community"]}/members";
            await posted.Get<Management>().RemoveMember(posted.Caller, posted["member"]);
            return $"Removed {posted["member"]}.";
        });
    }

    private static async Task<IResult> Members(string community, string? edit, int? from, HttpContext context, Db db)
    {
        var (page, seats, first) = (
            $"/communities/{community}/members",
            db.Seats.Where(seat => seat.SiteId == community),
            Math.Clamp(from ?? 0, 0, Limits.Members)
        );
        var (shown, cells) = (
            await seats.OrderBy(seat => seat.MemberId).Skip(first).Take(RowsShown + 1).ToListAsync(),
            (await seats.SingleOrDefaultAsync(seat => seat.MemberId == edit))?.Row()
        );
        var form = new Form(
            cells is null ? "Add a member" : $"Change {edit}",
            "A change also holds for past months, and shows in a closed one's correction. For a move, use the days on which members join and leave.",
            page,
            "Save member",
            [
                new Field("id", "Id", cells is null ? "text" : "hidden", cells is null ? null : edit),
                new Field("exists", "", "hidden", cells is null ? "" : "yes"),
                .. MemberFields.Select(field => new Field(
                    field.Name,
                    field.Label,
                    field.Type,
                    cells?.GetValueOrDefault(field.Name),
                    Required: false
                )),
                new Field(
                    "access",
                    "In auctions",
                    Value: cells?.GetValueOrDefault("access")?.ToLowerInvariant(),
                    Choices: [.. Keyword.All<Access>().Select(word => (word, word))]
                ),
            ]
        );
        var listing = new Listing(
            "Members",
            "None yet. Each meter that you upload becomes one.",
            ["Member", "Name", "Account", "", "", ""],
            [
                .. shown
                    .Take(RowsShown)
                    .Select(seat =>
                        (Cell[])
                            [
                                new Cell(seat.MemberId, MemberPages.Path(community, seat.MemberId)),
                                seat.Row().GetValueOrDefault("name", ""),
                                seat.Row().ContainsKey(StoredCase.Pending) ? "a guest: save it to admit it"
                                : seat.UserId is null ? "none"
                                : "signed up",
                                new Cell("Change", $"{page}?edit={Uri.EscapeDataString(seat.MemberId)}"),
                                new Cell(
                                    "Invite",
                                    $"{MemberPages.Path(community, seat.MemberId)}/invitations",
                                    Posts: true
                                ),
                                new Cell(
                                    "Meter token",
                                    $"{MemberPages.Path(community, seat.MemberId)}/meter-tokens",
                                    Posts: true
                                ),
                            ]
                    ),
            ]
        );
        return Show(
            context,
            await db.Site(community),
            "Only you see these details.",
            cells is not null
                ?
                [
                    form,
                    new Links(
                        new Cell(
                            "Remove this member and its readings",
                            $"{MemberPages.Path(community, edit!)}/remove",
                            Posts: true
                        )
                    ),
                ]
                :
                [
                    listing,
                    new Links(
                        shown.Count > RowsShown ? [new Cell("More members", $"{page}?from={first + RowsShown}")] : []
                    ),
                    form,
                ]
        );
    }
}
