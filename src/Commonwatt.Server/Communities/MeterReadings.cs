namespace Commonwatt.Server;

/// <summary>One interval of a member's or a plant's meter. Sending it again changes nothing, and a new value replaces the old.</summary>
internal sealed record NewReading(
    string Member,
    DateTimeOffset Start,
    decimal? ConsumedKwh = null,
    decimal? GeneratedKwh = null,
    bool Estimated = false
);

internal static class MeterReadings
{
    /// <summary>A measured value is never replaced by an estimate.</summary>
    public static Task Store(Db db, IEnumerable<StoredReading> readings) =>
        db.Insert(
            "Readings",
            "SiteId Start MemberId Consumed Generated Estimated",
            readings.Select(r => (object?[])[r.SiteId, r.Start, r.MemberId, r.Consumed, r.Generated, r.Estimated]),
            """
            ON CONFLICT ("SiteId", "Start", "MemberId") DO UPDATE SET "Consumed" = COALESCE(excluded."Consumed", "Readings"."Consumed"),
            "Generated" = COALESCE(excluded."Generated", "Readings"."Generated"), "Estimated" = excluded."Estimated" WHERE "Readings"."Estimated" OR NOT excluded."Estimated"
            """
        );

    public static async Task<int> Take(Db db, Site site, IReadOnlyList<NewReading> readings, long now)
    {
        string[] ids = [.. readings.Select(reading => reading.Member).Distinct()];
        var known = await db
            .Seats.Where(seat => seat.SiteId == site.Id && ids.Contains(seat.MemberId))
            .Select(seat => seat.MemberId)
            .ToHashSetAsync();
        var findings = new Findings();
        foreach (var (i, reading) in readings.Index())
        {
            var start = reading.Start.ToUnixTimeSeconds();
            var problem =
                !known.Contains(reading.Member) && !site.IsPlant(reading.Member)
                    ? $"{UserText.Quote(reading.Member)} is no member or plant."
                : start > now || start < now - 3 * 366L * Stamp.SecondsPerDay || !site.IsIntervalStart(start)
                    ? $"start must begin an interval of {site.Minutes} minutes within the last three years."
                : (reading.ConsumedKwh ?? reading.GeneratedKwh) is null
                || reading.ConsumedKwh is < 0 or > Limits.Kwh
                || reading.GeneratedKwh is < 0 or > Limits.Kwh
                    ? $"give consumed_kwh or generated_kwh, from 0 to {Limits.Kwh}."
                : null;
            if (problem is not null)
                findings.Error($"Reading {i + 1}: {problem}");
        }

        findings.ThrowIfErrors();
        static long? Micro(decimal? kwh) => kwh is { } known ? Energy.FromKwh(known).Micro : null;
        await Store(
            db,
            readings
                .GroupBy(reading => (reading.Member, reading.Start))
                .Select(same => new StoredReading(
                    site.Id,
                    same.Key.Start.ToUnixTimeSeconds(),
                    same.Key.Member,
                    Micro(same.LastOrDefault(one => one.ConsumedKwh is not null)?.ConsumedKwh),
                    Micro(same.LastOrDefault(one => one.GeneratedKwh is not null)?.GeneratedKwh),
                    same.Last().Estimated
                ))
        );
        return readings.Count;
    }
}
