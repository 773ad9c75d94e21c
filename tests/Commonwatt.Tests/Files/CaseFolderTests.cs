namespace Commonwatt.Tests;

public class CaseFolderTests
{
    [Fact]
    public void Without_a_members_file_each_column_is_a_member()
    {
        using var scratch = Scratch.SmallCase().Without("members.csv");
        Assert.Equal(
            [("a", 0.20m), ("b", 0.20m)],
            scratch.Settle().Bills.Select(bill => (bill.Member.Id, bill.Savings))
        );
    }

    [Fact]
    public void Every_column_of_the_members_file_reaches_the_bill()
    {
        using var scratch = Scratch
            .SmallCase()
            .With(
                "community.toml",
                Scratch.Settings + "[[plants]]\nid = \"roof\"\ncost = 0.01\n[[plants]]\nid = \"barn\"\nscale = 0.5"
            )
            .With(
                "members.csv",
                """
                id,name,share,share_barn,buy_price,sell_price,buy_factor,sell_factor,battery_kwh,battery_kw,battery_start,battery_efficiency
                a,Bakery,1,0,peak,,2,,,,,
                b,,3,,,0.2,,0.5,4,1,0.5,0.9
                """
            )
            .With("generation.csv", "start,roof,barn\n2025-06-01T12:00,8,4\n2025-06-01T13:00,0,0\n")
            .With("prices.csv", "start,peak,note\n2025-06-01T12:00,0.5,sunny\n2025-06-01T13:00,0.25,\n");
        var settlement = scratch.Settle("market.design=no-trade");

        // a gets 2 kWh, and buys 1 at 1.00 and 1 at 0.50. b gets 6 + 2, uses 1, stores 1 and sells 6 at 0.10.
        Assert.Equal([1.50m + 0.02m, -0.60m + 0.06m], settlement.Each(bill => bill.Cost));
        Assert.Equal([2.9m, 1.9m], settlement.Intervals.Select(interval => interval.Stored.Kwh));
        Assert.Equal("Bakery", settlement.Bills[0].Member.Name);
    }

    [Theory]
    [InlineData("plants.roof.scale=3")]
    [InlineData("plants.0.scale=3")]
    [InlineData("plants.scale=3")]
    public void A_plant_can_be_resized_by_id_by_number_or_with_all(string setting)
    {
        using var scratch = Scratch
            .SmallCase()
            .With("community.toml", Scratch.Settings + "[[plants]]\nid = \"roof\"")
            .With("generation.csv", "start,roof\n2025-06-01T12:00,2\n2025-06-01T13:00,0\n");
        Assert.Equal(6, scratch.Settle(setting).GeneratedKwh);
    }

    [Theory]
    [InlineData("01:30 02:00 02:30 02:00 02:30 03:00", "1 2 3 4 5 6")]
    [InlineData("01:30 02:00 02:00 02:30 02:30 03:00", "1 2 4 3 5 6")]
    [InlineData("03:00 02:30 02:00 02:30 02:00 01:30", "6 5 4 3 2 1")]
    public void The_hour_that_repeats_is_read_in_file_order(string times, string expected)
    {
        using var scratch = new Scratch()
            .With("community.toml", Scratch.Settings)
            .With(
                "consumption.csv",
                "start,a\n" + string.Concat(times.Split(' ').Select((time, i) => $"2025-10-26T{time},{i + 1}\n"))
            );
        Assert.Equal(expected, string.Join(' ', scratch.Settle().Intervals.Select(interval => interval.Consumed)));
    }

    [Fact]
    public void A_member_without_a_reading_does_not_trade_and_is_warned_of_once()
    {
        using var scratch = Scratch
            .SmallCase()
            .With("consumption.csv", "start,a,b\n2025-06-01T12:00,3,\n2025-06-01T13:00,0,\n");
        var settlement = scratch.Settle();
        Assert.Equal((0m, 3m), (settlement.TradedKwh, settlement.Bills[1].SoldGridKwh));
        Assert.Contains(
            "\"b\" from 2025-06-01T12:00+02:00 to 2025-06-01T14:00+02:00",
            Assert.Single(settlement.Warnings)
        );
    }
}
