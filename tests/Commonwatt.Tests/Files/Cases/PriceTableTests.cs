namespace Commonwatt.Tests;

/// <summary>The one kind of price that goes wherever a price does.</summary>
public class PriceTableTests
{
    private const string MarketDownload = """
        "MTU (CET/CEST)","Area","Sequence","Day-ahead Price (EUR/MWh)"
        "02/06/2025 12:00:00 - 02/06/2025 13:00:00","BZN|AT","Without Sequence","200"
        "02/06/2025 13:00:00 - 02/06/2025 14:00:00","BZN|AT","Without Sequence","-100"
        """;

    /// <summary>The column spot and the download both give 0.20 for 10:00 on a Monday, and -0.10 for 11:00.</summary>
    [Theory]
    [InlineData("{ file = 'market.csv', add = 'charge' }", 0.25, 0.05)]
    [InlineData("{ file = 'market.csv', factor = 1.19, factor_below_zero = 1 }", 0.238, -0.10)]
    [InlineData("{ price = 0.07, zero_while_negative = { file = 'market.csv' } }", 0.07, 0)]
    [InlineData("{ column = 'spot', factor = 2, add = 0.01 }", 0.41, -0.19)]
    [InlineData("{ column = 'spot', add = 0.05, floor = 0, cap = 0.22 }", 0.22, 0)]
    [InlineData("{ column = 'spot', add = { column = 'charge', factor = 2 } }", 0.30, 0.20)]
    [InlineData("{ price = 0.3, windows = [{ from = '11:00', until = '15:00', price = 0.1 }], factor = 2 }", 0.6, 0.2)]
    [InlineData("{ price = 0.3, windows = [{ from = '22:00', until = '11:00', price = 0.1 }] }", 0.1, 0.3)]
    [InlineData("{ price = 0.3, windows = [{ from = '10:30', until = '12:00', price = 0.1 }] }", 0.2, 0.1)]
    [InlineData("{ price = 0.3, windows = [{ days = 'sat-sun', price = 0.1 }] }", 0.3, 0.3)]
    [InlineData(
        "{ price = 0.3, windows = [{ days = 'sun', from = '22:00', until = '11:00', price = 0.1 }] }",
        0.1,
        0.3
    )]
    [InlineData("{ price = 0.3, windows = [{ months = 'oct-mar', price = 0.1 }] }", 0.3, 0.3)]
    [InlineData("{ price = 0.3, windows = [{ days = 'mon-fri', price = 0.2 }, { price = 0.1 }] }", 0.2, 0.2)]
    public void A_table_gives_each_hour_its_price(string table, decimal first, decimal second)
    {
        using var scratch = TwoHours("no-trade");
        scratch.With("community.toml", $"time_zone = 'UTC'\n[grid]\nsell_price = -1\nbuy_price = {table}");

        Assert.Equal(10 * first + 1000 * second, scratch.Settle().Bills[0].Cost);
    }

    [Fact]
    public void A_window_is_in_local_time()
    {
        using var scratch = BareCase.WithConsumption("start,a", "2025-06-02T10:00Z,1", "2025-06-02T11:00Z,10");
        var table = "{ price = 0.3, windows = [{ from = '13:00', until = '14:00', price = 0.1 }] }";
        scratch.With("community.toml", Scratch.Settings.Replace("0.30", table));

        Assert.Equal(0.3m + 10 * 0.1m, scratch.Settle().Bills[0].Cost);
    }

    [Fact]
    public void A_column_of_steps_lists_only_the_times_at_which_it_changes()
    {
        using var scratch = PaperCase
            .Under("no-trade")
            .WithDays("consumption.csv", "a", "10", "10", "10", "10")
            .WithLines("prices.csv", "start,supply", "2025-01-01T00:00,0.20", "2025-07-02T00:00,0.30");

        var settlement = scratch.Settle("grid.buy_price.column=supply", "grid.buy_price.steps=true");

        Assert.Equal(30 * 0.20m + 10 * 0.30m, settlement.Bills[0].Cost);
    }

    [Theory]
    [InlineData("price = 'charge'")]
    [InlineData("price = { column = 'charge' }")]
    [InlineData("[tariffs.standard]\nbuy_price = 'charge'")]
    public void The_local_price_may_vary_too(string setting)
    {
        using var scratch = TwoHours("dynamic-key", setting).WithHours("generation.csv", "a,b", "0,10", "0,100");
        scratch.WithLines("members.csv", "id", "a", "b");

        Assert.Equal(10 * 0.05m + 100 * 0.15m, scratch.Settle().Bills[0].LocalPaid);
    }

    [Fact]
    public void A_members_own_price_may_be_a_table()
    {
        using var scratch = TwoHours("no-trade")
            .WithLines("members.csv", "id,buy_price", "a,\"{ column = 'charge', add = 0.1 }\"");

        Assert.Equal(10 * 0.15m + 1000 * 0.25m, scratch.Settle().Bills[0].Cost);
    }

    [Theory]
    [InlineData("{ column = 'spot', facter = 2 }", "market.price.factor")]
    [InlineData("{ price = 0.1, windows = [{ from = '22:00', to = '06:00', price = 0.2 }] }", "from, until and price")]
    [InlineData("{ factor = 2 }", "needs one of price, column or file")]
    [InlineData("{ price = 0.1, column = 'spot' }", "has price and column")]
    [InlineData("{ column = 'spot', floor = 0.2, cap = 0.1 }", "above the cap")]
    [InlineData("{ column = 'sopt' }", "spot")]
    [InlineData("{ price = 0.1, steps = true }", "for a column of prices.csv")]
    [InlineData("{ price = 0.1, windows = [{ days = 'mon' }] }", "has no price")]
    [InlineData("{ price = 0.1, windows = [{ days = 'someday', price = 0.2 }] }", "mon")]
    [InlineData("{ price = 0.1, windows = [{ from = '25:00', price = 0.2 }] }", "25:00")]
    public void A_bad_table_is_refused_with_its_place_and_a_way_out(string table, string advice)
    {
        using var scratch = TwoHours("dynamic-key", $"price = {table}");

        scratch.Run().Refuses("community.toml", advice);
    }

    /// <summary>A member uses 10 kWh and then 1000, so that its cost shows both prices.</summary>
    private static Scratch TwoHours(string design, params string[] settings) =>
        PaperCase
            .Under(design, settings)
            .WithHours("consumption.csv", "a", "10", "1000")
            .WithHours("prices.csv", "spot,charge", "0.20,0.05", "-0.10,0.15")
            .With("market.csv", MarketDownload);
}
