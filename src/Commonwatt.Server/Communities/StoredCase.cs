using System.IO.Compression;
using System.Text.Json;

namespace Commonwatt.Server;

/// <summary>
/// A community's rows as a case, so that the server reads, settles and exports it just as the command line does.
/// </summary>
internal static class StoredCase
{
    /// <summary>
    /// The cell that keeps a guest out of the case until the operator admits it, so that no member can make the market
    /// wait for a meter.
    /// </summary>
    public const string Pending = "pending";

    public static Dictionary<string, string> Row(this Seat seat) =>
        JsonSerializer.Deserialize<Dictionary<string, string>>(seat.Cells)!;

    /// <summary>
    /// Settings, members and prices on a timeline, with the settings of its last month, and no readings.
    /// </summary>
    public static async Task<CaseFolder> Rules(Db db, Site site, Timeline timeline, DateOnly? billedFrom = null)
    {
        using var folder = await WriteRules(db, site, site.MonthOf(timeline.SecondOf(timeline.Count - 1)));
        return TempFolder.Read(() =>
            new CaseReader(
                folder.Path,
                [],
                default,
                confined: true,
                new BilledDays(billedFrom, null)
            ).ReadWithoutReadings(timeline)
        );
    }

    /// <summary>
    /// From the first reading or gate to the last reading or block. Null if there is none before the given end.
    /// </summary>
    public static async Task<Timeline?> Span(Db db, Site site, long? end = null)
    {
        var starts = db.Readings.Where(reading => reading.SiteId == site.Id).Select(reading => (long?)reading.Start);
        if (await starts.MinAsync() is not { } first)
            return null;
        first = Math.Min(
            first,
            await db.Gates.Where(gate => gate.SiteId == site.Id).MinAsync(gate => (long?)gate.Start) ?? first
        );
        var last = Math.Min(
            end ?? long.MaxValue,
            Math.Max((await starts.MaxAsync())!.Value + site.Step, site.NextBlock ?? 0)
        );
        return last > first ? site.Between(first, last) : null;
    }

    /// <summary>The whole case up to a month's end, or else to the last reading.</summary>
    public static async Task<CaseFolder> Whole(Db db, Site site, DateOnly? month = null)
    {
        var timeline = await Span(db, site, month is { } first ? site.StartOf(first.AddMonths(1)) : null)
            ?? throw new InputException("There are no readings for that time. Upload some first.");
        var rules = await Rules(db, site, timeline, month);
        return new CaseFolder(
            await WithReadings(db, site, rules.Community, new Period(0, timeline.Count)),
            rules.Design,
            rules.Settings
        );
    }

    /// <summary>
    /// Adds the readings and the unsealed orders of a period. Whoever belongs and has no reading in it has a gap.
    /// </summary>
    public static async Task<Community> WithReadings(Db db, Site site, Community community, Period period)
    {
        var (timeline, ids) = (
            community.Timeline,
            community.MemberIds.Concat(community.Plants.Select(plant => plant.Id)).ToArray()
        );
        var (from, to, members, columns) = (
            timeline.SecondOf(period.First),
            timeline.SecondOf(period.End),
            community.Members.Count,
            ids.Index().ToDictionary(id => id.Item, id => id.Index)
        );
        if ((long)timeline.Count * ids.Length > Limits.Readings / 4)
            throw new InputException($"The community passes the server's limit of {Limits.Readings / 4} readings.");
        var (consumed, generated, estimates) = (
            new IntervalRows(members, timeline.Count),
            new IntervalRows(ids.Length, timeline.Count),
            new List<Gap>()
        );
        var (has, importers) = (new byte[period.Count, ids.Length], new bool[ids.Length]);
        await foreach (
            var reading in db
                .Readings.AsNoTracking()
                .Where(reading => reading.SiteId == site.Id && reading.Start >= from && reading.Start < to)
                .AsAsyncEnumerable()
        )
        {
            if (!columns.TryGetValue(reading.MemberId, out var column))
                continue;
            var interval = (int)((reading.Start - timeline.FirstSecond) / site.Step);
            (generated[interval][column], has[interval - period.First, column]) = (
                reading.Generated ?? 0,
                (byte)(reading.Consumed is null ? 1 : 2)
            );
            if (column < members && reading.Consumed is { } used)
                (consumed[interval][column], importers[column]) = (used, true);
            if (reading.Estimated)
                estimates.Add(new Gap(reading.MemberId, new Period(interval, interval + 1)));
        }

        var gaps = new List<Gap>();
        foreach (var (column, id) in ids.Index())
        {
            var stay =
                column < members
                    ? timeline.Days(community.Members[column].Joins, community.Members[column].Leaves).Within(period)
                    : period;
            gaps.AddRange(
                Periods
                    .Where(stay, interval => has[interval - period.First, column] < (importers[column] ? 2 : 1))
                    .Select(run => new Gap(id, run))
            );
        }

        var sealedFrom = Math.Min(to, site.NextGate ?? to);
        var orders = (
            await db
                .Orders.AsNoTracking()
                .Where(order => order.SiteId == site.Id && order.Start >= from && order.Start < sealedFrom)
                .OrderBy(order => order.Id)
                .ToListAsync()
        ).ToLookup(order => order.Start);
        var gated = await db
            .Gates.Where(gate => gate.SiteId == site.Id && gate.Start >= from && gate.Start < to && gate.IsAuction)
            .Select(gate => gate.Start)
            .ToListAsync();
        return community with
        {
            Consumption = new Readings(ids[..members], consumed),
            Generation = new Readings(ids, generated),
            Gaps = gaps,
            Estimates = estimates,
            Orders = gated
                .Union(orders.Select(book => book.Key))
                .ToDictionary(
                    start => (int)((start - timeline.FirstSecond) / site.Step),
                    start => orders[start].Select(order => order.Placed()).ToList()
                ),
        };
    }

