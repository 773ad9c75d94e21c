using System.Text.RegularExpressions;

namespace Commonwatt.Tests;

/// <summary>The ledger from the command line. Each test starts after a run that wrote one.</summary>
public sealed class LedgerCommandTests : IDisposable
{
    private readonly Scratch scratch = Scratch.CopyOf(Paths.Example("microgrid-day"));

    public LedgerCommandTests() => scratch.Run("--ledger", "--signing-key", KeyPath).Succeeds();

    private string KeyPath => scratch["keys/operator.key"];

    private string LedgerPath => scratch["out/ledger.jsonl"];

    private string ProofPath => scratch["proof.jsonl"];

    [Fact]
    public void Only_its_owner_may_read_the_key()
    {
        if (OperatingSystem.IsWindows())
            Assert.Skip("Windows has no file modes.");
        else
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(KeyPath));
    }

    [Fact]
    public void The_ledger_names_neither_members_nor_the_community()
    {
        var ledger = File.ReadAllText(LedgerPath);

        Assert.DoesNotMatch("\"[CP][0-9]+\"|Romanian", ledger);
    }

    [Fact]
    public void The_ledger_verifies_against_the_printed_public_key()
    {
        var publicKey = Scratch.Command("ledger", "key", "--signing-key", KeyPath).Out.Trim();

        var outcome = Scratch.Command("ledger", "verify", LedgerPath, "--key", publicKey);

        outcome.Succeeds();
    }

    [Fact]
    public void A_proof_covers_every_interval()
    {
        Prove("C5").Succeeds();

        var outcome = Scratch.Command("ledger", "verify", ProofPath);

        Assert.Contains("13 intervals", outcome.Succeeds().Out);
    }

    [Fact]
    public void A_proof_shows_no_pseudonym_but_the_members_own()
    {
        Prove("C5").Succeeds();

        var pseudonyms = Regex.Matches(File.ReadAllText(ProofPath), "\"[0-9a-f]{16}\"").Select(match => match.Value);

        Assert.Single(pseudonyms.Distinct());
    }

    [Fact]
    public void A_proof_for_a_stranger_is_refused()
    {
        var outcome = Prove("C55");

        outcome.Refuses("no entries");
    }

    [Fact]
    public void A_ledger_that_is_cut_off_fails_its_check()
    {
        scratch.With("cut.jsonl", File.ReadAllText(LedgerPath)[..^500]);

        var outcome = Scratch.Command("ledger", "verify", scratch["cut.jsonl"]);

        outcome.FailsCheck();
    }

    [Fact]
    public void A_key_among_the_results_is_refused()
    {
        var outcome = scratch.Run("--ledger", "--signing-key", scratch["out/key"]);

        outcome.Refuses("among the results");
    }

    public void Dispose() => scratch.Dispose();

    private Outcome Prove(string member) =>
        Scratch.Command(
            "ledger",
            "prove",
            LedgerPath,
            "--member",
            member,
            "--out",
            ProofPath,
            "--signing-key",
            KeyPath
        );
}
