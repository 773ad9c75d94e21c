using Microsoft.AspNetCore.Identity;

namespace Commonwatt.Server;

/// <summary>A sample community on a fast clock, with a month behind it and meters that report by themselves.</summary>
internal static class Demo
{
    private const string Name = "Demo village";
    private const int Speed = 180,
        Days = 190,
        DaysBehind = 31;

    private static Community Sample => field ??= Village.Create(members: 8, Days, minutes: 15, seed: 1);

    /// <summary>Makes it if it is not there, and returns its sign-ins, which get new passwords at every start.</summary>
    public static async Task<IEnumerable<string>> Prepare(IServiceProvider services)
    {
        var (store, users, lines) = (
            services.GetRequiredService<Store>(),
            services.GetRequiredService<UserManager<User>>(),
            new List<string>()
        );
        async Task<User> Account(string role)
        {
            var email = $"{role}@demo.invalid";
            var user = await users.FindByNameAsync(email)
                ?? new User
                {
                    UserName = email,
                    Email = email,
                    IsOperator = role == "operator",
                };
            if (user.NormalizedUserName is null)
                await users.CreateAsync(user);
            lines.Add(await Accounts.NewSignIn(users, email));
            return user;
        }

        var (boss, home) = (await Account("operator"), await Account("home02"));
        if (await store.Read(db => db.Sites.AnyAsync(site => site.OperatorId == boss.Id)))
            return lines;
        var (management, caller, start) = (
            services.GetRequiredService<Management>(),
            new Caller(boss.Id, boss.UserName!, true, null),
            Sample.Timeline.SecondOf(96 * DaysBehind + 40)
        );
        caller = caller with
        {
            SiteId = (
                await management.Create(
                    caller,
                    new NewCommunity(Name, "Europe/Madrid", 0.22m, 0.06m, Design: "merit-order", ClockSpeed: Speed),
                    start
                )
            ).Id,
        };
        await management.SaveMembers(
            caller,
            Sample.MemberIds.ToDictionary(id => id, _ => new Dictionary<string, string>())
        );
        await management.Change(caller, "added the sample's readings", async (db, site) =>
        {
            await MeterReadings.Store(db, Readings(site, Sample.Timeline.FirstSecond, start));
            return await db
                .Seats.Where(seat => seat.SiteId == site.Id && seat.MemberId == "home02")
                .ExecuteUpdateAsync(set => set.SetProperty(seat => seat.UserId, home.Id));
        });
        await management.GoLive(caller);
        return lines;
    }

    public static Task Feed(Db db, Site site, long now) =>
        site is { Name: Name, ClockSpeed: Speed, NextBlock: { } from } && from >= site.ClockStart - site.Step
            ? MeterReadings.Store(db, Readings(site, from, Math.Min(now, from + Stamp.SecondsPerDay)))
            : Task.CompletedTask;

    private static IEnumerable<StoredReading> Readings(Site site, long from, long to)
    {
        var made = Sample.Generation.ColumnsOf(Sample.MemberIds);
        for (var start = from; start + site.Step <= to; start += site.Step)
        {
            var interval = (int)((start - Sample.Timeline.FirstSecond) / site.Step % (96 * (Days - 20)));
            foreach (var (i, id) in Sample.MemberIds.Index())
            {
                yield return new StoredReading(
                    site.Id,
                    start,
                    id,
                    Sample.Consumption[interval][i].Micro,
                    made[i] < 0 ? 0 : Sample.Generation[interval][made[i]].Micro,
                    false
                );
            }
        }
    }
}
