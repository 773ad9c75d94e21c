namespace Commonwatt.Server;

internal sealed record StatementView(
    string Member,
    string Month,
    int Revision,
    decimal Net,
    decimal Vat,
    decimal Due,
    bool Provisional
);

/// <summary>Closes a month. Closing it again leaves its statements as they are, and issues corrections if anything has changed.</summary>
internal sealed class MonthClose(Store store, Management management, TimeProvider clock)
{
    public static DateOnly Parse(string month) =>
        TimeText.Parse($"{month}-01").DayFirst?.Day ?? throw new InputException("Write a month as 2025-06.");

    public static string Name(DateOnly month) => IsoText.Of(month)[..7];

    public static Task<List<StatementView>> Statements(Db db, string siteId, string member) =>
        Statements(
            db.Statements.Where(s => s.SiteId == siteId && s.MemberId == member)
                .OrderByDescending(s => s.Month)
                .ThenBy(s => s.Revision)
        );

    public static async Task<List<StatementView>> Statements(IQueryable<StoredStatement> statements) =>
        [
            .. (
                await statements
                    .Select(s => new
                    {
                        s.MemberId,
                        s.Month,
                        s.Revision,
                        s.Net,
                        s.Vat,
                        s.Provisional,
                    })
                    .ToListAsync()
            ).Select(s => new StatementView(
                s.MemberId,
                Name(s.Month),
                s.Revision,
                s.Net / 100m,
                s.Vat / 100m,
                (s.Net + s.Vat) / 100m,
                s.Provisional
            )),
        ];

    /// <summary>Returns the revision issued: 0 for the close, more for a correction, and null if nothing has changed.</summary>
    public async Task<int?> Close(Caller caller, DateOnly month)
    {
        var clearing = new Clearing(store.Key, new DayRules());
        for (var busy = true; busy; )
        {
            busy = await store.Change(caller.SiteId, async (db, site) =>
            {
                var (from, end, now) = (site.StartOf(month), site.StartOf(month.AddMonths(1)), (long)site.Now(clock));
                return end > now ? throw new InputException($"{Words.Month(month)} is not over yet.")
                    : !await db.Readings.AnyAsync(reading =>
                        reading.SiteId == site.Id && reading.Start >= from && reading.Start < end
                    )
                        ? throw new InputException($"There are no readings in {Words.Month(month)}.")
                    : !(site.NextBlock >= end)
                        && (
                            await clearing.CloseGate(db, site, clock)
                            || await clearing.Settle(db, site, Math.Min(now, end), forced: end)
                        );
            });
        }

        return await management.Change(caller, $"closed {Words.Month(month)}", (db, site) => Issue(db, site, month));
    }

    private static long Cents(decimal amount) => (long)(100 * amount);

    private async Task<int?> Issue(Db db, Site site, DateOnly month)
    {
        var loaded = await StoredCase.Whole(db, site, month);
        var (community, revision) = (
            loaded.Community,
            await db.Closings.CountAsync(closing => closing.SiteId == site.Id && closing.Month == month)
        );
        var earlier = await db
            .Statements.Where(s => s.SiteId == site.Id && s.Month == month && s.Revision == revision - 1)
            .Select(s => new
            {
                s.MemberId,
                s.TotalNet,
                s.TotalVat,
                s.Provisional,
            })
            .ToListAsync();
        var statements = MonthlyBilling.Correct(
            MonthlyBilling.Close(community, loaded.Design, month, default).Statements,
            month,
            earlier.ToDictionary(s => s.MemberId, s => new Charge(s.TotalNet / 100m, s.TotalVat / 100m))
        );
        if (
            revision > 0
            && statements.All(statement => statement.Payable == default)
            && statements.Any(statement => statement.IsProvisional) == earlier.Any(s => s.Provisional)
        )
        {
            return null;
        }

        db.Closings.Add(new Closing(site.Id, month, revision, clock.GetUtcNow().ToUnixTimeSeconds()));
        foreach (var s in statements)
        {
            using var pdf = new MemoryStream();
            StatementPdf.Write(s, community.Name, community.Currency, community.Billing.Language, pdf);
            db.Statements.Add(
                new StoredStatement(
                    site.Id,
                    s.Member.Id,
                    month,
                    revision,
                    Cents(s.Payable.Net),
                    Cents(s.Payable.Vat),
                    Cents(s.Total.Net),
                    Cents(s.Total.Vat),
                    s.IsProvisional,
                    pdf.ToArray()
                )
            );
        }

        return revision;
    }
}
