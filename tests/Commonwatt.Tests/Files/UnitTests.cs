using MiniExcelLibs;

namespace Commonwatt.Tests;

/// <summary>What a table says about its numbers is either followed or pointed out.</summary>
public class UnitTests
{
    [Theory]
    [InlineData("spot (EUR/MWh)", 250)]
    [InlineData("spot [ct/kWh]", 25)]
    [InlineData("price_eur_mwh", 250)]
    [InlineData("spot p/kWh", 25)]
    [InlineData("spot (EUR/kWh)", 0.25)]
    [InlineData("cheap_kwh", 0.25)]
    public void A_price_column_is_converted_from_its_unit(string name, double value)
    {
        using var scratch = Scratch
            .SmallCase()
            .With("prices.csv", $"start,{name}\n2025-06-01T12:00,{value}\n2025-06-01T13:00,{value}\n");
        Assert.Equal(1m, scratch.Settle($"grid.buy_price=\"{name}\"").Bills[0].CostGridOnly);
    }

    [Theory]
    [InlineData(
        "consumption.csv",
        "start,a,b,Total\n2025-06-01T12:00,3,1,4\n2025-06-01T13:00,1,1,2\n",
        "column of totals"
    )]
    [InlineData(
        "consumption.csv",
        "Consumption in Wh\nstart,a,b\n2025-06-01T12:00,3,1\n2025-06-01T13:00,1,1\n",
        "read as kWh"
    )]
    [InlineData("consumption.csv", "start,a,b,c kW\n2025-06-01T12:00,3,1,0\n2025-06-01T13:00,1,1,0\n", "in brackets")]
    [InlineData(
        "consumption.csv",
        "start,member,Wh\n2025-06-01T12:00,a,3000\n2025-06-01T13:00,a,1000\n2025-06-01T12:00,b,2000\n",
        "no reading"
    )]
    [InlineData("forecast.csv", "start,a\n2025-06-01T12:00,3\n", "name it forecasts.csv")]
    public void Nothing_is_added_or_dropped_in_silence(string file, string text, string warning)
    {
        using var scratch = Scratch.SmallCase().Without("members.csv").With(file, text);
        var settlement = scratch.Settle();
        Assert.Equal(6m, settlement.Bills.Sum(bill => bill.ConsumedKwh));
        Assert.Contains(warning, Assert.Single(settlement.Warnings));
    }

    [Fact]
    public void A_second_sheet_like_the_first_is_pointed_out()
    {
        using var scratch = Scratch.SmallCase().Without("consumption.csv");
        static object Sheet(string start) =>
            new[]
            {
                new
                {
                    start,
                    a = 1,
                    b = 2,
                },
            };
        MiniExcel.SaveAs(
            scratch["consumption.xlsx"],
            new Dictionary<string, object>
            {
                ["June"] = Sheet("2025-06-01T12:00"),
                ["July"] = Sheet("2025-07-01T12:00"),
            }
        );
        Assert.Contains(scratch.Settle().Warnings, warning => warning.Contains("sheet 2 has a like table"));
    }

    [Fact]
    public void Only_the_billed_days_need_prices()
    {
        using var scratch = Scratch
            .SmallCase()
            .With("consumption.csv", "start,a,b\n2025-05-31T23:00,5,5\n2025-06-01T00:00,2,1\n")
            .Without("generation.csv")
            .With("prices.csv", "start,spot\n2025-06-01T00:00,0.5\n");
        scratch.Run("--set", "grid.buy_price=spot").Refuses("no price from 2025-05-31T23:00");
        scratch.Run("--set", "grid.buy_price=spot", "--from", "2025-06-01").Succeeds();
        Assert.Equal(1.5m, (decimal)scratch.Summary()["cost"]);
    }
}
