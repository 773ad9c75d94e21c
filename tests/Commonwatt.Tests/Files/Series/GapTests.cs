namespace Commonwatt.Tests;

/// <summary>What counts as a gap in the readings, and what each rule for gaps does about one.</summary>
public class GapTests
{
    [Fact]
    public void A_gap_is_skipped_with_a_warning_that_says_when()
    {
        using var scratch = ThreeWeeksWithAGap();

        var warnings = scratch.Settle("market.design=no-trade").Warnings;

        var ofGap = Assert.Single(warnings, warning => warning.Contains("no reading"));
        Assert.Contains("from 2025-06-10T10:00+02:00 to 2025-06-10T12:00+02:00", ofGap);
    }

    [Fact]
    public void A_reading_of_zero_is_no_gap()
    {
        using var scratch = BareCase.WithConsumption(["start,a", "2025-06-01T12:00,0", "2025-06-01T13:00,1"]);

        var gaps = CaseFolder.Load(scratch.Root).Community.Gaps;

        Assert.Empty(gaps);
    }

    [Fact]
    public void A_gap_is_estimated_from_the_same_weekday_on_request()
    {
        const int ElevenOnTheTenth = 9 * 24 + 11;
        using var scratch = ThreeWeeksWithAGap();

        var settlement = scratch.Settle("data.gaps=estimate");

        // The 3rd and the 17th are the other Tuesdays.
        Assert.Equal((3 * 3 + 17 * 17) / 2m, settlement.Intervals[ElevenOnTheTenth].Consumed.Kwh);
    }

    [Fact]
    public void A_gap_is_refused_on_request()
    {
        using var scratch = ThreeWeeksWithAGap();

        scratch.Run("--set", "data.gaps=refuse").Refuses("2025-06-10T10:00+02:00", "data.gaps");
    }

    [Fact]
    public void Only_a_members_own_days_count()
    {
        using var scratch = TwoDaysOfComingAndGoing();

        var settlement = scratch.Settle();

        Assert.Equal([48, 24, 0], settlement.Each(bill => bill.ConsumedKwh));
    }

    [Fact]
    public void A_member_who_has_left_lacks_no_readings()
    {
        using var scratch = TwoDaysOfComingAndGoing();

        var settlement = scratch.Settle();

        Assert.Empty(settlement.Warnings);
    }

    [Fact]
    public void A_plant_is_shared_among_those_present()
    {
        using var scratch = TwoDaysOfComingAndGoing();

        var settlement = scratch.Settle();

        // The roof gives 96 kWh a day. On the first day a has it all, and on the second a quarter.
        Assert.Equal([96 + 24, 72, 0], settlement.Each(bill => bill.GeneratedKwh));
    }

    /// <summary>Of the two days, a is there for both and b for the second. c has left, and has no readings.</summary>
    private static Scratch TwoDaysOfComingAndGoing()
    {
        var scratch = BareCase.WithConsumption(["start,a,b,c", .. HoursOf15And16June("1,1,")]).WithRoofPlant();
        scratch.WithLines("generation.csv", ["start,roof", .. HoursOf15And16June("4")]);
        scratch.WithLines("members.csv", "id,share,joins,leaves", "a,1,,", "b,3,16/06/2025,", "c,4,,2025-05-31");
        return scratch;
    }

    /// <summary>
    /// Each hour of 1 to 21 June uses the square of its day's number, but the very first uses nothing, and 10:00 to
    /// 12:00 on the 10th is missing.
    /// </summary>
    private static Scratch ThreeWeeksWithAGap()
    {
        var lines = new List<string> { "start,a" };
        for (var hour = 0; hour < 21 * 24; hour++)
        {
            var start = new DateTime(2025, 6, 1).AddHours(hour);
            if (start is { Day: 10, Hour: 10 or 11 })
                continue;

            var kwh = hour == 0 ? 0 : start.Day * start.Day;
            lines.Add($"{start:yyyy-MM-ddTHH:mm},{kwh}");
        }

        return BareCase.WithConsumption(lines);
    }

    private static IEnumerable<string> HoursOf15And16June(string cells) =>
        Enumerable.Range(0, 48).Select(hour => $"{new DateTime(2025, 6, 15).AddHours(hour):yyyy-MM-ddTHH:mm},{cells}");
}
