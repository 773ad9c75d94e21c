namespace Commonwatt.Tests;

/// <summary>Tariffs replace a design's price, and add lines to the statements.</summary>
public class TariffTests
{
    private const string Standard = "[tariffs.standard]\nbuy_price = 0.12\nsell_price = 0.09\n";

    [Theory]
    [InlineData("dynamic-key")]
    [InlineData("price-based")]
    [InlineData("merit-order")]
    [InlineData("negotiated")]
    [InlineData("bill-sharing")]
    public void The_community_keeps_the_difference_between_the_two_prices(string design)
    {
        using var scratch = HundredKwhShared(Standard);

        scratch.Run("--design", design).Succeeds();

        var bills = scratch.Rows("bills.csv");
        Assert.Equal(12, bills[0]["local_paid"]);
        Assert.Equal(9, bills[1]["local_received"]);
        Assert.Equal(3, (decimal)scratch.Summary()["community"]["margin"]);
    }

    [Fact]
    public void A_side_without_a_price_in_the_tariff_keeps_the_designs()
    {
        using var scratch = HundredKwhShared("[tariffs.standard]\nbuy_price = 0.12");

        var settlement = scratch.Settle();

        Assert.Equal([12, -15], settlement.Each(bill => bill.Cost));
        Assert.Equal(-3, settlement.Margin);
    }

    [Fact]
    public void A_member_may_have_another_tariff_from_a_day_on()
    {
        using var scratch = HundredKwhShared(Standard, "[tariffs.social]\nbuy_price = 0.02")
            .WithLines("members.csv", "id,from,tariff", "a,,", "b,,", "a,2025-06-30,Social");

        Assert.Equal(40 * 0.12m + 60 * 0.02m, scratch.Settle().Bills[0].LocalPaid);
    }

    [Fact]
    public void Local_energy_is_spread_over_a_members_meters_by_their_import_in_each_interval()
    {
        using var scratch = PaperCase
            .Under("dynamic-key", Standard, "[tariffs.heat]\nbuy_price = 0.04")
            .WithHours("consumption.csv", "house,pump", "30,10", "0,50")
            .WithHours("generation.csv", "b", "20", "10")
            .WithLines("members.csv", "id", "a", "b")
            .WithLines("meters.csv", "meter,member,tariff", "house,a,", "pump,a,heat");

        // The house gets 15 kWh, and the pump 5 and 10.
        Assert.Equal(15 * 0.12m + 15 * 0.04m, scratch.Settle().Bills[0].LocalPaid);
    }

    [Theory]
    [InlineData("members.csv", "id,tariff\na,socail\nb,")]
    [InlineData("meters.csv", "meter,member,tariff\na,a,socail")]
    public void An_unknown_tariff_is_refused_with_its_place_and_the_nearest_name(string file, string text)
    {
        using var scratch = HundredKwhShared("[tariffs.social]\nbuy_price = 0.02").With(file, text);

        scratch.Run().Refuses(file, "socail", "social");
    }

    [Theory]
    [InlineData("[tariffs.standart]", "call it \"standard\"")]
    [InlineData("[tariff.standard]", "[tariffs.standard]")]
    public void A_slip_in_naming_the_standard_tariff_is_refused(string heading, string advice)
    {
        using var scratch = HundredKwhShared(heading, "buy_price = 0.12");

        scratch.Run().Refuses("community.toml", advice);
    }

    [Theory]
    [InlineData("[tariffs.social]\nbuy_price = 0.02", "nobody is on the tariff \"social\"")]
    [InlineData("[tariffs.standard]\nbuy_price = 12", "and not in cents")]
    public void A_tariff_that_is_likely_a_slip_is_warned_of(string tariff, string warning)
    {
        using var scratch = HundredKwhShared(tariff);

        Assert.Contains(warning, scratch.Warnings());
    }

    /// <summary>The member pays 12 for its 100 kWh, and belongs all June.</summary>
    [Theory]
    [InlineData("monthly_fee = 2", 12 + 2)]
    [InlineData("meter_fee = 0.5", 12 + 0.5)]
    [InlineData("discount = 0.1", 12 - 1.2)]
    [InlineData("free_kwh = 10", 12 - 1.2)]
    [InlineData("free_kwh = 500", 0)]
    [InlineData("free_kwh = 50\ndiscount = 0.25", 6 - 1.5)]
    [InlineData("[billing]\nmonthly_fee = 3", 12 + 3)]
    [InlineData("monthly_fee = 0\n[billing]\nmonthly_fee = 3", 12)]
    [InlineData("monthly_fee = 3\n[[changes]]\nfrom = 2025-06-21\ntariffs.standard.monthly_fee = 6", 12 + 2 + 2)]
    public void Fees_and_allowances_show_on_the_statement_and_not_in_the_bills(string settings, decimal due)
    {
        using var scratch = HundredKwhShared(Standard + settings);

        BillJune(scratch);
        Assert.Equal(due, scratch.Rows("statements.csv")[0]["due"]);

        Assert.Equal(12, scratch.Settle().Bills[0].Cost);
    }

    [Fact]
    public void A_community_may_bill_grid_energy_too()
    {
        using var scratch = HundredKwhShared(Standard, "[billing]\ngrid_energy = true")
            .WithDays("consumption.csv", "a,b", "40,0", "80,0");

        BillJune(scratch);

        Assert.Equal(12 + 20 * 0.25m, scratch.Rows("statements.csv")[0]["due"]);
    }

    private static void BillJune(Scratch scratch) =>
        Scratch.Command("statements", scratch.Root, "--month", "2025-06", "--out", scratch.Out).Succeeds();

    /// <summary>On the last two days of June, a uses all that b makes.</summary>
    private static Scratch HundredKwhShared(params string[] settings) =>
        PaperCase
            .Under("dynamic-key", settings)
            .WithDays("consumption.csv", "a,b", "40,0", "60,0")
            .WithDays("generation.csv", "b", "40", "60");
}
