namespace Commonwatt.Tests;

public class BadInputTests
{
    private const string Noon = "start,a,b\n2025-06-01T12:00,";

    [Theory]
    [InlineData("consumption.csv", Noon + "lots,1", "consumption.csv, line 2", "\"a\" is \"lots\"", "Write a number")]
    [InlineData("consumption.csv", Noon + "1,Infinity", "line 2", "\"b\" is \"Infinity\"", "Write a number")]
    [InlineData("consumption.csv", Noon + "1,NaN", "line 2", "\"NaN\"", "Write a number")]
    [InlineData("consumption.csv", Noon + "1,1e999", "line 2", "\"1e999\"", "Write a number")]
    [InlineData("consumption.csv", Noon + "-0.5,1", "line 2", "\"-0.5\"", "from 0 to")]
    [InlineData("consumption.csv", Noon + "0,5,1", "line 2", "beyond the header", "decimal comma")]
    [InlineData("consumption.csv", Noon + "\"1,1\n2025-06-01T13:00,1,1", "line 2", "stray quote", "Remove it")]
    [InlineData(
        "consumption.csv",
        Noon + "1,1\n2025-06-01T10:00Z,1,1",
        "line 3",
        "2025-06-01T12:00+02:00",
        "also on line 2"
    )]
    [InlineData(
        "consumption.csv",
        "start,a,b\n2025-03-30T02:30,1,1",
        "line 2",
        "\"2025-03-30T02:30\"",
        "does not exist in Europe/Madrid"
    )]
    [InlineData("consumption.csv", "start,a,b\n2025-02-30T02:30,1,1", "line 2", "\"2025-02-30T02:30\"", "Write a time")]
    [InlineData(
        "consumption.csv",
        "start,a,bb\n2025-06-01T12:00,1,1",
        "line 1",
        "\"bb\" names no member",
        "nearest is \"b\""
    )]
    [InlineData("consumption.csv", "start,a,a\n2025-06-01T12:00,1,1", "line 1", "two columns for \"a\"", "Remove one")]
    [InlineData("consumption.csv", "a,b\n1,1", "line 1", "no column \"start\"", "first row")]
    [InlineData("consumption.csv", "start,a,b\n", "line 1", "no rows", "Add a row")]
    [InlineData("consumption.csv", "", "consumption.csv", "empty", "again")]
    [InlineData("consumption.csv", null, "consumption.csv", "no file", "Add it")]
    [InlineData(
        "generation.csv",
        "start,roof\n2025-06-01T12:00,1",
        "generation.csv, line 1",
        "\"roof\" names no member or plant",
        "Correct or remove"
    )]
    [InlineData("members.csv", "id\na\nb\na", "members.csv, line 4", "\"a\"", "also on line 2")]
    [InlineData("members.csv", "id,shares\na,1\nb,2", "line 1", "\"shares\"", "nearest is \"share\"")]
    [InlineData("members.csv", "id,share_roof\na,1\nb,2", "line 1", "\"share_roof\"", "names no plant")]
    [InlineData("members.csv", "id,buy_price\na,peak\nb,", "line 2", "\"peak\"", "prices.csv")]
    [InlineData("members.csv", "id,battery_kwh,battery_efficiency\na,5,90\nb", "line 2", "\"90\"", "to 1")]
    [InlineData(
        "community.toml",
        Scratch.Settings + "[market]\nlocal_fees = 1",
        "community.toml, line 6",
        "\"market.local_fees\"",
        "nearest is \"market.local_fee\""
    )]
    [InlineData(
        "community.toml",
        Scratch.Settings + "[market]\ndesign = \"price-bsed\"",
        "line 6",
        "\"price-bsed\"",
        "nearest is \"price-based\""
    )]
    [InlineData(
        "community.toml",
        Scratch.Settings + "[market]\nlocal_fee = inf",
        "line 6",
        "Infinity",
        "Give it a number"
    )]
    [InlineData("community.toml", Scratch.Settings + "buy_price = 1", "line 5", "grid.buy_price", "also set on line 3")]
    [InlineData(
        "community.toml",
        Scratch.Settings + "[[plants]]\nid = \"roof\"",
        "generation.csv",
        "plant \"roof\"",
        "Add it"
    )]
    [InlineData(
        "community.toml",
        "time_zone = \"Europe/Madird\"",
        "line 1",
        "\"Europe/Madird\"",
        "nearest is \"Europe/Madrid\""
    )]
    [InlineData(
        "community.toml",
        "time_zone = \"UTC\"",
        "community.toml",
        "grid.buy_price is missing",
        "grid.sell_price is missing"
    )]
    [InlineData("community.toml", "name = \"x\"\ntime_zone = Europe", "line 2", "time_zone = Europe", "text in quotes")]
    [InlineData("community.toml", null, "community.toml", "no file", "Add it")]
    public void Names_the_place_the_value_and_the_way_out_and_leaves_the_earlier_result(
        string file,
        string content,
        string place,
        string value,
        string wayOut
    )
    {
        using var scratch = Scratch.SmallCase();
        scratch.Run().Succeeds();
        var earlier = scratch.Snapshot();

        (content is null ? scratch.Without(file) : scratch.With(file, content)).Run().Refuses(place, value, wayOut);
        Assert.Equal(earlier, scratch.Snapshot());
    }

    [Fact]
    public void One_run_lists_the_errors_of_all_files()
    {
        using var scratch = Scratch
            .SmallCase()
            .With("members.csv", "id,share\na,x\nb,1")
            .With("consumption.csv", Noon + "y,1");
        scratch
            .Run("--set", "marked.design=no-trade")
            .Refuses("\"x\"", "\"y\"", "--set marked.design", "nearest is \"market.design\"");
    }

    [Fact]
    public void It_stops_at_twenty_errors()
    {
        using var scratch = Scratch
            .SmallCase()
            .With(
                "consumption.csv",
                "start,a,b\n" + string.Concat(Enumerable.Range(0, 24).Select(hour => $"2025-06-01T{hour:00}:00,x,y\n"))
            );
        Assert.Equal(20, Assert.Throws<InputException>(() => scratch.Settle()).Problems.Count);
    }

    [Fact]
    public void A_missing_price_names_its_range()
    {
        using var scratch = Scratch
            .SmallCase()
            .With("prices.csv", "start,peak\n2025-06-01T11:00,0.3\n2025-06-01T12:00,0.3\n");
        scratch
            .Run("--set", "grid.buy_price=peak")
            .Refuses("prices.csv", "\"peak\"", "from 2025-06-01T13:00+02:00 to 2025-06-01T14:00+02:00");
    }

    [Theory]
    [InlineData("--design pricebased", "nearest is \"price-based\"")]
    [InlineData("--from 1.6.2025", "a date such as")]
    [InlineData("--from 2025-07-01", "Choose days from 2025-06-01")]
    [InlineData("--from 2025-06-02 --to 2025-06-01", "Swap them")]
    [InlineData("--set design", "KEY=VALUE")]
    [InlineData("--threads 0", "from 1 to")]
    [InlineData("--trade", "nearest is \"--trades\"")]
    public void A_bad_option_is_refused_and_leaves_no_folder(string options, string wayOut)
    {
        using var scratch = Scratch.SmallCase();
        scratch.Run(options.Split(' ')).Refuses(wayOut);
        Assert.False(Directory.Exists(scratch.Out));
    }
}
