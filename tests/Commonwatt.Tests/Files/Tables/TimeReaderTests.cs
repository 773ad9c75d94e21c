namespace Commonwatt.Tests;

/// <summary>How a table's dates and times are read, and what settles the order of day and month.</summary>
public class TimeReaderTests
{
    private const string AmbiguousTable = "start;a\n01/02/2025 00:00;1";

    [Theory]
    [InlineData("2025-06-03 14:05:00")]
    [InlineData("2025/6/3 14:05")]
    [InlineData("3.6.25 14.05")]
    [InlineData("3-Jun-25 2:05 pm")]
    [InlineData("Tuesday, June 3rd, 2025 at 2:05 PM")]
    [InlineData("3 de junio de 2025 14:05")]
    [InlineData("3 juin 2025 14h05")]
    [InlineData("20250603T1405")]
    [InlineData("2025-06-03T12:04:59.999Z")]
    [InlineData("2025-06-03T17:35+0530")]
    [InlineData("45811.58681")] // A spreadsheet's days since 1900.
    [InlineData("1748952300")] // Unix time.
    public void A_time_may_be_spelt_in_many_ways(string time)
    {
        var settlement = BareCase.SettleConsumption($"start;a\n{time};1");

        Assert.Equal("2025-06-03T14:05+02:00", settlement.Community.Timeline.Label(0));
    }

    [Fact]
    public void Days_that_follow_each_other_settle_the_date_order()
    {
        using var scratch = BareCase.WithConsumption(
            "start,a",
            "02/01/2025 22:00,1",
            "02/01/2025 23:00,1",
            "02/02/2025 00:00,1"
        );

        // With the day first, a month would be missing between the last two rows.
        Assert.Equal(2, scratch.Settle().FirstDay.Month);
    }

    [Fact]
    public void A_date_that_stays_ambiguous_names_the_setting_that_decides()
    {
        var refusal = Assert.Throws<InputException>(() => BareCase.SettleConsumption(AmbiguousTable));

        Assert.Contains("data.date_order", refusal.Message);
    }

    [Theory]
    [InlineData("day-first", 2)]
    [InlineData("MDY", 1)]
    public void The_setting_decides_a_date_that_stays_ambiguous(string order, int month)
    {
        var settlement = BareCase.SettleConsumption(AmbiguousTable, $"data.date_order={order}");

        Assert.Equal(month, settlement.FirstDay.Month);
        Assert.Equal(1, settlement.ConsumedKwh);
    }
}
