namespace Commonwatt.Server;

/// <summary>A clock speed above 1 is for a server started with --demo.</summary>
internal sealed record NewCommunity(
    string Name,
    string TimeZone,
    decimal BuyPrice,
    decimal SellPrice,
    string Currency = "EUR",
    int Minutes = 15,
    string Design = "price-based",
    int ClockSpeed = 1
);

internal sealed record Upload(int Readings, IReadOnlyList<string> Warnings);

/// <summary>What an operator does to a community. Each change is one transaction with its line in the audit trail.</summary>
internal sealed class Management(Store store, TimeProvider clock, IGrainFactory grains, ServerOptions options)
{
    public async Task<Site> Create(Caller caller, NewCommunity wanted, long? clockStart = null)
    {
        var (zone, now) = (Zones.Find(wanted.TimeZone), clock.GetUtcNow().ToUnixTimeSeconds());
        var problem =
            !caller.IsOperator ? "Only an operator can create a community."
            : Names.Clean(wanted.Name).Trim().Length is 0 or > 200
                ? "Give the community a name of up to 200 characters."
            : zone is null ? Zones.Advice(wanted.TimeZone)
            : wanted.Currency.Trim().Length is 0 or > 10 ? "Give the currency, such as EUR."
            : wanted.Minutes < 1 || 60 % wanted.Minutes != 0 ? "An interval's minutes must divide an hour."
            : Math.Max(Math.Abs(wanted.BuyPrice), Math.Abs(wanted.SellPrice)) > Limits.Price
                ? $"A price must be within {Limits.Price} of zero."
            : DesignList.Check(wanted.Design, "The design") is "operator" or "virtual-sharing"
                ? "A new community cannot start with that design. Choose another, and change it in the settings."
            : wanted.ClockSpeed != 1 && !(options.Demo && wanted.ClockSpeed is > 1 and <= 100_000)
                ? "A fast clock needs a server started with --demo."
            : null;
        var site = problem is not null
            ? throw new InputException(problem)
            : new Site
            {
                Id = Secrets.New()[..12],
                OperatorId = caller.UserId,
                Name = Names.Clean(wanted.Name).Trim(),
                TimeZone = zone!.Id,
                Minutes = wanted.Minutes,
                ClockSpeed = wanted.ClockSpeed,
                ClockStart = clockStart ?? now,
                ClockSetAt = now,
                Settings = SettingsFile.Write(
                    new Settings().With(
                        ("name", Names.Clean(wanted.Name).Trim()),
                        ("time_zone", zone.Id),
                        ("currency", Names.Clean(wanted.Currency)),
                        ("grid.buy_price", wanted.BuyPrice),
                        ("grid.sell_price", wanted.SellPrice),
                        (DesignList.Key, DesignList.Check(wanted.Design, "The design")),
                        ("data.minutes", (decimal)wanted.Minutes)
                    ),
                    _ => true
                ),
            };
        await store.Write(async db =>
        {
            await db.Sites.AddAsync(site);
            db.Audit.Add(new AuditEntry(0, site.Id, now, caller.Name, "created the community"));
        });
        return site;
    }

    public Task<Upload> Upload(Caller caller, IFormFileCollection files) =>
        Change(caller, $"uploaded {UserText.List(files.Select(file => file.FileName))}", async (db, site) =>
        {
            var (readings, warnings) = await Uploads.Take(db, site, files);
            return new Upload(readings, [.. warnings.Take(100)]);
        });

    /// <summary>Adds or changes members, each by some cells of its row in members.csv. An empty cell is the default.</summary>
    public Task<int> SaveMembers(Caller caller, IReadOnlyDictionary<string, Dictionary<string, string>> members) =>
        Change(caller, $"saved the member{(members.Count == 1 ? "" : "s")} {UserText.List(members.Keys)}", (db, site) =>
            Seats.Save(db, site, members, (long)site.Now(clock))
        );

    public Task<string> AddGuest(Caller caller, string host, string name) =>
        Change(caller, $"added a guest of {UserText.Quote(host)}", (db, site) => Seats.AddGuest(db, site, host, name));

    public Task<DateOnly?> ChangeSettings(Caller caller, IReadOnlyDictionary<string, string> changes) =>
        Change(
            caller,
            $"set {string.Join(", ", changes.Take(20).Select(change => UserText.Quote($"{change.Key} = {change.Value}")))}",
            (db, site) => StoredSettings.Change(db, site, changes)
        );

    public Task<int> RemoveMember(Caller caller, string member) =>
        Change(caller, $"removed the member {UserText.Quote(member)}", (db, site) => Seats.Remove(db, site, member));

    public Task<DateTimeOffset> GoLive(Caller caller) => Change(caller, "started the live market", async (db, site) =>
        {
            var now = (long)site.Now(clock);
            if (
                await db.Readings.AnyAsync(reading => reading.SiteId == site.Id && reading.Start > now)
                || site.NextBlock > now
            )
            {
                throw new InputException("The community has readings from the future, so it cannot run live.");
            }

            await StoredCase.Rules(db, site, site.DayAround(now));
            return site.Local(site.NextGate ??= now + site.Step - (now - site.StartOf(site.DayOf(now))) % site.Step);
        });

    public async Task<T> Change<T>(Caller caller, string what, Func<Db, Site, Task<T>> change)
    {
        var result = await store.Change(caller.SiteId, async (db, site) =>
        {
            db.Audit.Add(new AuditEntry(0, site.Id, clock.GetUtcNow().ToUnixTimeSeconds(), caller.Name, what));
            return await change(db, site);
        });
        await grains.GetGrain<IMarketGrain>(caller.SiteId).Wake();
        return result;
    }
}
