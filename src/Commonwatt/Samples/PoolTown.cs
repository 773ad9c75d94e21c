namespace Commonwatt;

/// <summary>
/// The pool thesis's 62 households on a clear July day in Barcelona. The thesis lists equipment by type of household,
/// and not how many there are of each, so the numbers here are our own.
/// </summary>
internal static class PoolTown
{
    private const int Homes = 62;
    private const double ChpKw = 20;
    private static readonly double[] RoofKw = [5, 10, 0, 15, 5, 10, 0, 5];

    // About eight hours while there is little sun, the early evening included. The further units take the night shift.
    private static readonly Func<int, bool>[] Shifts =
    [
        hour => hour is (>= 4 and < 7) or (>= 18 and < 23),
        hour => hour is < 6 or >= 22,
    ];

    /// <summary>Seven homes, two of them with a CHP unit when there is no self-consumption.</summary>
    public static string[] Cartel { get; } = [.. Enumerable.Range(0, 7).Select(i => Village.Id("home", 8 + i, Homes))];

    public static Community Create(int seed, bool selfConsumption)
    {
        var timeline = Village.LocalDays(new DateOnly(2025, 7, 15), 1, 15, "Europe/Madrid");
        var (random, sky) = (new Random(seed), new Sky(timeline, 41.4, 2.2, weather: null));
        var chpShifts = selfConsumption
            ? new Dictionary<int, int> { [0] = 0, [31] = 0 }
            : new()
            {
                [0] = 0,
                [31] = 0,
                [8] = 0,
                [12] = 1,
                [43] = 1,
            };
        var homes = Enumerable
            .Range(0, Homes)
            .Select(i =>
                (
                    Id: Village.Id("home", i, Homes),
                    Use: new Household(random.Fork()).Use(timeline),
                    Made: sky.Yield(RoofKw[i % RoofKw.Length])
                        .Select(
                            (kwh, interval) =>
                                kwh
                                + (
                                    chpShifts.TryGetValue(i, out var shift) && Shifts[shift](interval / 4)
                                        ? ChpKw / 4
                                        : 0
                                )
                        )
                        .ToArray()
                )
            )
            .ToList();
        return new Community
        {
            Name = "62 households in Barcelona",
            Timeline = timeline,
            BuyPrice = Tariff.Flat(0.22m),
            SellPrice = Tariff.Flat(0.06m),
            Members =
            [
                .. homes.Select(home => new Member
                {
                    Id = home.Id,
                    Battery = new Battery { CapacityKwh = 13.5m },
                }),
            ],
            Consumption = Village.Metered(
                timeline,
                [.. homes.Select(home => (home.Id, (Func<double[]>)(() => home.Use)))]
            ),
            Generation = Village.Metered(
                timeline,
                [.. homes.Select(home => (home.Id, (Func<double[]>)(() => home.Made)))]
            ),
        };
    }
}
