using System.Globalization;
using NodaTime;

namespace Commonwatt.Tests;

/// <summary>The short cuts for large cases must give what the long way gives.</summary>
public class LargeTableTests
{
    [Theory]
    [InlineData(',', '.', "\n", "yyyy-MM-ddTHH:mm")]
    [InlineData(';', ',', "\r\n", "dd.MM.yyyy HH:mm")]
    [InlineData('\t', '.', "\n", "MM/dd/yyyy HH:mm")]
    public void Plain_numbers_are_read_to_the_millionth_in_every_spelling(
        char separator,
        char mark,
        string newLine,
        string times
    )
    {
        var random = new Random(1);
        var cells = Enumerable
            .Range(0, 3000)
            .Select(row =>
                Enumerable
                    .Range(0, 70)
                    .Select(column =>
                        row == 0
                            ? "0.5"
                            : random.Next(8) switch
                            {
                                0 => "",
                                1 => $"{random.Next(1_000_000)}",
                                2 => $"{random.Next(5000)}.{random.NextInt64(1_000_000_000_000):D12}"[
                                    ..^random.Next(13)
                                ],
                                _ => $"{random.Next(10)}.{random.Next(1000):D3}",
                            }
                    )
                    .ToArray()
            )
            .ToList();
        var lines = cells.Select(
            (row, i) =>
                new DateTime(2025, 1, 13).AddHours(i).ToString(times, CultureInfo.InvariantCulture)
                + separator
                + string.Join(separator, row).Replace('.', mark)
        );
        using var scratch = new Scratch().With(
            "wide.csv",
            string.Join(
                newLine,
                [string.Join(separator, ["start", .. Enumerable.Range(0, 70).Select(i => $"m{i}")]), .. lines, "", ""]
            )
        );

        var (slots, values) = PlainSeries.TryRead(
            new InputFile(scratch["wide.csv"], "wide.csv", new DataOptions(), new Findings()),
            DateTimeZone.Utc,
            Quantity.Kwh,
            default
        );
        Assert.Equal(
            Enumerable.Range(0, 3000).Select(hour => 1_736_726_400 + 3600L * hour),
            slots.Select(slot => slot.Start)
        );
        Assert.Equal(
            cells.Select(row =>
                row.Select(cell =>
                    cell == ""
                        ? Series.Missing
                        : (long)
                            Math.Round(
                                1e6m * decimal.Parse(cell, CultureInfo.InvariantCulture),
                                MidpointRounding.AwayFromZero
                            )
                )
            ),
            Enumerable.Range(0, values.Count).Select(row => values.Read(row).ToArray())
        );
    }

