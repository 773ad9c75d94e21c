using Microsoft.AspNetCore.Mvc;

namespace Commonwatt.Server;

/// <summary>A community as its operator sees it: its state, its months, its readings and its audit trail.</summary>
internal static class OperatorPages
{
    public const int RowsShown = 100;

    public static void Map(RouteGroupBuilder pages)
    {
        var routes = pages.MapGroup("communities/{community}").WithMetadata(Audience.Operator);
        routes.MapGet("", Overview);
        routes.MapGet("readings", Gaps);
        routes.MapGet("audit", Audit);
        RosterPages.Map(routes);
        SettingsPages.Map(routes);

        routes
            .MapForm("uploads", async posted =>
                await posted.Get<Management>().Upload(posted.Caller, posted.Form.Files) is var upload
                    ? string.Join(
                        '\n',
                        [
                            upload.Readings == 0
                                ? "Stored the files."
                                : $"Stored {Words.Count(upload.Readings, "reading")}.",
                            .. upload.Warnings,
                        ]
                    )
                    : null
            )
            .WithMetadata(new RequestSizeLimitAttribute(Unpacking.MaxBytes));
        routes.MapForm("live", async posted =>
            $"The market is live. Its first gate closes at {Words.Date((await posted.Get<Management>().GoLive(posted.Caller)).DateTime, "HH:mm")}."
        );
        routes.MapForm("months/{month}/close", async posted =>
            await posted.Get<MonthClose>().Close(posted.Caller, MonthClose.Parse(posted["month"])) switch
            {
                null => "Nothing has changed, so there is no correction.",
                0 => "The month is closed, and its statements are ready.",
                _ => "Corrections are issued. The earlier statements stand.",
            }
        );
    }

    public static IResult Show(HttpContext context, Site site, string subtitle, IReadOnlyList<Reports.Block> blocks) =>
        Pages.Show(
            context,
            site.Name,
            subtitle,
            blocks,
            200,
            [
                .. ((string[])["", "members", "readings", "designs", "settings", "audit"]).Select(page => new Cell(
                    page == "" ? "Overview" : Words.Sentence(page),
                    $"/communities/{site.Id}/{page}".TrimEnd('/')
                )),
            ]
        );

