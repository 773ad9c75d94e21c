using Commonwatt.Reports;

namespace Commonwatt.Tests;

/// <summary>
/// Reports and statements name what the members save by, and measure the saving against doing without it.
/// </summary>
public class BenefitTests
{
    [Fact]
    public void A_community_that_only_shares_a_plant_is_told_what_that_saves()
    {
        using var scratch = SharedRoof();

        var printed = scratch.Run().Succeeds().Out;

        // Each of the 8 kWh replaces one at 0.25, and costs 0.10.
        Assert.Matches(@"Saved by generation +1\.20 EUR +48\.0% of the cost without generation", printed);
    }

    [Fact]
    public void Its_members_statements_show_that_saving_too()
    {
        using var scratch = SharedRoof();
        var loaded = CaseFolder.Load(scratch.Root);

        var month = MonthlyBilling.Close(
            loaded.Community,
            loaded.Design,
            new DateOnly(2025, 6, 1),
            TestContext.Current.CancellationToken
        );

        var statement = Assert.Single(month.Statements);
        Assert.Equal(1.20m, statement.Savings);
        Assert.Equal(2.50m, statement.CostWithoutBenefit);
    }

    [Fact]
    public void Virtual_sharing_is_not_called_trading()
    {
        using var scratch = Scratch.SmallCase();

        var printed = scratch.Run("--design", "virtual-sharing", "--set", "market.incentive=0.1").Succeeds().Out;

        Assert.Matches(@"Saved by sharing +0\.20 EUR", printed);
        Assert.DoesNotContain("trading", printed);
    }

    [Fact]
    public void A_community_that_shares_virtually_is_told_to_ask_before_it_trades()
    {
        using var scratch = Scratch.SmallCase();

        var outcome = Scratch.Command("compare", scratch.Root, "--set", "market.incentive=0.1", "--out", scratch.Out);

        Assert.Contains("Ask your grid operator first", outcome.Succeeds().Out);
    }

    [Theory]
    [InlineData("CHF", "1’234.50\u00A0CHF")]
    [InlineData("EUR", "1.234,50\u00A0€")]
    public void In_german_only_francs_take_a_decimal_point(string currency, string written) =>
        Assert.Equal(written, new Phrases(Language.De, currency).Money(1234.5m));

    private static Scratch SharedRoof() =>
        PaperCase
            .Under("no-trade", "[[plants]]", "id = 'roof'", "cost = 0.10")
            .WithHours("consumption.csv", "a", "10")
            .WithHours("generation.csv", "roof", "8");
}
