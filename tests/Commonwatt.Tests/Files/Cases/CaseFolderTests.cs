namespace Commonwatt.Tests;

/// <summary>
/// What a case's files say reaches its settlement. The expected values are worked out on paper, at the grid prices of
/// <see cref="Scratch.Settings"/>: 0.30 to buy and 0.10 to sell.
/// </summary>
public class CaseFolderTests
{
    [Fact]
    public void Without_a_members_file_each_column_is_a_member()
    {
        using var scratch = Scratch.SmallCase().Without("members.csv");

        var bills = scratch.Settle().Bills;

        // b sells a 2 kWh at 0.20, which is 0.10 better than the grid for each of them.
        Assert.Equal([("a", 0.20m), ("b", 0.20m)], bills.Select(bill => (bill.Member.Id, bill.Savings)));
    }

    [Fact]
    public void Members_shares_prices_and_factors_reach_their_bills()
    {
        using var scratch = CaseWithDetailedMembers();

        var settlement = scratch.Settle("market.design=no-trade");

        // a gets 2 kWh from the roof, and buys 1 at 1.00 and 1 at 0.50. It pays 0.01 for each kWh from the roof.
        // b gets 6 from the roof and 2 from the barn. It uses 1, stores 1 and sells 6 at 0.10.
        Assert.Equal([1.50m + 0.02m, -0.60m + 0.06m], settlement.Each(bill => bill.Cost));
    }

    [Fact]
    public void A_members_battery_has_the_size_start_and_efficiency_of_its_row()
    {
        using var scratch = CaseWithDetailedMembers();

        var settlement = scratch.Settle("market.design=no-trade");

        // It starts with half of 4 kWh, keeps 0.9 of the 1 kWh that its power lets in, and then gives 1 kWh.
        Assert.Equal([2.9m, 1.9m], settlement.Intervals.Select(interval => interval.Stored.Kwh));
    }

    [Fact]
    public void A_members_name_reaches_its_bill()
    {
        using var scratch = CaseWithDetailedMembers();

        var settlement = scratch.Settle("market.design=no-trade");

        Assert.Equal("Bakery", settlement.Bills[0].Member.Name);
    }

    [Theory]
    [InlineData("plants.roof.scale=3")]
    [InlineData("plants.0.scale=3")]
    [InlineData("plants.scale=3")]
    public void A_plant_can_be_resized_by_its_id_by_its_number_or_with_all_plants(string setting)
    {
        using var scratch = Scratch
            .SmallCase()
            .With("community.toml", Scratch.Settings + "[[plants]]\nid = \"roof\"")
            .With("generation.csv", "start,roof\n2025-06-01T12:00,2\n2025-06-01T13:00,0\n");

        var settlement = scratch.Settle(setting);

        Assert.Equal(3 * 2, settlement.GeneratedKwh);
    }

    /// <summary>
    /// On this day, Madrid has the hour from 02:00 twice. Each row's reading is its number in the file, so the readings
    /// in the order of time show where the rows went.
    /// </summary>
    [Theory]
    [InlineData("01:30 02:00 02:30 02:00 02:30 03:00", "1 2 3 4 5 6")]
    [InlineData("01:30 02:00 02:00 02:30 02:30 03:00", "1 2 4 3 5 6")]
    [InlineData("03:00 02:30 02:00 02:30 02:00 01:30", "6 5 4 3 2 1")]
    public void The_hour_that_repeats_is_read_in_file_order(string timesInFile, string rowsInTimeOrder)
    {
        var rows = timesInFile.Split(' ').Select((time, index) => $"2025-10-26T{time},{index + 1}\n");
        using var scratch = new Scratch()
            .With("community.toml", Scratch.Settings)
            .With("consumption.csv", "start,a\n" + string.Concat(rows));

        var readings = scratch.Settle().Intervals.Select(interval => interval.Consumed);

        Assert.Equal(rowsInTimeOrder, string.Join(' ', readings));
    }

    [Fact]
    public void A_member_without_a_reading_does_not_trade()
    {
        using var scratch = CaseWithoutConsumptionOfB();

        var settlement = scratch.Settle();

        // b's 3 kWh all go to the grid, although a could use them.
        Assert.Equal(0, settlement.TradedKwh);
        Assert.Equal(3, settlement.Bills[1].SoldGridKwh);
    }

    [Fact]
    public void Readings_that_are_missing_one_after_another_get_one_warning()
    {
        using var scratch = CaseWithoutConsumptionOfB();

        var warnings = scratch.Settle().Warnings;

        Assert.Contains("\"b\" from 2025-06-01T12:00+02:00 to 2025-06-01T14:00+02:00", Assert.Single(warnings));
    }

    /// <summary>
    /// The small case with two plants. a has a quarter of the roof, none of the barn, and twice the price "peak". b has
    /// the rest of both, sells at half of 0.20, and has a battery.
    /// </summary>
    private static Scratch CaseWithDetailedMembers()
    {
        const string Plants = "[[plants]]\nid = \"roof\"\ncost = 0.01\n[[plants]]\nid = \"barn\"\nscale = 0.5";
        const string Members =
            "id,name,share,share_barn,buy_price,sell_price,buy_factor,sell_factor,"
            + "battery_kwh,battery_kw,battery_start,battery_efficiency\n"
            + "a,Bakery,1,0,peak,,2,,,,,\n"
            + "b,,3,,,0.2,,0.5,4,1,0.5,0.9";

        return Scratch
            .SmallCase()
            .With("community.toml", Scratch.Settings + Plants)
            .With("members.csv", Members)
            .With("generation.csv", "start,roof,barn\n2025-06-01T12:00,8,4\n2025-06-01T13:00,0,0\n")
            .With("prices.csv", "start,peak,note\n2025-06-01T12:00,0.5,sunny\n2025-06-01T13:00,0.25,\n");
    }

    private static Scratch CaseWithoutConsumptionOfB() =>
        Scratch.SmallCase().With("consumption.csv", "start,a,b\n2025-06-01T12:00,3,\n2025-06-01T13:00,0,\n");
}
