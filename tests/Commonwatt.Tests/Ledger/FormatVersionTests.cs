using System.Text.Json.Nodes;
using static Commonwatt.Tests.Ledgers;

namespace Commonwatt.Tests;

/// <summary>
/// A line's format version decides the edition of the rules, and an operator cannot choose an older one.
/// </summary>
public class FormatVersionTests
{
    private const string SecondEdition = ",\"edition\":2";

    [Fact]
    public void A_new_ledger_is_in_format_2_and_names_the_second_edition()
    {
        var lines = Array.ConvertAll(Write(Street), line => JsonNode.Parse(line));

        Assert.All(lines, line => Assert.Equal(2, (int)line["version"]));
        Assert.Equal(2, (int)lines[0]["entries"][0]["edition"]);
    }

    [Theory]
    [InlineData(",\"edition\":1")]
    [InlineData(",\"edition\":3")]
    [InlineData("")]
    public void Format_2_with_any_other_edition_is_caught(string edition)
    {
        var forged = Forge(Write(Street), forgedBlock: 0, SecondEdition, edition);

        var fault = FaultIn(forged);

        Assert.Contains("The edition of its rules", fault);
    }

    [Fact]
    public void Format_1_with_an_edition_is_caught()
    {
        var forged = ForgeVersion(Write(Street), version: 1);

        var fault = FaultIn(forged);

        Assert.Contains("The edition of its rules", fault);
    }

    [Theory]
    [InlineData(2)] // An interval.
    [InlineData(4)] // The head.
    public void A_version_that_goes_down_is_caught(int firstLine)
    {
        var forged = ForgeVersion(Write(Street), version: 1, firstLine);

        var fault = FaultIn(forged);

        Assert.Matches($"^Block {firstLine} .*goes back to an older format", fault);
    }

    [Fact]
    public void A_version_goes_up_only_with_new_rules()
    {
        var forged = ForgeVersion(AsFormat1(Write(Street)), version: 2, firstLine: 2);

        var fault = FaultIn(forged);

        Assert.Matches("^Block 2 .*is in a newer format than its rules", fault);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void A_later_format_asks_for_a_later_release(int firstLine)
    {
        var later = ForgeVersion(Write(Street), version: 3, firstLine);

        var fault = FaultIn(later);

        Assert.Matches($"^Block {firstLine} .*needs a later release", fault);
    }

    [Fact]
    public void Where_the_editions_agree_a_ledger_verifies_in_either_format()
    {
        var ledger = AsFormat1(Write(Street, "dynamic-key"));

        var verified = Verify(ledger);

        Assert.Equal(3, verified.Intervals);
    }

    [Fact]
    public void Format_1_is_replayed_with_a_keys_price_that_ignores_the_local_fee()
    {
        var ledger = AsFormat1(Write(Street with { LocalFee = 0.04m }, "dynamic-key"));

        var fault = FaultIn(ledger);

        // It was signed at (0.30 - 0.04 + 0.10) / 2, but the first edition gives (0.30 + 0.10) / 2.
        Assert.Matches("^Block 1 .*should be .*\"buy\",2000000,200000000,40000000", fault);
    }

    /// <summary>The same trades, signed as if the first edition had made them.</summary>
    private static string[] AsFormat1(string[] ledger) =>
        ForgeVersion(Forge(ledger, forgedBlock: 0, SecondEdition, ""), version: 1);
}
