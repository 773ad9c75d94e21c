namespace Commonwatt.Tests;

/// <summary>Output that nobody present holds a share of is on no bill, and a warning gives its kWh.</summary>
public class UnheldPlantTests
{
    private const string Header = "id,share_roof,joins,leaves\n";

    [Theory]
    [InlineData("a,1,,2025-06-01\nb,0,,", 3, 18)] // The only holder leaves, before 7 + 11 kWh.
    [InlineData("a,1,2025-06-03,\nb,0,,", 11, 10)] // It joins, after 3 + 7 kWh.
    [InlineData("a,1,,2025-06-01\nb,1,2025-06-03,", 14, 7)] // A day lies between two holders.
    public void Output_without_a_holder_is_warned_of(string members, decimal billedKwh, int unbilledKwh)
    {
        using var scratch = ThreeDaysOfRoof(members);

        var settlement = scratch.Settle();

        Assert.Equal(billedKwh, settlement.Bills.Sum(bill => bill.GeneratedKwh));
        Assert.Matches($@"""roof"" made {unbilledKwh}(\.0+)? kWh", Assert.Single(settlement.Warnings));
    }

    [Fact]
    public void A_holder_who_stays_gets_the_whole_output()
    {
        using var scratch = ThreeDaysOfRoof("a,1,,2025-06-01\nb,2,,");

        var settlement = scratch.Settle();

        // On the first day, a has a third of 3 kWh.
        Assert.Equal([1, 2 + 7 + 11], settlement.Each(bill => bill.GeneratedKwh));
        Assert.Empty(settlement.Warnings);
    }

    [Fact]
    public void The_warning_counts_only_the_billed_days()
    {
        using var scratch = ThreeDaysOfRoof("a,1,,2025-06-01\nb,0,,");

        scratch.Run("--from", "2025-06-03").Succeeds();

        var warning = Assert.Single(scratch.Summary()["warnings"].AsArray());
        Assert.Matches(@"made 11(\.0+)? kWh on 2025-06-03", (string)warning);
    }

    /// <summary>The roof makes 3, 7 and 11 kWh on the first three days of June.</summary>
    private static Scratch ThreeDaysOfRoof(string members) =>
        BareCase
            .WithConsumption("start,a,b", "2025-06-01T00:00,1,1", "2025-06-02T00:00,1,1", "2025-06-03T00:00,1,1")
            .WithLines(
                "generation.csv",
                "start,roof",
                "2025-06-01T00:00,3",
                "2025-06-02T00:00,7",
                "2025-06-03T00:00,11"
            )
            .WithRoofPlant()
            .With("members.csv", Header + members);
}