    private static async Task<IResult> Overview(
        string community,
        HttpContext context,
        Db db,
        TimeProvider clock,
        IGrainFactory grains
    )
    {
        var (site, page, api) = (await db.Site(community), $"/communities/{community}", $"{Api.Root}/{community}");
        var (span, now, members) = (
            await StoredCase.Span(db, site),
            (long)site.Now(clock),
            await db.Seats.CountAsync(seat => seat.SiteId == community)
        );
        var closings = (await db.Closings.Where(closing => closing.SiteId == community).ToListAsync()).ToLookup(
            closing => closing.Month
        );
        var gates = await db
            .Gates.Where(gate => gate.SiteId == community && gate.IsAuction)
            .OrderByDescending(gate => gate.Start)
            .Take(8)
            .ToListAsync();
        Cell[] Month(DateOnly month) =>
            [
                Words.Month(month),
                closings[month].Count() switch
                {
                    0 => site.StartOf(month.AddMonths(1)) > now ? "running" : "open",
                    1 => "closed",
                    var count => $"closed, with {Words.Count(count - 1, "correction")}",
                },
                closings.Contains(month)
                    ? new Cell("Statements", $"{api}/months/{MonthClose.Name(month)}/statements.zip")
                    : "",
                site.StartOf(month.AddMonths(1)) > now
                    ? ""
                    : new Cell(
                        closings.Contains(month) ? "Correct for late readings" : "Close the month",
                        $"{page}/months/{MonthClose.Name(month)}/close",
                        Posts: true
                    ),
            ];

        return Show(
            context,
            site,
            $"Intervals of {site.Minutes} minutes, in {site.TimeZone}.",
            [
                new Live(
                    "state",
                    [
                        new Figures(
                            new(
                                "Market",
                                site.NextGate is null ? "Not live" : "Live",
                                site.NextGate is { } gate
                                    ? $"next gate {Pages.Time(site, gate)}"
                                    : "months are billed from uploads"
                            ),
                            new("Members", $"{members}"),
                            new(
                                "Readings",
                                span is null ? "None" : Words.Day(span.LastDay),
                                span is null ? "" : $"from {Words.Day(span.FirstDay)}"
                            ),
                            new(
                                "In the ledger",
                                site.NextBlock is { } block ? Pages.Time(site, block) : "Nothing",
                                site.Blocks > 0 ? Words.Count((int)site.Blocks, "block") : ""
                            )
                        ),
                        new Warnings(
                            site.NextGate is not null
                            && await grains.GetGrain<IMarketGrain>(community).Obstacle() is { } obstacle
                                ? [$"The market is waiting. {obstacle}"]
                                : []
                        ),
                        new Listing(
                            "Months",
                            "None until there are readings.",
                            ["Month", "State", "", ""],
                            span is null ? [] : [.. MonthlyBilling.Months(span).Reverse().Select(Month)]
                        ),
                        .. gates.Count == 0
                            ? (Reports.Block[])[]
                            :
                            [
                                new Grid(
                                    "The latest gates",
                                    ["Interval", "Traded kWh", "Price"],
                                    [
                                        .. gates.Select(closed =>
                                            (string[])
                                                [
                                                    Pages.Time(site, closed.Start),
                                                    Words.Number(closed.Energy / 1e6m, 3),
                                                    Words.Number(closed.Price / 1e9m, 4),
                                                ]
                                        ),
                                    ]
                                ),
                            ],
                    ]
                ),
                new Form(
                    "Upload",
                    "The grid operator's downloads as they come, a case's tables, or a whole case as a zip archive.",
                    $"{page}/uploads",
                    "Upload",
                    new Field("files", "Files", "file")
                ),
                .. site.NextGate is null && members > 0
                    ?
                    [
                        new Form(
                            "Run it live",
                            "Gates then close and intervals settle on their own. Choose the design and upload past readings first.",
                            $"{page}/live",
                            "Start the market"
                        ),
                    ]
                    : (Reports.Block[])[],
                new Links([
                    .. span is null ? (Cell[])[] : [new Cell("Download as a case folder", $"{api}/case")],
                    .. site.Blocks == 0 ? (Cell[])[] : [new Cell("Download the ledger", $"{api}/ledger")],
                ]),
            ]
        );
    }

    private static async Task<IResult> Audit(string community, HttpContext context, Db db)
    {
        var (site, entries) = (
            await db.Site(community),
            await db
                .Audit.Where(entry => entry.SiteId == community)
                .OrderByDescending(entry => entry.Id)
                .Take(500)
                .ToListAsync()
        );
        return Show(
            context,
            site,
            "What has been done, latest first.",
            [
                new Listing(
                    "Audit trail",
                    "",
                    ["When", "Who", "What"],
                    [.. entries.Select(entry => (Cell[])[Pages.Time(site, entry.Time), entry.Who, entry.What])]
                ),
                AccountPages.Tokens(
                    await db.Tokens.Where(token => token.SiteId == community).Take(RowsShown).ToListAsync()
                ),
            ]
        );
    }

    private static async Task<IResult> Gaps(string community, HttpContext context, Db db)
    {
        var site = await db.Site(community);
        if (await StoredCase.Span(db, site) is null)
            return Show(context, site, "There are no readings yet. Upload some on the overview.", []);
        var loaded = await StoredCase.Whole(db, site);
        var (whole, settlement) = (loaded.Community, loaded.Community.Settle(loaded.Design));
        string When(int interval) => Words.Date(whole.Timeline.StartOf(interval).DateTime, "d MMM yyyy HH:mm");
        return Show(
            context,
            site,
            RunReport.Subtitle(settlement),
            [
                new Listing(
                    "Gaps",
                    "No reading is missing.",
                    ["Member", "From", "To"],
                    [
                        .. whole
                            .Gaps.OrderByDescending(gap => gap.Period.End)
                            .Take(RowsShown)
                            .Select(gap => (Cell[])[gap.Id, When(gap.Period.First), When(gap.Period.End)]),
                    ]
                ),
                .. RunReport
                    .Of(settlement)
                    .Blocks.Select(block => block is Grid grid ? grid with { Note = "" } : block),
            ]
        );
    }
}
