using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Commonwatt.Ledger;

namespace Commonwatt.Tests;

public class LedgerTests
{
    private static readonly OperatorKey Key = new(new byte[32]);
    private static readonly PlacedOrder Sealed = new(Side.Buy, "a", Energy.FromKwh(1), Price.Of(0.25m), "0f1e2d3c");
    private static readonly Community Street = Of((Plain("a"), [3, 1, 2]), (Plain("b"), [-2, -2, -1])) with
    {
        Orders = new Dictionary<int, List<PlacedOrder>>
        {
            [1] = [new(Side.Sell, "b", Energy.FromKwh(2), Price.Of(0.1m)), Sealed],
        },
    };

    [Theory]
    [MemberData(nameof(InvariantTests.Designs), MemberType = typeof(InvariantTests))]
    public void Every_design_is_cleared_again_to_the_same_entries(string design) => ForSeeds(60, seed =>
        {
            var community = Draw(seed);
            var skipped = seed % 2 * (community.Timeline.Count / 2);
            Assert.Equal(
                community.Timeline.Count - skipped,
                Verify(Write(community, design, FirstDay.AddDays(skipped))).Intervals
            );
        });

    [Fact]
    public void Any_changed_digit_of_a_ledger_or_a_proof_is_caught() =>
        Assert.All([Write(Street), Prove(Write(Street), "a")], lines =>
        {
            foreach (var (number, line) in lines.Index())
            {
                foreach (var (at, digit) in line.Index().Where(c => char.IsAsciiDigit(c.Item)))
                {
                    Assert.Throws<CheckFailedException>(() =>
                        Verify([
                            .. lines[..number],
                            $"{line[..at]}{(digit - '0' + 1) % 10}{line[(at + 1)..]}",
                            .. lines[(number + 1)..],
                        ])
                    );
                }
            }
        });

    [Theory]
    [InlineData("0 1 3 4", "Block 2 is missing")]
    [InlineData("0 2 1 3 4", "Block 1 is missing or out of order")]
    [InlineData("0 1 2 3", "Block 4 is missing, and so is the signed head")]
    [InlineData("0 1 2 4", "Block 3 is missing")]
    [InlineData("0 1 2 3 4 4", "after the head")]
    public void A_dropped_swapped_or_cut_off_block_is_named(string order, string message) =>
        Fails([.. order.Split(' ').Select(i => Write(Street)[int.Parse(i, null)])], message);

    [Fact]
    public void A_wrong_key_is_caught_when_the_right_one_is_pinned() =>
        Fails(
            Write(Street),
            "not the one given",
            new Expectations { Key = new OperatorKey(SHA256.HashData([])).Public }
        );

    [Fact]
    public void A_correctly_signed_block_with_a_wrong_trade_is_caught() =>
        Fails(
            Resigned(Write(Street), 3, entry => entry.Replace("200000000", "210000000")),
            "Block 3 (2025-01-01T02:00+00:00) is signed, but is not what the rules give"
        );

    [Fact]
    public void A_receipt_hides_its_order_and_proves_an_omission()
    {
        var receipt = Receipt.Issue(Key, Verify(Write(Street)).Ledger, Street.Timeline.SecondOf(1), Sealed);
        Assert.NotEqual(
            receipt.Commitment,
            Receipt.Issue(Key, receipt.Ledger, receipt.Start, Sealed with { Nonce = "other" }).Commitment
        );
        var expected = new Expectations { Receipts = [receipt] };
        Verify(Write(Street), expected);
        Verify(Prove(Write(Street), "a"), expected);

        var without = Write(
            Street with
            {
                Orders = new Dictionary<int, List<PlacedOrder>> { [1] = [Street.Orders[1][0]] },
            }
        );
        Verify(without);
        Fails(without, "Block 2 (2025-01-01T01:00+00:00) leaves out an order", expected);
        Assert.Throws<InputException>(() =>
            Verify(without, new Expectations { Receipts = [receipt with { Start = receipt.Start + 3600 }] })
        );
    }

    [Fact]
    public void The_tree_gives_the_test_vectors_of_Certificate_Transparency()
    {
        using var tree = new MerkleTree();
        byte[][] leaves =
        [
            .. (
                (string[])
                    ["", "00", "10", "2021", "3031", "40414243", "5051525354555657", "606162636465666768696a6b6c6d6e6f"]
            ).Select(hex => tree.Leaf([], Convert.FromHexString(hex))),
        ];
        Assert.Equal(
            "aeb6bcfe274b70a14fb067a5e5578264db0fa9b51af5e0ba159158f329e06e77",
            Convert.ToHexStringLower(tree.Root(leaves.AsSpan(0, 3)))
        );
        Assert.Equal(
            "5dc9da79a70659a9ad559cb701ded9a2ab9d823aad2f4960cfe370eff4604328",
            Convert.ToHexStringLower(tree.Root(leaves))
        );
        Assert.All(Enumerable.Range(0, 7), i =>
            Assert.Equal(
                tree.Root(leaves.AsSpan(0, 7)),
                tree.Climb(leaves[i], i, 7, [.. tree.Path(leaves.AsSpan(0, 7), i)])
            )
        );
    }

