namespace Commonwatt.Tests;

/// <summary>Settings and members' rows that hold from a day on. The days are 29 June to 2 July.</summary>
public class DatedTermsTests
{
    private const string FromJuly = "[[changes]]\nfrom = 2025-07-01\n";

    [Theory]
    [InlineData("grid.buy_price = 0.30")]
    [InlineData("grid = { buy_price = 0.30 }")]
    [InlineData("[changes.grid]\nbuy_price = 0.30")]
    [InlineData("grid.buy_price.add = 0.05")]
    [InlineData("grid.buy_price = { price = 0.15, factor = 2 }")]
    public void A_price_changes_on_its_day_however_it_is_written(string change)
    {
        using var scratch = TenKwhADay(FromJuly + change);

        Assert.Equal(20 * 0.25m + 20 * 0.30m, scratch.Settle().Bills[0].Cost);
    }

    [Fact]
    public void Changes_hold_in_the_order_of_their_days_and_each_keeps_what_it_does_not_name()
    {
        using var scratch = TenKwhADay(
            "[[changes]]\nfrom = 2025-07-02\ngrid.buy_price = 0.40",
            FromJuly + "grid.sell_price = 0.01",
            "[[changes]]\nfrom = 2025-06-30\ngrid.buy_price = 0.30"
        );

        Assert.Equal(2.5m + 3 + 3 + 4, scratch.Settle().Bills[0].Cost);
    }

    [Fact]
    public void A_price_in_braces_replaces_all_parts_of_the_earlier_one()
    {
        using var scratch = TenKwhADay(
            "[[changes]]\nfrom = 2025-06-30\ngrid.buy_price = { price = 0.25, add = 0.10 }",
            FromJuly + "grid.buy_price = { price = 0.20 }"
        );

        Assert.Equal(2.5m + 3.5m + 2 + 2, scratch.Settle().Bills[0].Cost);
    }

    [Fact]
    public void An_override_holds_for_all_days()
    {
        using var scratch = TenKwhADay(FromJuly + "grid.buy_price = 0.30");

        Assert.Equal(40 * 0.50m, scratch.Settle("grid.buy_price=0.50").Bills[0].Cost);
    }

    [Fact]
    public void A_change_starts_at_local_midnight()
    {
        using var scratch = BareCase
            .WithConsumption("start,a", "2025-06-30T21:00Z,1", "2025-06-30T22:00Z,10")
            .With("community.toml", Scratch.Settings + FromJuly + "grid.buy_price = 1");

        // Madrid is two hours ahead.
        Assert.Equal(0.30m + 10, scratch.Settle().Bills[0].Cost);
    }

    [Fact]
    public void The_design_changes_on_the_first_of_a_month()
    {
        using var scratch = WithNeighboursSurplus(TenKwhADay(FromJuly + "market.design = \"dynamic-key\""));

        Assert.Equal(4 + 8, scratch.Settle().Bills[0].BoughtLocalKwh);
    }

    [Theory]
    [InlineData("plants.roof.cost = 0.10")]
    [InlineData("[[changes.plants]]\nid = \"roof\"\ncost = 0.10")]
    public void A_plant_is_named_in_a_change_by_its_id(string change)
    {
        using var scratch = TenKwhADay("[[plants]]\nid = \"roof\"", FromJuly + change)
            .WithDays("generation.csv", "roof", "10", "10", "10", "10");

        Assert.Equal(20 * 0.10m, scratch.Settle().Bills[0].Cost);
    }

    [Fact]
    public void A_sweep_keeps_the_changes_of_settings_that_it_does_not_vary()
    {
        using var scratch = WithNeighboursSurplus(TenKwhADay(FromJuly + "grid.sell_price = 0.15"));
        string[] options = ["--design", "dynamic-key", "--vary", "grid.buy_price=0.25,0.35", "--out", scratch.Out];

        Scratch.Command(["sweep", scratch.Root, .. options]).Succeeds();

        // Each of June's 3 kWh and July's 12 saves the buy price less the sell price.
        Assert.Equal(
            [3 * 0.20m + 12 * 0.10m, 3 * 0.30m + 12 * 0.20m],
            scratch.Rows("sweep.csv").Select(row => row["savings"])
        );
    }