    /// <summary>A title above the header keeps a table from the short cut.</summary>
    [Fact]
    public void A_damaged_table_gives_the_same_by_the_short_cut_as_by_the_long_way()
    {
        using var scratch = new Scratch();
        var (random, shortCuts) = (new Random(2), 0);
        string Read(string text, int firstLine)
        {
            var file = new InputFile(scratch.With("t.csv", text)["t.csv"], "t.csv", new DataOptions(), new Findings());
            var series = file.Findings.Try(() => SeriesFile.Read(file, DateTimeZone.Utc, Quantity.Kwh));
            shortCuts +=
                !file.Findings.HasErrors
                && PlainSeries.TryRead(file, DateTimeZone.Utc, Quantity.Kwh, default) is not null
                    ? 1
                    : 0;
            return file.Findings.HasErrors
                ? "refused"
                : string.Join(
                    ' ',
                    series[0]
                        .Slots.Select(slot =>
                            $"{slot.Start} {slot.Place.Line - firstLine} {string.Join(',', series[0].Values[slot.Row].ToArray())}"
                        )
                );
        }

        for (var i = 0; i < 4000; i++)
        {
            var body =
                "\n2025-06-01T12:00,0.123,1.500,2,0.007,3.100\n2025-06-01T13:00,0.250,9.999,8.765,4.321,0.5\n2025-06-01T14:00,1.000,0.001,0.090,0.900,12.25\n";
            for (var edits = random.Next(1, 3); edits > 0; edits--)
            {
                var at = random.Next(body.Length);
                body = body.Remove(at, random.Next(2))
                    .Insert(at, "0 9 . , , : / - e \n \r \" ; \t ü ".Split(' ')[random.Next(16)]);
            }

            Assert.True(Read($"start,a,b,c,d,e{body}", 1) == Read($"Readings\nstart,a,b,c,d,e{body}", 2), body);
        }

        Assert.InRange(shortCuts, 200, 4000);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(37)]
    [InlineData(1001)]
    public void Spilled_rows_come_back_as_they_were_and_keep_their_changes(int width)
    {
        var (random, rows, expected) = (
            new Random(3),
            new IntervalRows(width, new SpillFile(keptBytes: 0).Spill),
            new List<long[]>()
        );
        for (var row = 0; row < 1000; row++)
        {
            expected.Add([
                .. Enumerable
                    .Range(0, width)
                    .Select(column =>
                        column == width - 1 && row is 300 or 600
                            ? (row == 300 ? Series.Missing : 1L << 31)
                            : random.Next(-5, 1_000_000)
                    ),
            ]);
            expected[row].CopyTo(rows.Add());
        }

        Assert.Equal(
            [300],
            Enumerable.Range(0, 1000).Where(row => !rows.ReadIfAnyWithin(row, Series.Missing, Series.Missing).IsEmpty)
        );
        for (var row = 0; row < 500; row++)
        {
            rows[row][0] = expected[row][0] = row;
            rows.DoneWith(row);
        }

        Parallel.For(0, 4, _ =>
            Assert.Equal(expected, Enumerable.Range(0, 1000).Select(row => rows.Read(row).ToArray()))
        );
    }

    [Fact]
    public void Slots_kept_as_runs_come_back_as_they_were_and_last_as_long_as_row_by_row()
    {
        var (random, even) = (new Random(4), 0);
        for (var round = 0; round < 2000; round++)
        {
            var (list, start, line) = (new List<Slot>(), 1_750_000_500L, 2);
            for (var row = random.Next(1, 60); row > 0; row--)
            {
                list.Add(
                    new Slot(
                        start += random.Next(30) == 0 ? 300 * random.Next(1, 9) : 900,
                        start,
                        list.Count,
                        new Place("t.csv", line += random.Next(60) == 0 ? 2 : 1)
                    )
                );
            }

            Slots slots = [.. list];
            Assert.Equal(list, slots);
            Assert.Equal(list, list.Select((_, i) => slots[i]));
            if (slots.WithEvenStep() is not { } lasting)
                continue;
            var findings = new Findings();
            Assert.Equal(Files.Steps.Infer([.. list], DateTimeZone.Utc, findings), lasting);
            Assert.False(findings.HasErrors);
            even++;
        }

        Assert.InRange(even, 200, 1800);
    }

    /// <summary>Member n uses n Wh in each hour, and the 2.2 million readings are more than stay in memory.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_large_table_that_lacks_a_row_is_billed_for_the_rest(bool isLong)
    {
        var members = Enumerable.Range(1, 500).ToList();
        var times = Enumerable
            .Range(0, 4401)
            .Where(hour => hour != 4000)
            .Select(hour => new DateTime(2025, 1, 1).AddHours(hour).ToString("s", null) + "Z");
        using var scratch = new Scratch().With("community.toml", Scratch.Settings);
        File.WriteAllLines(
            scratch["consumption.csv"],
            isLong
                ? times.SelectMany(time => members.Select(n => $"{time},m{n:D3},0.{n:D3}")).Prepend("start,member,kwh")
                : times
                    .Select(time => time + string.Concat(members.Select(n => $",0.{n:D3}")))
                    .Prepend("start" + string.Concat(members.Select(n => $",m{n:D3}")))
        );

        var settlement = scratch.Settle();
        Assert.Equal(members.Select(n => 4.4m * n), settlement.Bills.Select(bill => bill.ConsumedKwh));
        Assert.Contains("from 2025-06-16T18:00+02:00 to 2025-06-16T19:00+02:00", Assert.Single(settlement.Warnings));
    }

