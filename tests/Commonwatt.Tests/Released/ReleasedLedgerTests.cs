using System.Text.Json.Nodes;

namespace Commonwatt.Tests;

/// <summary>What the release signed stays valid for good: its ledgers, its proofs and its receipts.</summary>
public class ReleasedLedgerTests
{
    private static readonly string ProofFile = ReleasedFiles.PathOf("ledgers/proof.jsonl");
    private static readonly string ReceiptFile = ReleasedFiles.PathOf("ledgers/receipt.json");
    private static readonly string ServedLedger = ReleasedFiles.PathOf("ledgers/served.jsonl");

    [Theory]
    [InlineData("no-trade")]
    [InlineData("price-based")]
    [InlineData("surplus-based")]
    [InlineData("bill-sharing")]
    [InlineData("dynamic-key")]
    [InlineData("static-key")]
    [InlineData("supply-demand-ratio")]
    [InlineData("pool")]
    [InlineData("merit-order")]
    [InlineData("first-come")]
    [InlineData("negotiated")]
    public void Ledgers_of_format_1_still_verify(string design)
    {
        var ledger = ReleasedFiles.PathOf($"ledger-1-{design}.jsonl");

        var outcome = Scratch.Command("ledger", "verify", ledger);

        outcome.Succeeds();
    }

    /// <summary>The release's trades are wrong in these cases, but they are what was signed.</summary>
    [Theory]
    [InlineData("fee-tier-bid")]
    [InlineData("key-and-local-fee")]
    [InlineData("away-member-relays")]
    public void A_ledger_is_replayed_by_the_rules_that_wrote_it(string name)
    {
        var ledger = ReleasedFiles.PathOf($"ledgers/{name}.jsonl");

        var outcome = Scratch.Command("ledger", "verify", ledger);

        outcome.Succeeds();
    }

    [Fact]
    public void A_released_proof_still_verifies()
    {
        var outcome = Scratch.Command("ledger", "verify", ProofFile);

        outcome.Succeeds();
    }

    [Fact]
    public void A_released_ledger_still_gives_the_same_proof()
    {
        var ledger = ReleasedFiles.PathOf("ledger-1-merit-order.jsonl");
        var proofHeader = JsonNode.Parse(File.ReadLines(ProofFile).First());
        var pseudonym = (string)proofHeader["member"];
        using var scratch = new Scratch();

        Scratch.Command("ledger", "prove", ledger, "--member", pseudonym, "--out", scratch["proof"]).Succeeds();

        Assert.Equal(File.ReadAllBytes(ProofFile), File.ReadAllBytes(scratch["proof"]));
    }

    [Fact]
    public void A_released_receipt_is_still_honoured_by_its_ledger()
    {
        var outcome = Scratch.Command("ledger", "verify", ServedLedger, "--receipt", ReceiptFile);

        outcome.Succeeds();
    }

    [Fact]
    public void A_released_receipt_is_refused_for_another_ledger()
    {
        var otherLedger = ReleasedFiles.PathOf("ledger-1-merit-order.jsonl");

        var outcome = Scratch.Command("ledger", "verify", otherLedger, "--receipt", ReceiptFile);

        outcome.Refuses("receipt");
    }
}
