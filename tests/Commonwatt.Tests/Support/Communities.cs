namespace Commonwatt.Tests;

/// <summary>Small communities for tests: written out, or drawn from a seed.</summary>
internal static class Communities
{
    public static readonly DateOnly FirstDay = new(2025, 1, 1);

    public static Member Priced(string id, decimal buy, decimal sell) =>
        new()
        {
            Id = id,
            BuyPrice = Tariff.Flat(buy),
            SellPrice = Tariff.Flat(sell),
        };

    public static Member Plain(string id) => new() { Id = id };

    /// <summary>Hourly, at grid prices of 0.30 and 0.10. A member's positive amounts are consumed and its negative ones generated.</summary>
    public static Community Of(params (Member Member, decimal[] Net)[] members) =>
        new()
        {
            Timeline = Steps(TimeSpan.FromHours(1), members[0].Net.Length),
            BuyPrice = Tariff.Flat(0.30m),
            SellPrice = Tariff.Flat(0.10m),
            Members = [.. members.Select(member => member.Member)],
            Consumption = Readings.FromKwh([
                .. members.Select(member =>
                    (member.Member.Id, (IReadOnlyList<decimal>)[.. member.Net.Select(kwh => Math.Max(0, kwh))])
                ),
            ]),
            Generation = Readings.FromKwh([
                .. members.Select(member =>
                    (member.Member.Id, (IReadOnlyList<decimal>)[.. member.Net.Select(kwh => Math.Max(0, -kwh))])
                ),
            ]),
        };

    public static Timeline Steps(TimeSpan step, int count) =>
        new(new DateTimeOffset(FirstDay, default, default), step, count, "UTC");

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    /// <summary>
    /// A community with an interval a day, so that each can be billed alone. Values come from short lists, which makes
    /// ties, zeros and negative prices common. <paramref name="shuffle"/> changes only the order of members and columns.
    /// </summary>
    public static Community Draw(int seed, int shuffle = 0, bool batteries = true)
    {
        var random = new Random(seed);
        var (count, days) = (random.Pick(1, 2, 3, 5, 9), random.Next(1, 6));
        decimal Kwh() => random.Pick(0, 0, 1, 0.1m, 0.3m, random.Next(5000) / 1000m, random.Next(5_000_000) / 1e6m);
        decimal Price() => random.Pick(-0.05m, 0, 0.1m, 0.1m, 0.3m, 0.3m, random.Next(-100_000, 500_000) / 1e6m);
        Tariff Prices() =>
            random.Next(2) == 0
                ? Tariff.Flat(Price())
                : Tariff.PerInterval([.. Enumerable.Range(0, days).Select(_ => Price())]);
        (string, IReadOnlyList<decimal>) Column(string id) => (id, [.. Enumerable.Range(0, days).Select(_ => Kwh())]);
        T[] Shuffled<T>(IEnumerable<T> items)
        {
            var all = items.ToArray();
            new Random(shuffle).Shuffle(all);
            return all;
        }

        var members = Enumerable
            .Range(0, count)
            .Select(i => new Member
            {
                Id = $"m{i}",
                Share = i == 0 ? 1 : random.Pick(0, 1, 2, 0.37m),
                BuyPrice = random.Pick(null, null, Prices()),
                SellPrice = random.Pick(null, null, Prices()),
                Access =
                    i == 0
                        ? Access.Primary
                        : random.Pick([Access.Primary, Access.Primary, .. Enum.GetValues<Access>()]),
                InvitedBy = "m0",
                Joins = random.Next(6) == 0 ? FirstDay.AddDays(1) : null,
                Leaves = random.Next(6) == 0 ? FirstDay.AddDays(2) : null,
                Class = i % 2 == 0 ? "even" : "odd",
                BidPrice = random.Pick(null, Prices()),
                AskPrice = random.Pick(null, Prices()),
                BuyFactor = random.Pick(1, 1, 1.25m),
                SellFactor = random.Pick(1, 1, 0.5m),
                Battery =
                    random.Pick(
                        null,
                        null,
                        new Battery
                        {
                            CapacityKwh = Kwh(),
                            PowerKw = random.Pick<decimal?>(null, 0.02m),
                            Efficiency = random.Pick(1, 0.9m),
                        }
                    )
                        is var battery
                    && batteries
                        ? battery
                        : null,
            })
            .ToList();
        Plant[] plants =
        [
            .. Enumerable
                .Range(0, random.Next(3))
                .Select(i => new Plant
                {
                    Id = $"p{i}",
                    CostPerKwh = random.Pick(0, 0.04m),
                    Scale = random.Pick(1, 1.5m),
                }),
        ];
        return new Community
        {
            Timeline = Steps(TimeSpan.FromDays(1), days),
            BuyPrice = random.Pick(Tariff.Flat(0.3m), Prices()),
            SellPrice = random.Pick(Tariff.Flat(0.1m), Prices()),
            LocalFee = random.Pick(0, 0, 0.02m),
            Members = Shuffled(members),
            Plants = plants,
            Links =
                count < 3 || random.Next(2) == 0
                    ? null
                    :
                    [
                        new("odd", "hub", 0.01),
                        new("hub", "even", 0.002, 0.003, 0.7),
                        new("even", "even"),
                        new("m0", "m1", 0, 0.02, 0.25),
                    ],
            Consumption = Readings.FromKwh(Shuffled(members.Select(member => Column(member.Id)))),
            Forecasts = Readings.FromKwh(
                Shuffled(members.Where(_ => random.Next(2) == 0).Select(member => Column(member.Id)))
            ),
            Generation = Readings.FromKwh(
                Shuffled(
                    members
                        .Select(member => member.Id)
                        .Where(_ => random.Next(3) > 0)
                        .Concat(plants.Select(plant => plant.Id))
                        .Select(Column)
                )
            ),
        };
    }

    /// <summary>The design that settings such as "market.design=pool" give.</summary>
    public static Design DesignOf(string settings) =>
        SettingsFile
            .Override(
                settings.Split(' ').Select(word => word.Contains('=') ? word : $"market.design={word}"),
                new Settings()
            )
            .Checked(parsed => DesignList.Chosen(parsed));

    public static Settlement Settle(this Community community, string design) => community.Settle(DesignOf(design));

    public static Settlement SettleDay(this Community community, string design, int day) =>
        community.Settle(
            DesignOf(design),
            new SettlementOptions { From = FirstDay.AddDays(day), To = FirstDay.AddDays(day) }
        );

    /// <summary>Each interval's positions before trading, and its trades.</summary>
    public static List<(Energy[] Net, Trade[] Trades)> Watch(this Community community, string design)
    {
        var seen = new List<(Energy[], Trade[])>();
        new SettlementRun(community, DesignOf(design), new SettlementOptions()).Settle(interval =>
            seen.Add(([.. interval.Positions.Net], [.. interval.Trades.All]))
        );
        return seen;
    }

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
