namespace Commonwatt.Tests;

/// <summary>Downloads that overlap, repeat or follow each other make one series for each member.</summary>
public class CombinedDownloadTests
{
    private const string OneKwhInFirstHour = "ES1;01/06/2024;1;1;R";
    private const string TwoKwhInSecondHour = "ES1;01/06/2024;2;2;R";

    /// <summary>The second file is named to come before the first, and after it.</summary>
    public static TheoryData<string> NamesOfSecondFile => ["meters/a.csv", "meters/z.csv"];

    [Theory]
    [MemberData(nameof(NamesOfSecondFile))]
    public void A_repeated_file_counts_once(string name) =>
        AssertMeasuredKwh(1 + 2, name, Downloads.Cnmc(OneKwhInFirstHour, TwoKwhInSecondHour));

    [Theory]
    [MemberData(nameof(NamesOfSecondFile))]
    public void The_overlap_of_two_files_counts_once(string name) =>
        AssertMeasuredKwh(1 + 2 + 4, name, Downloads.Cnmc(TwoKwhInSecondHour, "ES1;01/06/2024;3;4;R"));

    [Theory]
    [MemberData(nameof(NamesOfSecondFile))]
    public void A_measurement_beats_an_estimate(string name) =>
        AssertMeasuredKwh(1 + 2, name, Downloads.Cnmc("ES1;01/06/2024;2;9;E"));

    [Fact]
    public void A_conflict_names_both_files()
    {
        using var scratch = BareCase.WithoutReadings();
        scratch.With("meters/may.csv", Downloads.Cnmc(OneKwhInFirstHour));
        scratch.With("meters/june.csv", Downloads.Cnmc("ES1;01/06/2024;1;1,5;R"));

        scratch.Run().Refuses("meters/may.csv, line 2", "meters/june.csv, line 2");
    }

    [Fact]
    public void A_second_download_of_a_file_without_an_id_counts_once()
    {
        using var scratch = BareCase.WithoutReadings();
        scratch.With("meters/home.csv", Downloads.All["netz-noe"].Bytes);
        scratch.With("meters/home (1).csv", Downloads.All["netz-noe"].Bytes);

        var bill = Assert.Single(scratch.Settle().Bills);

        Assert.Equal(0.7m, bill.ConsumedKwh);
    }

    [Fact]
    public void Downloads_of_one_name_from_two_members_stay_two_meters()
    {
        using var scratch = new Scratch();
        scratch.With("a/consumption.csv", Downloads.All["octopus"].Bytes);
        scratch.With("b/consumption.csv", Downloads.All["octopus"].Bytes);

        Scratch.Command("new", scratch["case"], "--meters", scratch["a"], scratch["b"]).Succeeds();

        Assert.Equal(2, CaseFolder.Load(scratch["case"]).Community.Members.Count);
    }

    [Fact]
    public void A_members_meters_follow_each_other_without_a_gap()
    {
        using var scratch = TwoMetersInTurn(members: "id,meter\na,ES1 ES2");

        var settlement = scratch.Settle();

        Assert.Equal(1 + 2, settlement.ConsumedKwh);
        Assert.Empty(settlement.Warnings);
    }

    [Theory]
    [InlineData("id,meter\na,ES1", "\"ES2\" belongs to no member")]
    [InlineData("id,meter\na,ES1 ES2\nb,ES2", "also belongs to \"a\"")]
    [InlineData("id,meter\na,ES1 ES22", "nearest is \"ES2\"")]
    public void Each_meter_needs_exactly_one_owner(string members, string error)
    {
        using var scratch = TwoMetersInTurn(members);

        scratch.Run().Refuses(error);
    }

    /// <summary>Settles a file of the first two hours with a second file, and expects no estimate to be left.</summary>
    private static void AssertMeasuredKwh(decimal kwh, string secondName, byte[] secondFile)
    {
        using var scratch = BareCase.WithoutReadings();
        scratch.With("meters/m.csv", Downloads.Cnmc(OneKwhInFirstHour, TwoKwhInSecondHour));
        scratch.With(secondName, secondFile);

        var settlement = scratch.Settle();

        Assert.Equal(kwh, settlement.ConsumedKwh);
        Assert.Empty(settlement.Community.Estimates);
    }

    private static Scratch TwoMetersInTurn(string members) =>
        BareCase
            .WithoutReadings()
            .With("members.csv", members)
            .With("meters/m.csv", Downloads.Cnmc(OneKwhInFirstHour, "ES2;01/06/2024;2;2;R"));
}
