using System.Security.Cryptography;
using Commonwatt.Ledger;
using static Commonwatt.Tests.Ledgers;

namespace Commonwatt.Tests;

/// <summary>An honest ledger passes its check, and a damaged or forged one does not.</summary>
public class VerifierTests
{
    [Theory]
    [MemberData(nameof(InvariantTests.Designs), MemberType = typeof(InvariantTests))]
    public void Every_design_is_cleared_again_to_the_same_entries(string design)
    {
        ForSeeds(120, seed =>
        {
            // Half the ledgers start halfway through the readings, with whatever the batteries then hold.
            var community = DrawAnyCommunity(seed);
            var skippedDays = seed / 2 % 2 == 0 ? 0 : community.Timeline.Count / 2;
            var ledger = Write(community, design, FirstDay.AddDays(skippedDays));

            var verified = Verify(ledger);

            Assert.Equal(community.Timeline.Count - skippedDays, verified.Intervals);
        });
    }

    [Fact]
    public void Any_changed_digit_of_a_ledger_is_caught()
    {
        var damaged = EachWithOneDigitChanged(Write(Street));

        Assert.All(damaged, lines => Assert.Throws<CheckFailedException>(() => Verify(lines)));
    }

    [Fact]
    public void Any_changed_digit_of_a_proof_is_caught()
    {
        var damaged = EachWithOneDigitChanged(Prove(Write(Street), "a"));

        Assert.All(damaged, lines => Assert.Throws<CheckFailedException>(() => Verify(lines)));
    }

    [Theory]
    [InlineData(new[] { 0, 1, 3, 4 }, "Block 2 is missing")]
    [InlineData(new[] { 0, 2, 1, 3, 4 }, "Block 1 is missing or out of order")]
    [InlineData(new[] { 0, 1, 2, 3 }, "Block 4 is missing, and so is the signed head")]
    [InlineData(new[] { 0, 1, 2, 4 }, "Block 3 is missing")]
    [InlineData(new[] { 0, 1, 2, 3, 4, 4 }, "after the head")]
    public void A_dropped_swapped_or_cut_off_block_is_named(int[] linesKept, string message)
    {
        var ledger = Write(Street);
        string[] damaged = [.. linesKept.Select(line => ledger[line])];

        var fault = FaultIn(damaged);

        Assert.Contains(message, fault);
    }

    [Fact]
    public void A_ledger_signed_with_another_key_than_the_expected_one_is_caught()
    {
        var expected = new Expectations { Key = new OperatorKey(SHA256.HashData([])).Public };

        var fault = FaultIn(Write(Street), expected);

        Assert.Contains("not the one given", fault);
    }

    [Fact]
    public void A_correctly_signed_block_with_a_wrong_trade_is_caught()
    {
        // The third hour's price, in billionths, goes from 0.20 to 0.21.
        var forged = Forge(Write(Street), forgedBlock: 3, "200000000", "210000000");

        var fault = FaultIn(forged);

        Assert.Contains("Block 3 (2025-01-01T02:00+00:00) is signed, but is not what the rules give", fault);
    }

    private static IEnumerable<string[]> EachWithOneDigitChanged(string[] lines)
    {
        foreach (var (number, line) in lines.Index())
        {
            var digitPositions = Enumerable.Range(0, line.Length).Where(position => char.IsAsciiDigit(line[position]));
            foreach (var position in digitPositions)
            {
                var nextDigit = (line[position] - '0' + 1) % 10;
                var changed = $"{line[..position]}{nextDigit}{line[(position + 1)..]}";
                yield return [.. lines[..number], changed, .. lines[(number + 1)..]];
            }
        }
    }
}
