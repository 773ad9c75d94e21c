namespace Commonwatt.Tests;

public class VillageTests
{
    private static readonly Community Year = Village.Create(members: 12, days: 365, minutes: 60, seed: 1);

    [Fact]
    public void Homes_use_what_homes_do_and_peak_in_the_morning_and_evening_at_hours_of_their_own()
    {
        var days = Year.MemberIds.Select(id => Sum(Year.Consumption, id, time => time.Hour)).ToList();
        Assert.All(days, day => Assert.InRange(day.Sum(), 1200, 6500));
        Assert.All(days, day => Assert.True(Math.Min(day[6..11].Max(), day[18..23].Max()) > 2 * day[3]));
        Assert.True(days.Select(day => Array.IndexOf(day, day[18..23].Max())).Distinct().Count() >= 3);
    }

    [Fact]
    public void The_roof_yields_what_panels_near_Madrid_do_with_seasons_and_clouds()
    {
        var (months, days) = (
            Sum(Year.Generation, "roof", time => time.Month),
            Sum(Year.Generation, "roof", time => time.DayOfYear)
        );
        Assert.InRange(months.Sum() / (0.8m * 12), 1300, 1800);
        Assert.True(months[6] > 1.5m * months[11]);
        Assert.True(days[90..120].Min() < 0.6m * days[90..120].Max());
        Assert.Equal(0, Sum(Year.Generation, "roof", time => time.Hour)[2]);
    }

    [Fact]
    public void New_writes_the_community_that_the_seed_gives()
    {
        using var scratch = new Scratch();
        Scratch.Command("new", scratch.Root, "--members", "12", "--seed", "1").Succeeds();
        Assert.Equal(
            Year.Settle("price-based").Bills.Select(bill => bill.Exact),
            scratch.Settle().Bills.Select(bill => bill.Exact)
        );
        Assert.NotEqual(scratch.Settle().Cost, Village.Create(12, 365, 60, seed: 2).Settle("price-based").Cost);
    }

    [Fact]
    public void New_leaves_a_folder_with_files_alone()
    {
        using var scratch = new Scratch().With("notes.txt", "mine");
        Scratch.Command("new", scratch.Root).Refuses("not empty");
    }

    private static decimal[] Sum(Readings readings, string id, Func<DateTimeOffset, int> group) =>
        [
            .. Enumerable
                .Range(0, Year.Timeline.Count)
                .GroupBy(interval => group(Year.Timeline.StartOf(interval)))
                .OrderBy(intervals => intervals.Key)
                .Select(intervals =>
                    intervals.Sum(interval => readings[interval][readings.Ids.ToList().IndexOf(id)].Kwh)
                ),
        ];
}