    /// <summary>Hour h has h Wh from s for a, which needs twice that.</summary>
    [Theory]
    [InlineData("price-based")]
    [InlineData("merit-order")]
    public void Spilled_results_come_back_for_each_interval(string design)
    {
        decimal[] kwh = [.. Enumerable.Range(1, 1000).Select(hour => hour / 1000m)];
        var spilled = 0;
        var spillFile = new SpillFile(keptBytes: 0);
        var community = Of((Plain("a"), [.. kwh.Select(x => 2 * x)]), (Plain("s"), [.. kwh.Select(x => -x)]));
        Spill spill = cells => spillFile.Spill(cells) is { } away && ++spilled > 0 ? away : null;
        var settlement = new SettlementRun(community, DesignOf(design), new SettlementOptions(), spill).Settle();

        Assert.InRange(spilled, 4, 8);
        Assert.Equal(
            kwh.Select(x => (2 * x, x, x)),
            settlement.Intervals.Select(totals => (totals.Consumed.Kwh, totals.Traded.Kwh, totals.BoughtGrid.Kwh))
        );
        Assert.Equal(design == "merit-order" ? kwh : null, settlement.Auction?.Volumes.Select(tiers => tiers[0].Kwh));
    }

    /// <summary>The price changes every 100 hours, and so mostly within a block that another thread has.</summary>
    [Fact]
    public void A_thread_that_leaps_in_time_reads_the_prices_anew()
    {
        var ones = Enumerable.Repeat(1m, 20_000).ToArray();
        var community = Of([.. Enumerable.Range(0, 100).Select(i => (Plain($"m{i}"), ones))]) with
        {
            BuyPrice = Tariff.PerInterval(Enumerable.Range(0, 20_000).Select(hour => hour / 100 * 0.01m)),
        };
        Work.Threads = 4;

        // 100 hours at each of 0, 1, ... 199 cents.
        Assert.All(community.Settle("price-based").Bills, bill => Assert.Equal(19_900, bill.Cost));
    }

    [Fact]
    public void An_odd_reading_is_found_beyond_the_year_that_sets_the_usual()
    {
        using var scratch = new Scratch().With("community.toml", Scratch.Settings);
        File.WriteAllLines(
            scratch["consumption.csv"],
            Enumerable
                .Range(0, 40_000)
                .Select(i =>
                    $"{new DateTime(2025, 1, 1).AddMinutes(15 * i):s}Z,{(i is 36_000 or 39_000 ? "300" : "0.2")}"
                )
                .Prepend("start,a")
        );
        Assert.Contains(
            "line 36002: \"a\" has 300 kWh in the 15 minutes from 2026-01-11T01:00+01:00, where 0.2 is usual, and 1 more",
            Assert.Single(scratch.Settle().Warnings)
        );
    }

    [Fact]
    public void Threads_that_share_out_the_time_change_no_byte()
    {
        using var scratch = new Scratch();
        Scratch.Command("new", scratch["case"], "--members", "90", "--days", "300", "--minutes", "15").Succeeds();
        foreach (var design in (string[])["surplus-based", "static-key"])
        {
            Dictionary<string, byte[]> Run(string threads)
            {
                Scratch
                    .Command(
                        "run",
                        scratch["case"],
                        "--design",
                        design,
                        "--from",
                        "2025-01-20",
                        "--threads",
                        threads,
                        "--out",
                        scratch.Out
                    )
                    .Succeeds();
                return scratch.Snapshot();
            }

            Assert.Equal(Run("1"), Run("5"));
        }
    }
}
