using System.IO.Compression;

namespace Commonwatt.Server;

internal static class BillingApi
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapPost("months/{month}/close", async (string month, Caller caller, MonthClose months) =>
                new { Revision = await months.Close(caller, MonthClose.Parse(month)) }
            )
            .For(Audience.Operator, "Close a month, or correct it");
        routes
            .MapGet("months/{month}/statements", (string community, string month, Db db) =>
                MonthClose.Statements(Of(db, community, MonthClose.Parse(month)))
            )
            .For(Audience.Operator, "A month's statements");
        routes.MapGet("months/{month}/statements.zip", Archive).For(Audience.Operator, "Their PDFs");
        routes
            .MapGet("members/{member}/statements", (string community, string member, Db db) =>
                MonthClose.Statements(db, community, member)
            )
            .For(Audience.Member, "A member's statements");
        routes
            .MapGet("members/{member}/statements/{month}/{revision:int}", Pdf)
            .For(Audience.Member, "A statement as PDF");
    }

    private static IQueryable<StoredStatement> Of(Db db, string community, DateOnly month) =>
        db
            .Statements.AsNoTracking()
            .Where(s => s.SiteId == community && s.Month == month)
            .OrderBy(s => s.Revision)
            .ThenBy(s => s.MemberId);

    private static async Task<IResult> Pdf(string community, string member, string month, int revision, Db db)
    {
        var found = await Of(db, community, MonthClose.Parse(month))
            .SingleOrDefaultAsync(s => s.MemberId == member && s.Revision == revision)
            ?? throw new KeyNotFoundException();
        return Results.File(found.Pdf, "application/pdf", StatementsFile.PdfName(member, found.Month));
    }

    private static async Task<IResult> Archive(string community, string month, Db db)
    {
        var (first, file) = (MonthClose.Parse(month), TempFolder.File());
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true))
        {
            await foreach (var s in Of(db, community, first).AsAsyncEnumerable())
            {
                await using var pdf = zip.CreateEntry(
                        (s.Revision == 0 ? "" : $"correction-{s.Revision}/")
                            + StatementsFile.PdfName(s.MemberId, s.Month)
                    )
                    .Open();
                await pdf.WriteAsync(s.Pdf);
            }
        }

        file.Position = 0;
        return Results.File(file, "application/zip", $"statements-{MonthClose.Name(first)}.zip");
    }
}
