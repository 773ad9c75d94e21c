namespace Commonwatt.Tests;

public class MessyDataTests
{
    private const string Cnmc = "CUPS;Fecha;Hora;Consumo_kWh;Metodo_obtencion\n";

    [Theory]
    [InlineData("2025-03-29T23:00Z", 15, 92)]
    [InlineData("2025-10-25T22:00Z", 15, 100)]
    [InlineData("2025-03-29T23:00Z", 60, 23)]
    [InlineData("2025-10-25T22:00Z", 60, 25)]
    public void Every_interval_of_a_day_with_a_clock_change_counts_once(string start, int minutes, int count)
    {
        var day = new Timeline(
            DateTimeOffset.Parse(start, null),
            TimeSpan.FromMinutes(minutes),
            count,
            "Europe/Madrid"
        );
        using var scratch = Case(
            "start,a\n"
                + string.Concat(Enumerable.Range(0, count).Select(i => $"{day.StartOf(i):dd.MM.yyyy HH:mm},1\n"))
        );
        var settlement = scratch.Settle();
        Assert.Equal(
            (count, count, 0, settlement.FirstDay),
            (settlement.ConsumedKwh, settlement.Billed.Count, settlement.Warnings.Count, settlement.LastDay)
        );
    }

    [Theory]
    [InlineData("start,a (W)\n2025-06-01 00:00,1000\n2025-06-01 00:30,3000", 2)]
    [InlineData("start,a\n,kW\n2025-06-01 00:00,1\n2025-06-01 00:15,3", 1)]
    [InlineData("start,a [Wh]\n2025-06-01 00:00,250", 0.25)]
    public void Power_is_not_energy(string table, decimal kwh)
    {
        using var scratch = Case(table);
        Assert.Equal(("a", kwh), (scratch.Settle().Bills[0].Member.Id, scratch.Settle().ConsumedKwh));
    }

    [Fact]
    public void A_change_of_step_is_summed_to_the_coarsest_or_split_on_request()
    {
        using var scratch = Case(
                "start,a\n2025-06-01T10:00,4\n2025-06-01T11:00,8\n2025-06-01T12:00,1\n2025-06-01T12:15,2\n2025-06-01T12:30,3\n2025-06-01T12:45,4"
            )
            .With(
                "prices.csv",
                "start,p\n"
                    + string.Concat(
                        Enumerable.Range(0, 6).Select(i => $"2025-06-01T{10 + i / 2}:{30 * (i % 2):00},0.{1 + i}\n")
                    )
            );
        var coarse = scratch.Settle("grid.buy_price=p");
        Assert.Equal([4, 8, 10], coarse.Intervals.Select(interval => interval.Consumed.Kwh));
        Assert.Equal(4 * 0.15m + 8 * 0.35m + 10 * 0.55m, coarse.Cost);

        var fine = scratch.Settle("grid.buy_price=p", "data.minutes=15");
        Assert.Equal([1, 1, 1, 1, 2, 2, 2, 2, 1, 2, 3, 4], fine.Intervals.Select(interval => interval.Consumed.Kwh));
        Assert.Equal(0.6m + 2.8m + 3 * 0.5m + 7 * 0.6m, fine.Cost);
        Assert.Contains("split evenly", Assert.Single(fine.Warnings));
    }

    [Fact]
    public void Meters_of_different_steps_meet_at_the_coarsest()
    {
        using var scratch = Case(null)
            .With("meters/a.csv", Cnmc + "ES1;01/06/2024;13;2;R")
            .With(
                "meters/b.csv",
                "Messzeitpunkt;Einspeisung (kWh)\n"
                    + string.Concat(
                        Enumerable.Range(1, 4).Select(i => $"01.06.2024 {12 + i / 4}:{15 * i % 60:00};0,25\n")
                    )
            );
        Assert.Equal((1, 1m), (scratch.Settle().Billed.Count, scratch.Settle().TradedKwh));
    }

    [Fact]
    public void A_gap_is_skipped_estimated_or_refused_and_a_zero_is_none()
    {
        // Each day of three weeks uses its number in every hour, but for two missing hours on the 10th and a zero on the 1st.
        using var scratch = Case(
            "start,a\n"
                + string.Concat(
                    Enumerable
                        .Range(0, 21 * 24)
                        .Where(i => i is not (226 or 227))
                        .Select(i =>
                            $"2025-06-{1 + i / 24:00}T{i % 24:00}:00,{(i == 0 ? 0 : (1 + i / 24) * (1 + i / 24))}\n"
                        )
                )
        );
        Assert.Contains(
            "from 2025-06-10T10:00+02:00 to 2025-06-10T12:00+02:00",
            Assert.Single(scratch.Settle("market.design=no-trade").Warnings, warning => warning.Contains("no reading"))
        );
        Assert.Equal((3 * 3 + 17 * 17) / 2m, scratch.Settle("data.gaps=estimate").Intervals[227].Consumed.Kwh);
        scratch.Run("--set", "data.gaps=refuse").Refuses("2025-06-10T10:00+02:00", "data.gaps");
    }

