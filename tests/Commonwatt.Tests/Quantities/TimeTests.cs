using System.Globalization;

namespace Commonwatt.Tests;

/// <summary>Local days, and times as result files show them.</summary>
public class TimeTests
{
    [Theory]
    [InlineData("2025-03-30T03:00+02:00")]
    [InlineData("2025-01-01T00:00+00:00")]
    [InlineData("1999-12-31T23:59:07-03:30")]
    public void A_time_is_written_with_its_offset_and_with_seconds_only_if_it_has_any(string text)
    {
        var time = DateTimeOffset.Parse(text, CultureInfo.InvariantCulture);

        var written = IsoText.Of(time);

        Assert.Equal(text, written);
    }

    [Theory]
    [InlineData("2025-03-30", 92)]
    [InlineData("2025-06-01", 96)]
    [InlineData("2025-10-26", 100)]
    public void A_local_day_has_as_many_quarter_hours_as_the_clock_gives_it(string day, int quarterHours)
    {
        var newYear = new DateTimeOffset(2025, 1, 1, 0, 0, 0, TimeSpan.FromHours(1));
        var year = new Timeline(newYear, TimeSpan.FromMinutes(15), 365 * 96, "Europe/Madrid");
        var date = DateOnly.Parse(day, CultureInfo.InvariantCulture);

        var period = year.Days(date, date);

        Assert.Equal(quarterHours, period.Count);
    }
}
