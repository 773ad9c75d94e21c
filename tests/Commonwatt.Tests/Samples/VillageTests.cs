namespace Commonwatt.Tests;

/// <summary>The sample village looks like a real one, and the command "new" writes it.</summary>
public class VillageTests
{
    private const int Homes = 12;
    private const int NightHour = 3;

    private static readonly Range MorningHours = 6..11;
    private static readonly Range EveningHours = 18..23;

    private static readonly Community Year = YearOf(seed: 1);

    // For each home, the kWh of the whole year by hour of the day.
    private static readonly List<decimal[]> UseByHour =
    [
        .. Year.MemberIds.Select(id => KwhBy(time => time.Hour, Year.Consumption, id)),
    ];

    [Fact]
    public void Homes_use_as_much_in_a_year_as_real_ones() =>
        Assert.All(UseByHour, kwh => Assert.InRange(kwh.Sum(), 1200, 6500));

    [Fact]
    public void Homes_use_over_twice_as_much_in_the_morning_and_in_the_evening_as_at_night()
    {
        foreach (var kwh in UseByHour)
        {
            Assert.True(kwh[MorningHours].Max() > 2 * kwh[NightHour]);
            Assert.True(kwh[EveningHours].Max() > 2 * kwh[NightHour]);
        }
    }

    [Fact]
    public void Homes_have_their_evening_peak_at_hours_of_their_own()
    {
        var peakHours = UseByHour.Select(kwh => Array.IndexOf(kwh, kwh[EveningHours].Max()));

        Assert.True(peakHours.Distinct().Count() >= 3);
    }

    [Fact]
    public void The_roof_yields_as_much_per_kW_as_panels_near_Madrid()
    {
        const decimal RoofKw = 0.8m * Homes;

        var kwh = RoofKwhBy(time => time.Month).Sum();

        Assert.InRange(kwh / RoofKw, 1300, 1800);
    }

    [Fact]
    public void The_roof_yields_far_more_in_July_than_in_December()
    {
        var months = RoofKwhBy(time => time.Month);

        var july = months[6];
        var december = months[11];
        Assert.True(july > 1.5m * december);
    }

    [Fact]
    public void Clouds_make_some_days_of_April_much_darker_than_others()
    {
        var april = RoofKwhBy(time => time.DayOfYear)[90..120];

        Assert.True(april.Min() < 0.6m * april.Max());
    }

    [Fact]
    public void The_roof_yields_nothing_at_two_in_the_night() => Assert.Equal(0, RoofKwhBy(time => time.Hour)[2]);

    [Fact]
    public void Another_seed_gives_another_village()
    {
        var other = YearOf(seed: 2);

        Assert.NotEqual(Year.Settle("price-based").Cost, other.Settle("price-based").Cost);
    }

    [Fact]
    public void New_writes_the_community_that_the_seed_gives()
    {
        using var scratch = new Scratch();

        Scratch.Command("new", scratch.Root, "--members", $"{Homes}", "--seed", "1").Succeeds();

        var expected = Year.Settle("price-based").Bills.Select(bill => bill.Exact);
        Assert.Equal(expected, scratch.Settle().Bills.Select(bill => bill.Exact));
    }

    [Fact]
    public void New_leaves_a_folder_with_files_alone()
    {
        using var scratch = new Scratch().With("notes.txt", "mine");

        var outcome = Scratch.Command("new", scratch.Root);

        outcome.Refuses("not empty");
    }

    private static Community YearOf(int seed) => Village.Create(Homes, days: 365, minutes: 60, seed);

    private static decimal[] RoofKwhBy(Func<DateTimeOffset, int> partOfTime) =>
        KwhBy(partOfTime, Year.Generation, "roof");

    /// <summary>A meter's kWh, added up by a part of the local time, such as the hour or the month, in order.</summary>
    private static decimal[] KwhBy(Func<DateTimeOffset, int> partOfTime, Readings readings, string id)
    {
        var column = readings.Ids.ToList().IndexOf(id);

        var sums = new SortedDictionary<int, decimal>();
        for (var interval = 0; interval < Year.Timeline.Count; interval++)
        {
            var part = partOfTime(Year.Timeline.StartOf(interval));
            sums[part] = sums.GetValueOrDefault(part) + readings[interval][column].Kwh;
        }

        return [.. sums.Values];
    }
}