    [Theory]
    [InlineData("ES1;01/06/2024;1;1;R\nES1;01/06/2024;2;2;R", 3)]
    [InlineData("ES1;01/06/2024;2;2;R\nES1;01/06/2024;3;4;R", 7)]
    [InlineData("ES1;01/06/2024;2;9;E", 3)]
    public void Overlapping_files_count_once_and_a_measurement_beats_an_estimate(string second, decimal kwh) =>
        Assert.All((string[])["a", "z"], name =>
        {
            using var scratch = Case(null)
                .With("meters/m.csv", Cnmc + "ES1;01/06/2024;1;1;R\nES1;01/06/2024;2;2;R")
                .With($"meters/{name}.csv", Cnmc + second);
            Assert.Equal((kwh, 0), (scratch.Settle().ConsumedKwh, scratch.Settle().Community.Estimates.Count));
        });

    [Fact]
    public void A_second_download_of_a_file_without_an_id_counts_once()
    {
        using var scratch = Case(null)
            .With("meters/home.csv", Downloads.All["netz-noe"].Bytes)
            .With("meters/home (1).csv", Downloads.All["netz-noe"].Bytes);
        Assert.Equal(0.7m, Assert.Single(scratch.Settle().Bills).ConsumedKwh);
    }

    [Fact]
    public void A_conflict_names_both_files()
    {
        using var scratch = Case(null)
            .With("meters/may.csv", Cnmc + "ES1;01/06/2024;1;1;R")
            .With("meters/june.csv", Cnmc + "ES1;01/06/2024;1;1,5;R");
        scratch.Run().Refuses("meters/may.csv, line 2", "meters/june.csv, line 2");
    }

    [Theory]
    [InlineData("id,meter\na,ES1 ES2", null)]
    [InlineData("id,meter\na,ES1", "\"ES2\" belongs to no member")]
    [InlineData("id,meter\na,ES1 ES2\nb,ES2", "also belongs to \"a\"")]
    [InlineData("id,meter\na,ES1 ES22", "nearest is \"ES2\"")]
    public void A_members_meters_follow_each_other_without_a_gap_and_each_meter_has_one_owner(
        string members,
        string error
    )
    {
        using var scratch = Case(null)
            .With("members.csv", members)
            .With("meters/m.csv", Cnmc + "ES1;01/06/2024;1;1;R\nES2;01/06/2024;2;2;R");
        if (error is null)
            Assert.Equal((3m, 0), (scratch.Settle().ConsumedKwh, scratch.Settle().Warnings.Count));
        else
            scratch.Run().Refuses(error);
    }

    [Fact]
    public void A_wild_reading_is_named()
    {
        using var scratch = Case("start,a\n2025-06-01T10:00,0.2\n2025-06-01T10:15,24000\n2025-06-01T10:30,0.1");
        Assert.Contains(
            "line 3: \"a\" has 24000 kWh in the 15 minutes from 2025-06-01T10:15+02:00",
            scratch.Run().Succeeds().Error
        );
    }

    [Theory]
    [InlineData("dips", 3, 100, 101, 100.5, 101, 103)]
    [InlineData("dips", 3, 100, 101, 0, 102, 103)]
    [InlineData("restarts", 4, 100, 101, 0, 1, 3)]
    [InlineData("jumps", 3, 100, 101, 900, 102, 103)]
    public void A_register_that_misbehaves_gives_no_negative_or_doubled_energy(
        string warning,
        decimal kwh,
        params object[] states
    )
    {
        using var scratch = Case(null).With("meters/history.csv", Downloads.Register(states));
        Assert.Equal(kwh, scratch.Settle().ConsumedKwh);
        Assert.Contains(warning, Assert.Single(scratch.Settle().Warnings));
    }

    [Fact]
    public void Only_a_members_own_days_count_and_plant_shares_are_among_those_present()
    {
        string Rows(string values) =>
            string.Concat(
                Enumerable.Range(0, 48).Select(hour => $"2025-06-{15 + hour / 24}T{hour % 24:00}:00,{values}\n")
            );
        using var scratch = Case("start,a,b,c\n" + Rows("1,1,"))
            .With("generation.csv", "start,roof\n" + Rows("4"))
            .With("community.toml", Scratch.Settings + "[[plants]]\nid = \"roof\"")
            .With("members.csv", "id,share,joins,leaves\na,1,,\nb,3,16/06/2025,\nc,4,,2025-05-31");
        var settlement = scratch.Settle();
        Assert.Equal(
            [(48m, 120m), (24m, 72m), (0m, 0m)],
            settlement.Bills.Select(bill => (bill.ConsumedKwh, bill.GeneratedKwh))
        );
        Assert.Empty(settlement.Warnings);
    }

