using Microsoft.AspNetCore.Mvc;

namespace Commonwatt.Server;

internal sealed record MemberView(string Id, Dictionary<string, string> Cells, bool HasAccount, Standing Standing);

internal sealed record GapView(string Member, DateTimeOffset From, DateTimeOffset To);

internal static class CommunityApi
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapPost("uploads", async (Caller caller, Management management, HttpRequest request) =>
                await management.Upload(caller, (await request.ReadFormAsync()).Files)
            )
            .Accepts<IFormFileCollection>("multipart/form-data")
            .WithMetadata(new RequestSizeLimitAttribute(Unpacking.MaxBytes))
            .For(Audience.Operator, "Upload meter files, tables or a whole case");
        routes.MapPost("readings", TakeReadings).For(Audience.Meter, "Send readings");
        routes.MapGet("gaps", Gaps).For(Audience.Operator, "Missing readings");
        routes.MapGet("members", Members).For(Audience.Operator, "The members");
        routes
            .MapPatch(
                "members",
                async (Caller caller, Management management, Dictionary<string, Dictionary<string, string>> members) =>
                    new { Saved = await management.SaveMembers(caller, members) }
            )
            .For(Audience.Operator, "Add or change members, each by its id and cells of members.csv");
        routes
            .MapDelete("members/{member}", async (string member, Caller caller, Management management) =>
                new { Removed = await management.RemoveMember(caller, member) }
            )
            .For(Audience.Operator, "Remove a member, before the ledger begins");
        routes
            .MapGet("settings", async (string community, Db db) =>
                StoredSettings.Lines((await db.Site(community)).Settings)
            )
            .For(Audience.Operator, "The latest settings, each as TOML");
        routes
            .MapPatch("settings", async (Caller caller, Management management, Dictionary<string, string> changes) =>
                new { FromMonth = await management.ChangeSettings(caller, changes) }
            )
            .For(
                Audience.Operator,
                "Change settings, such as market.design, from the first month in which nothing has cleared"
            );
        routes
            .MapGet("comparison", async (string community, Db db, CancellationToken cancellation) =>
                AnalysisFiles.Json(await StoredCase.Compare(db, await db.Site(community), cancellation))
            )
            .For(Audience.Operator, "Every design on the readings so far");
        routes.MapGet("case", Export).For(Audience.Operator, "The community as a case folder");
        routes.MapGet("audit", Audit).For(Audience.Operator, "The audit trail, latest first");
    }

    private static async Task<Upload> TakeReadings(
        string community,
        NewReading[] readings,
        Caller caller,
        Store store,
        TimeProvider clock,
        IGrainFactory grains
    )
    {
        if (readings.Any(reading => reading is null || (caller.Token?.MemberId ?? reading.Member) != reading.Member))
            throw new KeyNotFoundException();
        var stored = await store.Change(community, (db, site) =>
            MeterReadings.Take(db, site, readings, (long)site.Now(clock))
        );
        await grains.GetGrain<IMarketGrain>(community).Wake();
        return new Upload(stored, []);
    }

    private static async Task<IEnumerable<GapView>> Gaps(string community, Db db)
    {
        var whole = (await StoredCase.Whole(db, await db.Site(community))).Community;
        return whole.Gaps.Select(gap => new GapView(
            gap.Id,
            whole.Timeline.StartOf(gap.Period.First),
            whole.Timeline.StartOf(gap.Period.End)
        ));
    }

    private static Task<Paged<MemberView>> Members(string community, Db db, [AsParameters] Paging paging) =>
        paging.Of(
            db.Seats.Where(seat => seat.SiteId == community).OrderBy(seat => seat.MemberId),
            seat => new MemberView(
                seat.MemberId,
                seat.Row(),
                seat.UserId is not null,
                new Standing(seat.StandingBid / 1e9m, seat.StandingAsk / 1e9m)
            )
        );

    private static async Task<IResult> Export(string community, string? month, Db db) =>
        Results.File(
            await StoredCase.Export(db, await db.Site(community), month is null ? null : MonthClose.Parse(month)),
            "application/zip",
            "case.zip"
        );

    private static Task<Paged<AuditView>> Audit(string community, Db db, [AsParameters] Paging paging) =>
        paging.Of(
            db.Audit.Where(entry => entry.SiteId == community).OrderByDescending(entry => entry.Id),
            entry => new AuditView(Api.Time(entry.Time), entry.Who, entry.What)
        );

    private sealed record AuditView(DateTimeOffset Time, string Who, string What);
}
