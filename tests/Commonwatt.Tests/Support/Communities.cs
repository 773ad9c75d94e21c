namespace Commonwatt.Tests;

/// <summary>The words in which tests build and settle small communities. Every test file imports them.</summary>
internal static class Communities
{
    public static readonly DateOnly FirstDay = new(2025, 1, 1);

    /// <summary>A member with the community's grid prices.</summary>
    public static Member Plain(string id) => new() { Id = id };

    /// <summary>A member with grid prices of its own.</summary>
    public static Member Priced(string id, decimal buy, decimal sell) =>
        new()
        {
            Id = id,
            BuyPrice = Tariff.Flat(buy),
            SellPrice = Tariff.Flat(sell),
        };

    /// <summary>
    /// A community with hourly readings, at grid prices of 0.30 and 0.10. A member's positive kWh are consumed, and its
    /// negative ones generated.
    /// </summary>
    public static Community CommunityOf(params (Member Member, decimal[] NetKwh)[] members)
    {
        Readings ReadingsOf(Func<decimal, decimal> fromNet) =>
            Readings.FromKwh([.. members.Select(member => (member.Member.Id, member.NetKwh.Select(fromNet).ToList()))]);

        return new Community
        {
            Timeline = Steps(TimeSpan.FromHours(1), members[0].NetKwh.Length),
            BuyPrice = Tariff.Flat(0.30m),
            SellPrice = Tariff.Flat(0.10m),
            Members = [.. members.Select(member => member.Member)],
            Consumption = ReadingsOf(net => Math.Max(0, net)),
            Generation = ReadingsOf(net => Math.Max(0, -net)),
        };
    }

    /// <summary>A timeline in UTC that starts on <see cref="FirstDay"/>.</summary>
    public static Timeline Steps(TimeSpan step, int count) =>
        new(new DateTimeOffset(FirstDay, TimeOnly.MinValue, TimeSpan.Zero), step, count, "UTC");

    /// <summary>See <see cref="RandomCommunity"/>.</summary>
    public static Community DrawCommunity(int seed, int shuffle = 0, bool batteries = true) =>
        RandomTerms.WithAllocation(
            new RandomCommunity(seed) { ShuffleSeed = shuffle, HasBatteries = batteries }.Draw()
        );

    /// <summary>For an even seed, a plain community. For an odd one, it also has <see cref="RandomTerms"/>.</summary>
    public static Community DrawAnyCommunity(int seed, int shuffle = 0, bool batteries = true)
    {
        var plain = DrawCommunity(seed / 2, shuffle, batteries);
        return seed % 2 == 0 ? plain : new RandomTerms(seed, plain).Draw();
    }

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    /// <summary>Reads a design's name and its settings, such as "pool pool.blocks=2".</summary>
    public static Design DesignOf(string settings)
    {
        var overrides = settings.Split(' ').Select(word => word.Contains('=') ? word : $"market.design={word}");
        return SettingsFile.Override(overrides, new Settings()).Checked(parsed => DesignList.Chosen(parsed));
    }

    public static Settlement Settle(this Community community, string design) => community.Settle(DesignOf(design));

    /// <summary>Bills one day alone, counted from <see cref="FirstDay"/>.</summary>
    public static Settlement SettleDay(this Community community, string design, int day)
    {
        var date = FirstDay.AddDays(day);
        return community.Settle(DesignOf(design), new SettlementOptions { From = date, To = date });
    }

    /// <summary>Settles a community, and keeps what its market saw and did in each interval.</summary>
    public static List<WatchedInterval> Watch(this Community community, string design)
    {
        var watched = new List<WatchedInterval>();
        var run = new SettlementRun(community, DesignOf(design), new SettlementOptions());
        run.Settle(interval => watched.Add(WatchedInterval.CopyOf(interval)));
        return watched;
    }

    /// <summary>One line of every member's bill, in the order of their ids.</summary>
    public static decimal[] Each(this Settlement settlement, Func<Bill, decimal> line) =>
        [.. settlement.Bills.Select(line)];

    /// <summary>Checks a property for many seeds, and names the first for which it fails.</summary>
    public static void ForSeeds(int count, Action<int> check)
    {
        for (var seed = 0; seed < count; seed++)
        {
            try
            {
                check(seed);
            }
            catch (Exception exception)
            {
                throw new InvalidOperationException($"Fails for seed {seed}.", exception);
            }
        }
    }

    public static void Near(decimal expected, decimal actual, decimal tolerance) =>
        Assert.InRange(actual, expected - tolerance, expected + tolerance);
}