    [Fact]
    public void The_command_line_keeps_the_key_private_hides_ids_and_proves_one_member()
    {
        using var scratch = Scratch.CopyOf(Paths.Example("microgrid-day"));
        string[] key = ["--signing-key", scratch["keys/operator.key"]];
        scratch.Run(["--ledger", .. key]).Succeeds();
        var (path, ledger) = (Path.Combine(scratch.Out, "ledger.jsonl"), scratch.Result("ledger.jsonl"));
        Assert.True(
            OperatingSystem.IsWindows()
                || File.GetUnixFileMode(key[1]) == (UnixFileMode.UserRead | UnixFileMode.UserWrite)
        );
        Assert.DoesNotMatch("\"[CP][0-9]+\"|Romanian", ledger);
        Scratch
            .Command("ledger", "verify", path, "--key", Scratch.Command(["ledger", "key", .. key]).Out.Trim())
            .Succeeds();

        Scratch
            .Command(["ledger", "prove", path, "--member", "C5", "--out", scratch["proof.jsonl"], .. key])
            .Succeeds();
        Assert.Contains("13 intervals", Scratch.Command("ledger", "verify", scratch["proof.jsonl"]).Succeeds().Out);
        Assert.Single(
            System
                .Text.RegularExpressions.Regex.Matches(File.ReadAllText(scratch["proof.jsonl"]), "\"[0-9a-f]{16}\"")
                .Select(match => match.Value)
                .Distinct()
        );
        Scratch.Command(["ledger", "prove", path, "--member", "C55", .. key]).Refuses("no entries");
        Assert.Equal(
            3,
            Scratch.Command("ledger", "verify", scratch.With("cut.jsonl", ledger[..^500])["cut.jsonl"]).Code
        );
        scratch.Run("--ledger", "--signing-key", Path.Combine(scratch.Out, "key")).Refuses("among the results");
    }

    internal static string[] Write(Community community, string design = "merit-order", DateOnly? from = null)
    {
        using var stream = new MemoryStream();
        var (options, settings) = (
            new SettlementOptions { From = from },
            SettingsFile.Override(design.Split(' ').Where(word => word.Contains('=')), new Settings())
        );
        var writer = new LedgerWriter(stream, Key, community, DesignOf(design), settings, options);
        new SettlementRun(community, DesignOf(design), options).Settle(writer.Write);
        writer.Close();
        return Lines(stream);
    }

    /// <summary>What a dishonest operator would do: change a block, and sign it and all after it again.</summary>
    private static string[] Resigned(string[] lines, int number, Func<string, string> change)
    {
        var blocks = Array.ConvertAll(lines, line => Block.Read(JsonElement.Parse(line)));
        var chain = new Chain(Key, blocks[^1].Header.Root);
        return
        [
            .. blocks[..^1]
                .Select(
                    (block, i) =>
                        Encoding.UTF8.GetString(
                            chain.Append(
                                block.Header.Type,
                                block.Header.Start,
                                [
                                    .. block.Entries.Select(entry =>
                                        i == number
                                            ? Encoding.UTF8.GetBytes(change(Encoding.UTF8.GetString(entry)))
                                            : entry
                                    ),
                                ]
                            )
                        )
                ),
            Encoding.UTF8.GetString(chain.Head),
        ];
    }

    private static string[] Prove(string[] ledger, string member)
    {
        using var stream = new MemoryStream();
        Proof.Write(ledger.Select(Encoding.UTF8.GetBytes), rules => Key.Pseudonym(rules.Ledger, member), stream);
        return Lines(stream);
    }

    private static string[] Lines(MemoryStream stream) =>
        Encoding.UTF8.GetString(stream.ToArray()).TrimEnd().Split('\n');

    private static Verified Verify(string[] lines, Expectations expected = null) =>
        Verifier.Verify(
            new MemoryStream(Encoding.UTF8.GetBytes(string.Join('\n', lines))),
            expected ?? new Expectations()
        );

    private static void Fails(string[] lines, string message, Expectations expected = null) =>
        Assert.Contains(message, Assert.Throws<CheckFailedException>(() => Verify(lines, expected)).Message);
}
