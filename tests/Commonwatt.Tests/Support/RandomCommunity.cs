namespace Commonwatt.Tests;

/// <summary>
/// Draws a small community from a seed. It has one interval a day, so that each can be billed alone. Values come from
/// short lists, which makes ties, zeros and negative prices common.
/// </summary>
internal sealed class RandomCommunity
{
    private readonly Random random;
    private readonly int memberCount;
    private readonly int days;

    public RandomCommunity(int seed)
    {
        random = new Random(seed);
        memberCount = random.Pick(1, 2, 3, 5, 9);
        days = random.Next(1, 6);
    }

    /// <summary>A second seed, which changes only the order of members and columns.</summary>
    public int ShuffleSeed { get; init; }

    public bool HasBatteries { get; init; }

    public Community Draw()
    {
        var members = Enumerable.Range(0, memberCount).Select(DrawMember).ToList();
        var plants = Enumerable.Range(0, random.Next(3)).Select(DrawPlant).ToList();

        // These are drawn as they are read, below.
        var memberIds = members.Select(member => member.Id);
        var withForecasts = memberIds.Where(_ => random.Next(2) == 0);
        var withGeneration = memberIds.Where(_ => random.Next(3) > 0).Concat(plants.Select(plant => plant.Id));

        return new Community
        {
            Timeline = Steps(TimeSpan.FromDays(1), days),
            BuyPrice = random.Pick(Tariff.Flat(0.3m), DrawTariff()),
            SellPrice = random.Pick(Tariff.Flat(0.1m), DrawTariff()),
            LocalFee = random.Pick(0, 0, 0.02m),
            Members = Shuffled(members),
            Plants = plants,
            Links = DrawLinks(),
            Consumption = DrawReadings(memberIds),
            Forecasts = DrawReadings(withForecasts),
            Generation = DrawReadings(withGeneration),
        };
    }

    /// <summary>The first member always has a share and full access, since it hosts all who are invited.</summary>
    private Member DrawMember(int index) =>
        new()
        {
            Id = $"m{index}",
            Share = index == 0 ? 1 : random.Pick(0, 1, 2, 0.37m),
            BuyPrice = random.Pick(null, null, DrawTariff()),
            SellPrice = random.Pick(null, null, DrawTariff()),
            Access = index == 0 ? Access.Primary : DrawAccess(),
            InvitedBy = "m0",
            Joins = random.Next(6) == 0 ? FirstDay.AddDays(1) : null,
            Leaves = random.Next(6) == 0 ? FirstDay.AddDays(2) : null,
            Class = index % 2 == 0 ? "even" : "odd",
            BidPrice = random.Pick(null, DrawTariff()),
            AskPrice = random.Pick(null, DrawTariff()),
            BuyFactor = random.Pick(1, 1, 1.25m),
            SellFactor = random.Pick(1, 1, 0.5m),
            Battery = DrawBattery(),
        };

    private Access DrawAccess() => random.Pick([Access.Primary, Access.Primary, .. Enum.GetValues<Access>()]);

    /// <summary>It draws even where batteries are not wanted, so that all else stays the same.</summary>
    private Battery DrawBattery()
    {
        var battery = new Battery
        {
            CapacityKwh = DrawKwh(),
            PowerKw = random.Pick<decimal?>(null, 0.02m),
            Efficiency = random.Pick(1, 0.9m),
        };

        var drawn = random.Pick(null, null, battery);
        return HasBatteries ? drawn : null;
    }

    private Plant DrawPlant(int index) =>
        new()
        {
            Id = $"p{index}",
            CostPerKwh = random.Pick(0, 0.04m),
            Scale = random.Pick(1, 1.5m),
        };

    private Link[] DrawLinks()
    {
        if (memberCount < 3 || random.Next(2) == 0)
            return null;

        return
        [
            new Link("odd", "hub", 0.01),
            new Link("hub", "even", 0.002, 0.003, 0.7),
            new Link("even", "even"),
            new Link("m0", "m1", 0, 0.02, 0.25),
        ];
    }

    private Readings DrawReadings(IEnumerable<string> ids)
    {
        var columns = new List<(string, IReadOnlyList<decimal>)>();
        foreach (var id in ids)
            columns.Add((id, EachDay(DrawKwh)));

        return Readings.FromKwh(Shuffled(columns));
    }

    private Tariff DrawTariff() =>
        random.Next(2) == 0 ? Tariff.Flat(DrawPrice()) : Tariff.PerInterval(EachDay(DrawPrice));

    private decimal DrawKwh() =>
        random.Pick(0, 0, 1, 0.1m, 0.3m, random.Next(5000) / 1000m, random.Next(5_000_000) / 1e6m);

    private decimal DrawPrice() =>
        random.Pick(-0.05m, 0, 0.1m, 0.1m, 0.3m, 0.3m, random.Next(-100_000, 500_000) / 1e6m);

    private decimal[] EachDay(Func<decimal> draw) => [.. Enumerable.Range(0, days).Select(_ => draw())];

    private T[] Shuffled<T>(List<T> items)
    {
        var shuffled = items.ToArray();
        new Random(ShuffleSeed).Shuffle(shuffled);
        return shuffled;
    }
}
