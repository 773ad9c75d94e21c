namespace Commonwatt;

/// <summary>
/// The pool thesis's 62 households on a clear July day in Barcelona. The thesis lists equipment by type of household,
/// and not how many there are of each, so the numbers here are our own.
/// </summary>
/// <remarks>All have a battery, most have panels, and a few have a unit for combined heat and power (CHP).</remarks>
internal static class PoolTown
{
    private const int Homes = 62;
    private const int IntervalMinutes = 15;
    private const int IntervalsPerHour = 4;
    private const decimal BatteryKwh = 13.5m;
    private const double ChpKw = 20;

    private static readonly Coordinates Barcelona = new(Latitude: 41.4, Longitude: 2.2);

    // The rated power of each home's panels, repeated from home to home.
    private static readonly double[] RoofKw = [5, 10, 0, 15, 5, 10, 0, 5];

    /// <summary>When a home's CHP unit runs. Each shift has about eight hours in which there is little sun.</summary>
    private enum ChpShift
    {
        /// <summary>The home has no unit.</summary>
        None,

        DawnAndEvening,
        Night,
    }

    /// <summary>Seven homes, two of them with a CHP unit when there is no self-consumption.</summary>
    public static string[] Cartel { get; } = [.. Enumerable.Range(start: 8, count: 7).Select(IdOf)];

    /// <param name="seed">The same seed gives the same households.</param>
    /// <param name="selfConsumption">Whether homes first use their own energy. If not, more have a CHP unit.</param>
    public static Community Create(int seed, bool selfConsumption)
    {
        var timeline = SampleCommunity.Days(new DateOnly(2025, 7, 15), days: 1, IntervalMinutes);
        var random = new Random(seed);
        var sky = Sky.Clear(timeline, Barcelona);

        var members = new List<Member>();
        var consumption = new List<SampleMeter>();
        var generation = new List<SampleMeter>();
        foreach (var home in Enumerable.Range(0, Homes))
        {
            var id = IdOf(home);
            var household = new Household(random.Fork());
            var battery = new Battery { CapacityKwh = BatteryKwh };

            members.Add(new Member { Id = id, Battery = battery });
            consumption.Add(new SampleMeter(id, () => household.Use(timeline)));
            generation.Add(new SampleMeter(id, () => GeneratedKwh(home, sky, ShiftOf(home, selfConsumption))));
        }

        return new Community
        {
            Name = "62 households in Barcelona",
            Timeline = timeline,
            BuyPrice = Tariff.Flat(SampleCommunity.BuyPrice),
            SellPrice = Tariff.Flat(SampleCommunity.SellPrice),
            Members = [.. members],
            Consumption = SampleMeter.Read(consumption, timeline),
            Generation = SampleMeter.Read(generation, timeline),
        };
    }

    private static string IdOf(int home) => SampleCommunity.HomeId(home, Homes);

    /// <summary>The homes with a unit are a free choice, but 8 and 12 must be in the <see cref="Cartel"/>.</summary>
    private static ChpShift ShiftOf(int home, bool selfConsumption) =>
        home switch
        {
            0 or 31 => ChpShift.DawnAndEvening,
            8 when !selfConsumption => ChpShift.DawnAndEvening,
            12 or 43 when !selfConsumption => ChpShift.Night,
            _ => ChpShift.None,
        };

    /// <summary>What a home's panels and its CHP unit give together in each interval.</summary>
    private static double[] GeneratedKwh(int home, Sky sky, ChpShift shift)
    {
        var kwh = sky.Yield(RoofKw[home % RoofKw.Length]);
        for (var interval = 0; interval < kwh.Length; interval++)
        {
            if (Runs(shift, hour: interval / IntervalsPerHour))
                kwh[interval] += ChpKw / IntervalsPerHour;
        }

        return kwh;
    }

    private static bool Runs(ChpShift shift, int hour) =>
        shift switch
        {
            ChpShift.DawnAndEvening => hour is (>= 4 and < 7) or (>= 18 and < 23),
            ChpShift.Night => hour is < 6 or >= 22,
            _ => false,
        };
}