    [Theory]
    [InlineData(
        "MTU (CET/CEST),Day-ahead Price [EUR/MWh]\n01.06.2025 12:00 - 01.06.2025 13:00,-50\n01.06.2025 13:00 - 01.06.2025 14:00,150"
    )]
    [InlineData(
        "MTU (UTC),Area,Day-ahead Price (EUR/MWh)\n01/06/2025 10:00:00 - 01/06/2025 11:00:00,BZN|ES,-50\n01/06/2025 11:00:00 - 01/06/2025 12:00:00,BZN|ES,150"
    )]
    [InlineData(
        "id;name;geoname;value;datetime\n1;x;Canarias;9;2025-06-01T12:00:00+02:00\n1;x;Península;-50;2025-06-01T12:00:00+02:00\n1;x;Península;150;2025-06-01T13:00:00+02:00"
    )]
    [InlineData(
        "Period from,Period to,Agile Import price (p/kWh),Agile Export price (p/kWh)\n01/06/2025 11:00,01/06/2025 12:00,-5,1\n01/06/2025 12:00,01/06/2025 13:00,15,1"
    )]
    public void A_price_download_becomes_a_price_per_kwh(string file)
    {
        using var scratch = Scratch.SmallCase().With("market.csv", file);
        Assert.Equal(
            3 * 0.02m + 0.42m,
            scratch.Settle("grid.buy_price={ file = \"market.csv\", factor = 2, add = 0.12 }").Bills[0].CostGridOnly
        );
    }

    [Fact]
    public void A_simulated_year_is_moved_onto_the_case_with_a_note()
    {
        using var scratch = Case("start,a\n2025-06-01T13:00,0\n2025-06-01T14:00,0")
            .With("sun.csv", Downloads.All["pvgis"].Bytes)
            .With("community.toml", Scratch.Settings + "[[plants]]\nid = \"roof\"\nfile = \"sun.csv\"");
        Assert.Equal([1.5m, 2.5m], scratch.Settle().Intervals.Select(interval => interval.Generated.Kwh));
        Assert.Contains("2020", Assert.Single(scratch.Settle().Warnings));
    }

    [Theory]
    [InlineData("2023-02-28", 7.5)]
    [InlineData("2024-02-29", 7.5)]
    [InlineData("2024-03-01", 2.5)]
    public void Hourly_coefficients_share_a_plant_and_repeat_28_February(string day, decimal first)
    {
        // The first member has three quarters from 12:00 on 28 February, which is hour 58 × 24 + 13, and else a quarter.
        using var scratch = Coefficients(
            day,
            string.Concat(
                Enumerable
                    .Range(1, 8760)
                    .Select(hour =>
                        $"ES0000000000000001AA0F;{hour:0000};0,{(hour == 1405 ? 75 : 25)}0000\nb;{hour};0,{(hour == 1405 ? 25 : 75)}0000\n"
                    )
            )
        );
        Assert.Equal([first, 10 - first], scratch.Settle().Each(bill => bill.GeneratedKwh));
    }

    [Fact]
    public void Fixed_coefficients_must_add_up_to_one()
    {
        using var scratch = Coefficients("2025-06-01", "a;0,333333\nb;0,666667");
        Assert.Equal([3.33333m, 6.66667m], scratch.Settle().Each(bill => bill.GeneratedKwh));
        scratch.With("CAU_2025.txt", "a;0,333333\nb;0,666666").Run().Refuses("CAU_2025.txt", "add up to 0.999999");
        Mutations.Check(
            "a;0,333333\nb;0,666667"u8.ToArray(),
            200,
            (folder, bytes) => folder.With("CAU_2025.txt", bytes).Settle(),
            Scratch.CopyOf(scratch.Root)
        );
    }

    private static Scratch Coefficients(string day, string file) =>
        Case($"start,a,b\n{day}T12:00,0,0")
            .With("generation.csv", $"start,roof\n{day}T12:00,10")
            .With("members.csv", "id,meter\na,ES0000000000000001AA\nb,")
            .With("meters/a.csv", Cnmc + $"ES0000000000000001AA;{day};13;0;R")
            .With("community.toml", Scratch.Settings + "[[plants]]\nid = \"roof\"\ncoefficients = \"CAU_2025.txt\"")
            .With("CAU_2025.txt", file);

    private static Scratch Case(string consumption) =>
        new Scratch().With("community.toml", Scratch.Settings) is var scratch && consumption is null
            ? scratch
            : scratch.With("consumption.csv", consumption);
}
