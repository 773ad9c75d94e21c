namespace Commonwatt.Tests;

/// <summary>What settles whether a point or a comma sets off a table's decimals or its thousands.</summary>
public class NumberReaderTests
{
    private const string AmbiguousTable = "start;a\n2025-06-01T00:00;1.234";

    [Theory]
    [InlineData("1.234,5", "0,5", 1235)]
    [InlineData("1.234", "0,5", 1234.5)]
    [InlineData("1.234", "0.5", 1.734)]
    [InlineData("1,234", "2", 3.234)] // Nothing else tells, and decimal commas go with semicolons.
    [InlineData("1 234,5", "5e-1", 1235)]
    [InlineData("1'234.5", "0.0000005", 1234.500001)] // Half a millionth is rounded up.
    public void Other_numbers_settle_what_a_mark_means(string first, string second, decimal sum)
    {
        using var scratch = BareCase.WithConsumption(
            "start;a",
            $"2025-06-01T00:00;{first}",
            $"2025-06-01T01:00;{second}"
        );

        Assert.Equal(sum, scratch.Settle().ConsumedKwh);
    }

    [Fact]
    public void A_number_that_stays_ambiguous_names_the_setting_that_decides()
    {
        var refusal = Assert.Throws<InputException>(() => BareCase.SettleConsumption(AmbiguousTable));

        Assert.Contains("data.decimal_mark", refusal.Message);
    }

    [Fact]
    public void The_setting_decides_a_number_that_stays_ambiguous()
    {
        var settlement = BareCase.SettleConsumption(AmbiguousTable, "data.decimal_mark=comma");

        Assert.Equal(1234, settlement.ConsumedKwh);
        Assert.Equal(6, settlement.FirstDay.Month);
    }
}
