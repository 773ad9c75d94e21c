namespace Commonwatt.Tests;

/// <summary>A register counts up the energy that has passed, so its rises are the readings.</summary>
public class RegisterTests
{
    [Theory]
    [InlineData("dips", 3, 100, 101, 100.5, 101, 103)]
    [InlineData("dips", 3, 100, 101, 0, 102, 103)]
    [InlineData("restarts", 4, 100, 101, 0, 1, 3)] // It rises by 1 before the restart, and by 3 after it.
    [InlineData("jumps", 3, 100, 101, 900, 102, 103)]
    public void A_register_that_misbehaves_gives_no_negative_or_doubled_energy(
        string warning,
        decimal kwh,
        params object[] states
    )
    {
        using var scratch = BareCase.WithoutReadings().With("meters/history.csv", Downloads.Register(states));

        var settlement = scratch.Settle();

        Assert.Equal(kwh, settlement.ConsumedKwh);
        Assert.Contains(warning, Assert.Single(settlement.Warnings));
    }
}