    [Theory]
    [InlineData(FromJuly + "time_zone = \"Europe/Rome\"", "time_zone cannot change")]
    [InlineData(FromJuly + "currency = \"CHF\"", "currency cannot change")]
    [InlineData(FromJuly + "data.netting = false", "data.netting cannot change")]
    [InlineData(FromJuly + "grid.by_price = 0.3", "buy_price")]
    [InlineData(FromJuly + "plants.barn.cost = 0.1", "there is no plant")]
    [InlineData(FromJuly + "grid.buy_price = 0.3\n" + FromJuly + "grid.buy_price = 0.4", "Remove one of the two")]
    [InlineData("[[changes]]\nfrom = 2025-07-02\nmarket.design = \"pool\"", "only on the first of a month")]
    [InlineData("[[changes]]\nfrom = 2025-07-02\nbilling.vat = 0.2", "only on the first of a month")]
    [InlineData(FromJuly + "[tariffs.standard]\ndiscount = 0.5", "this change changes nothing")]
    [InlineData(FromJuly + "buy_price = 0.3", "The nearest is \"grid.buy_price\"")]
    [InlineData(FromJuly + "until = 2025-07-31", "holds until the next one")]
    [InlineData("[[change]]\nfrom = 2025-07-01", "Start each change with [[changes]]")]
    [InlineData("[[changes]]\nfrom = 01.07.2025", "from = 2025-07-01")]
    [InlineData("[[changes]]\ngrid.buy_price = 0.3", "has no first day")]
    [InlineData("[[changes]]\nfrom = \"July\"\ngrid.buy_price = 0.3", "Give it a day")]
    public void A_bad_change_is_refused_with_its_place_and_a_way_out(string change, string advice)
    {
        using var scratch = TenKwhADay(change);

        scratch.Run().Refuses("community.toml", advice);
    }

    [Fact]
    public void A_further_row_of_a_member_changes_only_the_cells_that_it_fills()
    {
        using var scratch = TenKwhADay()
            .WithLines("members.csv", "id,from,buy_price,buy_factor", "a,2025-07-01,0.30,", "a,,0.20,2");

        Assert.Equal(20 * 0.40m + 20 * 0.60m, scratch.Settle().Bills[0].Cost);
    }

    [Fact]
    public void The_word_default_gives_a_member_the_communitys_value_again()
    {
        using var scratch = TenKwhADay()
            .WithLines("members.csv", "id,from,buy_price", "a,,0.20", "a,2025-07-02,default");

        Assert.Equal(30 * 0.20m + 10 * 0.25m, scratch.Settle().Bills[0].Cost);
    }

    [Fact]
    public void Shares_of_a_plant_change_on_their_day()
    {
        using var scratch = PaperCase
            .Under("no-trade", "[[plants]]", "id = \"roof\"")
            .WithDays("consumption.csv", "a,b", "9,9", "9,9")
            .WithDays("generation.csv", "roof", "8", "8")
            .WithLines("members.csv", "id,from,share", "a,,1", "b,,1", "a,2025-06-30,3");

        Assert.Equal([4 + 6, 4 + 2], scratch.Settle().Each(bill => bill.GeneratedKwh));
    }

    [Theory]
    [InlineData("a,2025-07-01,0.2,", "a,2025-07-01,0.3,", "2025-07-01")]
    [InlineData("a,,0.2,2025-01-01", "a,2025-07-01,0.3,2025-02-01", "a member joins once")]
    public void Rows_of_a_member_that_contradict_each_other_are_refused(string first, string second, string advice)
    {
        using var scratch = TenKwhADay().WithLines("members.csv", "id,from,buy_price,joins", first, second);

        scratch.Run().Refuses("members.csv", "3", advice);
    }

    private static Scratch TenKwhADay(params string[] settings) =>
        PaperCase.Under("no-trade", settings).WithDays("consumption.csv", "a", "10", "10", "10", "10");

    private static Scratch WithNeighboursSurplus(Scratch scratch) =>
        scratch.WithLines("members.csv", "id", "a", "b").WithDays("generation.csv", "b", "1", "2", "4", "8");
}