    public static async Task<IReadOnlyList<Comparison>> Compare(Db db, Site site, CancellationToken cancellation)
    {
        var loaded = await Whole(db, site);
        return Comparison.Of(
            loaded.Community,
            new DesignChoice(loaded.Community, loaded.Design).ToCompare([], _ => { }),
            new SettlementOptions { CancellationToken = cancellation }
        );
    }

    /// <summary>A case folder as a zip archive.</summary>
    public static async Task<Stream> Export(Db db, Site site, DateOnly? month)
    {
        var community = (await Whole(db, site, month)).Community;
        using var folder = await WriteRules(
            db,
            site,
            site.MonthOf(community.Timeline.SecondOf(community.Timeline.Count - 1))
        );
        var settings = folder[SettingsFile.Name];
        await File.WriteAllLinesAsync(
            settings,
            [
                .. (await File.ReadAllLinesAsync(settings)).Where(line =>
                    !StoredSettings.IsForUploads(line.Split(" = ")[0])
                ),
            ]
        );
        CaseExport.WriteTables(community, (name, header) =>
            new TableWriter(File.CreateText(folder[name + ".csv"]), header)
        );
        var zip = TempFolder.File();
        await ZipFile.CreateFromDirectoryAsync(folder.Path, zip);
        zip.Position = 0;
        return zip;
    }

    public static async Task<TempFolder> WriteRules(Db db, Site site, DateOnly month)
    {
        var folder = new TempFolder();
        await File.WriteAllTextAsync(folder[SettingsFile.Name], await StoredSettings.In(db, site, month) + "\n");
        var rows = (await db.Seats.AsNoTracking().Where(seat => seat.SiteId == site.Id).ToListAsync())
            .OrderBy(seat => seat.MemberId, StringComparer.Ordinal)
            .Select(seat => (seat.MemberId, Cells: seat.Row()))
            .Where(row => !row.Cells.ContainsKey(Pending))
            .ToList();
        string[] columns = [.. rows.SelectMany(row => row.Cells.Keys).Distinct()];
        if (rows.Count > 0)
        {
            using var table = new TableWriter(File.CreateText(folder["members.csv"]), ["id", .. columns]);
            rows.ForEach(row =>
                columns
                    .Aggregate(table.Text(row.MemberId), (cells, column) =>
                        cells.NumberOrText(row.Cells.GetValueOrDefault(column))
                    )
                    .EndRow()
            );
        }

        foreach (var file in await db.CaseFiles.AsNoTracking().Where(file => file.SiteId == site.Id).ToListAsync())
            await File.WriteAllBytesAsync(folder[file.Name], file.Bytes);
        return folder;
    }
}
