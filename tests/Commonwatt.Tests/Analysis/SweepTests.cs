namespace Commonwatt.Tests;

/// <summary>What <c>commonwatt sweep</c> writes and refuses.</summary>
public class SweepTests
{
    [Fact]
    public void A_sweep_has_a_row_for_each_combination()
    {
        using var scratch = Scratch.SmallCase();

        Sweep(scratch, "grid.sell_price=-0.1,0.2", "market.local_fee=0,0.05", "data.minutes=60,120").Succeeds();

        // Each kWh saves 0.30 less the selling price and the fee. By the hour 2 kWh trade, and over two hours 1.
        var savings = scratch.Rows("sweep.csv").Select(row => row["savings"]);
        Assert.Equal([0.8m, 0.4m, 0.7m, 0.35m, 0.2m, 0.1m, 0.1m, 0.05m], savings);
    }

    [Theory]
    [InlineData("market.locl_fee=1,2", "nearest is \"market.local_fee\"")]
    [InlineData("market.design=pool,pol", "\"pol\"")]
    public void A_misspelt_sweep_is_refused_before_any_readings_are_read(string axis, string message)
    {
        using var scratch = Scratch.SmallCase().With("consumption.csv", "broken");

        var outcome = Sweep(scratch, axis);

        outcome.Refuses(message);
        Assert.DoesNotContain("consumption", outcome.Error);
    }

    [Fact]
    public void Too_large_a_sweep_is_refused_before_any_readings_are_read()
    {
        using var scratch = Scratch.SmallCase().With("consumption.csv", "broken");
        var prices = string.Join(',', Enumerable.Range(0, 10_001));

        var outcome = Sweep(scratch, $"market.price={prices}");

        outcome.Refuses("the limit is 10000");
        Assert.DoesNotContain("consumption", outcome.Error);
    }

    private static Outcome Sweep(Scratch scratch, params string[] axes)
    {
        var options = axes.SelectMany(axis => new[] { "--vary", axis });
        return Scratch.Command(["sweep", scratch.Root, "--out", scratch.Out, .. options]);
    }
}
