using System.Globalization;
using NodaTime;

namespace Commonwatt;

/// <summary>A seeded community near Madrid: homes, rooftop panels on a third of them, a few batteries and a shared roof.</summary>
internal static class Village
{
    private const double Latitude = 40.4,
        Longitude = -3.7,
        RoofKwPerMember = 0.8;

    public static Community Create(int members, int days, int minutes, int seed)
    {
        var intervals = 1440L * days / minutes;
        if (intervals + 60 > Limits.Intervals || 2 * intervals * members > Limits.Readings)
        {
            throw new InputException(
                $"That would pass the limit of {Limits.Intervals} intervals or {Limits.Readings} readings. Ask for fewer members or days, or longer intervals."
            );
        }

        // A single day is best shown in spring; only a long case needs to start with the year.
        var timeline = LocalDays(new DateOnly(2025, days < 200 ? 5 : 1, 1), days, minutes, "Europe/Madrid");
        var random = new Random(seed);
        var sky = new Sky(timeline, Latitude, Longitude, random.Fork());
        var homes = Enumerable.Range(0, members).Select(i => Home(i, Id("home", i, members), random.Fork())).ToList();
        return new Community
        {
            Name = "Sample village",
            Timeline = timeline,
            BuyPrice = Tariff.Flat(0.22m),
            SellPrice = Tariff.Flat(0.06m),
            Members = [.. homes.Select(home => home.Member)],
            Plants = [new Plant { Id = "roof" }],
            Consumption = Metered(
                timeline,
                [.. homes.Select(home => (home.Member.Id, (Func<double[]>)(() => home.Household.Use(timeline))))]
            ),
            Generation = Metered(
                timeline,
                [
                    .. homes
                        .Where(home => home.PeakKw > 0)
                        .Select(home => (home.Member.Id, (Func<double[]>)(() => sky.Yield(home.PeakKw, home.Azimuth)))),
                    ("roof", () => sky.Yield(RoofKwPerMember * members)),
                ]
            ),
        };
    }

    public static Timeline LocalDays(DateOnly first, int days, int minutes, string timeZone)
    {
        var zone = DateTimeZoneProviders.Tzdb[timeZone];
        var (start, end) = (Timeline.StartOfDay(first, zone), Timeline.StartOfDay(first.AddDays(days), zone));
        return new Timeline(start, 60 * minutes, (int)((end - start) / (60 * minutes)), zone);
    }

    /// <summary>An id with enough leading zeros to sort by number.</summary>
    public static string Id(string prefix, int index, int count) =>
        prefix
        + (index + 1)
            .ToString(CultureInfo.InvariantCulture)
            .PadLeft(Math.Max(2, count.ToString(CultureInfo.InvariantCulture).Length), '0');

    /// <summary>Readings to the watt-hour, as a meter gives them. Columns are made one at a time, to save memory.</summary>
    public static Readings Metered(Timeline timeline, IReadOnlyList<(string Id, Func<double[]> Kwh)> columns)
    {
        var rows = new IntervalRows(columns.Count, timeline.Count);
        for (var column = 0; column < columns.Count; column++)
        {
            foreach (var (interval, kwh) in columns[column].Kwh().Index())
                rows[interval][column] = 1000 * (long)Math.Round(1000 * kwh);
        }

        return new Readings([.. columns.Select(column => column.Id)], rows);
    }

    private static (Member Member, Household Household, double PeakKw, double Azimuth) Home(
        int index,
        string id,
        Random random
    )
    {
        var member = new Member
        {
            Id = id,
            Share = random.Next(1, 4),
            BuyFactor = random.Next(18, 23) * 0.05m,
            Battery =
                index % 9 == 4
                    ? new Battery
                    {
                        CapacityKwh = 5,
                        PowerKw = 2.5m,
                        Efficiency = 0.9m,
                    }
                    : null,
        };
        return (
            member,
            new Household(random.Fork()),
            index % 3 == 1 ? random.Between(2.5, 5) : 0,
            random.Between(-45, 45)
        );
    }
}
