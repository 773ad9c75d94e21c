namespace Commonwatt.Tests;

/// <summary>Cases that are large enough to leave memory or to be shared among threads give the same results.</summary>
public class LargeCaseTests
{
    // The member with the number n uses n Wh in each hour. Their 2.2 million readings are more than stay in memory.
    private static readonly int[] MemberNumbers = [.. Enumerable.Range(1, 500)];

    [Fact]
    public void A_large_wide_table_that_lacks_a_row_is_billed_for_the_rest()
    {
        var ids = string.Join(',', MemberNumbers.Select(number => $"m{number:D3}"));
        var readings = string.Join(',', MemberNumbers.Select(number => $"0.{number:D3}"));
        var rows = HoursButOne().Select(start => $"{start},{readings}");

        AssertBilledForTheRest($"start,{ids}", rows);
    }

    [Fact]
    public void A_large_long_table_that_lacks_an_hour_is_billed_for_the_rest()
    {
        var rows = HoursButOne()
            .SelectMany(start => MemberNumbers.Select(number => $"{start},m{number:D3},0.{number:D3}"));

        AssertBilledForTheRest("start,member,kwh", rows);
    }

    /// <summary>The price changes every 100 hours, and so mostly within a chunk that another thread has.</summary>
    [Fact]
    public void A_thread_that_leaps_in_time_reads_the_prices_anew()
    {
        const int Hours = 20_000;
        var oneKwhEachHour = Enumerable.Repeat(1m, Hours).ToArray();
        var members = Enumerable.Range(0, 100).Select(i => (Plain($"m{i}"), oneKwhEachHour));
        var prices = Enumerable.Range(0, Hours).Select(hour => hour / 100 * 0.01m);
        var community = CommunityOf([.. members]) with { BuyPrice = Tariff.PerInterval(prices) };
        Work.Threads = 4;

        var bills = community.Settle("price-based").Bills;

        // 100 hours at each of 0, 1, ... 199 cents.
        Assert.All(bills, bill => Assert.Equal(19_900, bill.Cost));
    }

    [Fact]
    public void Threads_that_share_out_the_time_change_no_byte()
    {
        using var scratch = new Scratch();
        Scratch.Command("new", scratch["case"], "--members", "90", "--days", "300", "--minutes", "15").Succeeds();

        foreach (var design in new[] { "surplus-based", "static-key" })
            Assert.Equal(Results(scratch, design, threads: 1), Results(scratch, design, threads: 5));
    }

    [Fact]
    public void Threads_change_no_byte_under_meters_tariffs_and_changes()
    {
        using var scratch = new Scratch();
        Scratch.Command("new", scratch["case"], "--members", "90", "--days", "150", "--minutes", "15").Succeeds();
        HandMetersOn(scratch["case"]);

        foreach (var design in new[] { "price-based", "dynamic-key", "virtual-sharing" })
            Assert.Equal(Results(scratch, design, threads: 1), Results(scratch, design, threads: 5));
    }

    /// <summary>
    /// Makes each column of a sample a meter, which goes to the next member in April after a day without a holder.
    /// </summary>
    private static void HandMetersOn(string folder)
    {
        const string Settings = """
            time_zone = "UTC"
            data.netting = false
            grid = { buy_price = 0.3, sell_price = 0.2, surplus_cap = "month" }
            market.incentive = { price = 0.1, windows = [{ days = "sun", price = 0.15 }] }
            tariffs.heat.buy_price = 0.11

            [[changes]]
            from = 2025-03-10
            grid.buy_price = 0.35
            """;
        string[] tables = [Path.Combine(folder, "consumption.csv"), Path.Combine(folder, "generation.csv")];
        var meters = tables.SelectMany(table => File.ReadLines(table).First().Split(',').Skip(1)).Distinct();
        var holdings = meters.SelectMany(
            (meter, i) => new[] { $"{meter},p{i},,2025-04-10,,", $"{meter},p{i + 1},2025-04-12,,0.7,heat" }
        );

        File.WriteAllLines(
            Path.Combine(folder, "meters.csv"),
            ["meter,member,from,until,participation,tariff", .. holdings]
        );
        File.WriteAllText(Path.Combine(folder, "community.toml"), Settings);
        File.Delete(Path.Combine(folder, "members.csv"));
    }

    /// <summary>The starts of 4400 hours from the new year. Hour 4000, at 16:00 UTC on 16 June, is left out.</summary>
    private static IEnumerable<string> HoursButOne()
    {
        var hours = Enumerable.Range(0, 4401).Where(hour => hour != 4000);
        return hours.Select(hour => $"{new DateTime(2025, 1, 1).AddHours(hour):s}Z");
    }

    private static void AssertBilledForTheRest(string header, IEnumerable<string> rows)
    {
        using var scratch = BareCase.WithoutReadings();
        File.WriteAllLines(scratch["consumption.csv"], rows.Prepend(header));

        var settlement = scratch.Settle();

        Assert.Equal(MemberNumbers.Select(number => 4.4m * number), settlement.Each(bill => bill.ConsumedKwh));
        Assert.Contains("from 2025-06-16T18:00+02:00 to 2025-06-16T19:00+02:00", Assert.Single(settlement.Warnings));
    }

    private static Dictionary<string, byte[]> Results(Scratch scratch, string design, int threads)
    {
        string[] options = ["--design", design, "--from", "2025-01-20", "--threads", $"{threads}"];
        Scratch.Command(["run", scratch["case"], "--out", scratch.Out, .. options]).Succeeds();

        return scratch.Snapshot();
    }
}
