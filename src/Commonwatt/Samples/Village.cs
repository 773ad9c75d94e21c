namespace Commonwatt;

/// <summary>
/// A seeded community: homes, rooftop panels on a third of them, a few batteries and a shared roof.
/// </summary>
internal static class Village
{
    /// <summary>The id of the plant that all members share.</summary>
    public const string RoofId = "roof";

    private const double RoofKwPerMember = 0.8;

    // A single day is best shown in spring. Only a case of so many days or more starts with the year.
    private const int DaysOfLongCase = 200;

    // When the clocks go back, a case gains an hour, which has at most so many intervals.
    private const int MostIntervalsInHour = 60;

    // One for what it consumes, and at most one for what it generates.
    private const int MetersPerMember = 2;

    /// <param name="members">The number of homes.</param>
    /// <param name="days">How many days have readings.</param>
    /// <param name="minutes">The length of an interval.</param>
    /// <param name="seed">The same seed gives the same village.</param>
    /// <param name="site">Where it lies. By default that is near Madrid.</param>
    /// <exception cref="InputException">It would have too many intervals or readings.</exception>
    public static Community Create(int members, int days, int minutes, int seed, Site? site = null)
    {
        CheckSize(members, days, minutes);
        site ??= SampleCommunity.Madrid;

        var firstDay = days < DaysOfLongCase ? new DateOnly(2025, 5, 1) : new DateOnly(2025, 1, 1);
        var timeline = SampleCommunity.Days(firstDay, days, minutes, site.Zone);

        var random = new Random(seed);
        var sky = Sky.WithClouds(timeline, site.Coordinates, random.Fork());
        var homes = new List<Home>();
        for (var index = 0; index < members; index++)
            homes.Add(DrawHome(index, SampleCommunity.HomeId(index, members), random.Fork()));

        return new Community
        {
            Name = "Sample village",
            Timeline = timeline,
            BuyPrice = Tariff.Flat(SampleCommunity.BuyPrice),
            SellPrice = Tariff.Flat(SampleCommunity.SellPrice),
            Members = [.. homes.Select(home => home.Member)],
            Plants = [new Plant { Id = RoofId }],
            Consumption = Consumption(homes, timeline),
            Generation = Generation(homes, sky, timeline),
        };
    }

    private static void CheckSize(int members, int days, int minutes)
    {
        var intervals = TimeSpan.MinutesPerDay * days / minutes;
        var readings = MetersPerMember * intervals * members;
        if (intervals + MostIntervalsInHour <= Limits.Intervals && readings <= Limits.Readings)
            return;

        throw new InputException(
            $"That would pass the limit of {Limits.Intervals} intervals or {Limits.Readings} readings. "
                + "Ask for fewer members or days, or longer intervals."
        );
    }

    private static Home DrawHome(int index, string id, Random random)
    {
        // Every third home has panels, and every third of those has a battery too.
        var hasPanels = index % 3 == 1;
        var hasBattery = index % 9 == 4;

        var member = new Member
        {
            Id = id,
            Share = random.Next(1, 4),
            BuyFactor = DrawBuyFactor(random),
            Battery = hasBattery ? HomeBattery() : null,
        };
        var household = new Household(random.Fork());
        var peakKw = hasPanels ? random.Between(2.5, 5) : 0;
        var azimuthDegrees = random.Between(-45, 45);
        return new Home(member, household, peakKw, azimuthDegrees);
    }

    /// <summary>A home's own contract costs from 0.90 to 1.10 times the community's price, in steps of 0.05.</summary>
    private static decimal DrawBuyFactor(Random random) => random.Next(18, 23) * 0.05m;

    private static Battery HomeBattery() =>
        new()
        {
            CapacityKwh = 5,
            PowerKw = 2.5m,
            Efficiency = 0.9m,
        };

    private static Readings Consumption(List<Home> homes, Timeline timeline)
    {
        var meters = homes.ConvertAll(home => new SampleMeter(home.Member.Id, () => home.Household.Use(timeline)));
        return SampleMeter.Read(meters, timeline);
    }

    private static Readings Generation(List<Home> homes, Sky sky, Timeline timeline)
    {
        var meters = new List<SampleMeter>();
        foreach (var home in homes.Where(home => home.PeakKw > 0))
            meters.Add(new SampleMeter(home.Member.Id, () => sky.Yield(home.PeakKw, home.AzimuthDegrees)));
        meters.Add(new SampleMeter(RoofId, () => sky.Yield(RoofKwPerMember * homes.Count)));

        return SampleMeter.Read(meters, timeline);
    }

    /// <summary>A member, with what its readings are made from.</summary>
    /// <param name="Member">Its id and terms.</param>
    /// <param name="Household">Its habits.</param>
    /// <param name="PeakKw">The rated power of its panels, or zero if it has none.</param>
    /// <param name="AzimuthDegrees">How far west of south its roof faces.</param>
    private sealed record Home(Member Member, Household Household, double PeakKw, double AzimuthDegrees);
}
