using System.Text.Json;

namespace Commonwatt.Server;

/// <summary>Changes a community's members. Each step runs in a transaction that holds the community.</summary>
internal static class Seats
{
    private const int MaxGuests = 5;

    /// <summary>Saving a guest admits it. In a live market, a newcomer joins tomorrow unless its cells say otherwise.</summary>
    public static async Task<int> Save(
        Db db,
        Site site,
        IReadOnlyDictionary<string, Dictionary<string, string>> members,
        long now
    )
    {
        var seats = await db.Seats.Where(seat => seat.SiteId == site.Id).ToDictionaryAsync(seat => seat.MemberId);
        foreach (var (id, changes) in members)
        {
            if (
                id != Names.Clean(id).Trim()
                || id.Length is 0 or > 100
                || id.Contains('/')
                || Names.IsTotal(id)
                || site.IsPlant(id)
                || changes is null
                || changes.Keys.Any(name => Names.Key(name) is "id" or "")
            )
            {
                throw new InputException(
                    $"{UserText.Quote(id)} will not do. Give a member an id of its own, of up to 100 plain characters without a slash, and cells other than the id."
                );
            }

            var seat = seats.GetValueOrDefault(id) ?? db.Seats.Add(new Seat(site.Id, id)).Entity;
            var cells = seat.Row();
            var isNew = cells.Remove(StoredCase.Pending) || !seats.ContainsKey(id);
            foreach (var (name, value) in changes)
                cells[name] = Names.Clean(value).Trim();
            if (isNew && site.NextGate is not null && cells.GetValueOrDefault("joins", "") == "")
                cells["joins"] = IsoText.Of(site.DayOf(now).AddDays(1));
            seat.Cells = JsonSerializer.Serialize(cells.Where(cell => cell.Value != "").ToDictionary());
        }

        site.Version++;
        await db.SaveChangesAsync();
        await CheckMeters(db, site);
        await StoredCase.Rules(
            db,
            site,
            await StoredCase.Span(db, site) is { } span
                ? site.Between(span.SecondOf(span.Count - 1), span.SecondOf(span.Count))
                : site.DayAround(now),
            DateOnly.MaxValue
        );
        return members.Count;
    }

    public static async Task<string> AddGuest(Db db, Site site, string host, string name)
    {
        var guests = await db
            .Seats.Where(seat => seat.SiteId == site.Id && seat.Cells.Contains("invited_by"))
            .ToListAsync();
        if (guests.Count(seat => seat.Row().GetValueOrDefault("invited_by") == host) >= MaxGuests)
            throw new InputException($"A member may invite {MaxGuests} guests. Ask the operator to add more.");
        if (Names.Clean(name) is not { Length: > 0 and <= 200 } clean || string.IsNullOrWhiteSpace(clean))
            throw new InputException("Give the guest's name, in up to 200 characters.");
        var cells = new Dictionary<string, string>
        {
            ["name"] = clean,
            ["access"] = "invited",
            ["invited_by"] = host,
            ["share"] = "0",
            [StoredCase.Pending] = "yes",
        };
        return db
            .Seats.Add(new Seat(site.Id, $"guest-{Secrets.New()[..6]}") { Cells = JsonSerializer.Serialize(cells) })
            .Entity.MemberId;
    }

    /// <summary>Turns a guest away, or undoes a mistake such as a plant's meter that was taken for a member's.</summary>
    public static async Task<int> Remove(Db db, Site site, string member)
    {
        var seat = db.Seats.Where(row => row.SiteId == site.Id && row.MemberId == member);
        if (
            (site.NextGate ?? site.NextBlock) is not null
            && !(await seat.AsNoTracking().SingleAsync()).Row().ContainsKey(StoredCase.Pending)
        )
        {
            throw new InputException(
                "The ledger has begun, so members stay on record. Give the day on which this one leaves."
            );
        }

        site.Version++;
        await db.Readings.Where(row => row.SiteId == site.Id && row.MemberId == member).ExecuteDeleteAsync();
        await db.Orders.Where(row => row.SiteId == site.Id && row.MemberId == member).ExecuteDeleteAsync();
        await db.Tokens.Where(row => row.SiteId == site.Id && row.MemberId == member).ExecuteDeleteAsync();
        await db.Invitations.Where(row => row.SiteId == site.Id && row.MemberId == member).ExecuteDeleteAsync();
        return await seat.ExecuteDeleteAsync();
    }

    /// <summary>A meter that became a member of its own, and is then given to another, would count twice.</summary>
    public static async Task CheckMeters(Db db, Site site)
    {
        await db.SaveChangesAsync();
        var rows = (await db.Seats.AsNoTracking().Where(seat => seat.SiteId == site.Id).ToListAsync()).ToDictionary(
            seat => seat.MemberId,
            seat => seat.Row()
        );
        var named = rows.Select(row => (Owner: row.Key, Meters: row.Value.GetValueOrDefault("meter")))
            .Concat(
                StoredSettings
                    .Lines(site.Settings)
                    .Where(line => line.Key.Split('.') is ["plants", _, "meter" or "id"])
                    .Select(line => (Owner: "", Meters: (string?)line.Value.Trim('"')))
            );
        var match = Names.Matcher(rows.Keys);
        foreach (var (owner, meters) in named.Where(one => one.Meters is not null))
        {
            if (
                meters!
                    .Split(' ')
                    .Append(meters)
                    .Select(match)
                    .FirstOrDefault(id =>
                        id is not null
                        && id != owner
                        && !rows[id].ContainsKey("meter")
                        && !rows[id].ContainsKey("leaves")
                    ) is
                { } taken
            )
            {
                throw new InputException(
                    $"{UserText.Quote(taken)} is a member with that meter's readings. Remove that member first, and upload its files again afterwards. "
                        + "Once the ledger has begun, give it the day on which it leaves instead."
                );
            }
        }
    }
}
