using System.CommandLine;
using Commonwatt.Ledger;
using Commonwatt.Reports;

namespace Commonwatt.Cli;

/// <summary><c>commonwatt ledger verify</c> checks a ledger or a proof.</summary>
internal sealed class VerifyCommand(Terminal terminal)
{
    private const int PublicKeyDigits = 64;

    private readonly LedgerArgument ledger = new(terminal);
    private readonly Option<string> publicKey = new("--key")
    {
        Description = "The operator's public key, which the ledger must be signed by.",
        HelpName = "public_key",
    };
    private readonly Option<string[]> receiptFiles = new("--receipt")
    {
        Description = "An order's receipt, which the ledger must honour. May be repeated.",
        HelpName = "file",
    };
    private readonly ChainOptions chain = new();

    public Command Define()
    {
        var command = new Command("verify", "Check hashes and signatures, and clear every interval again.")
        {
            ledger.File,
            publicKey,
            receiptFiles,
            chain.Node,
            chain.Contract,
            chain.ChainId,
        };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var expected = new Expectations
        {
            Key = ReadPublicKey(parsed),
            Receipts = [.. parsed.GetValue(receiptFiles)!.Select(Receipt.Read)],
        };

        var verified = ledger.Verify(parsed, expected, chain);
        if (chain.NamesNode(parsed) && verified.Anchors.Count == 0)
        {
            throw new CheckFailedException(
                "No head of this ledger is anchored on that chain. "
                    + "Check that --rpc is the right one, or ask the operator to anchor it."
            );
        }

        Show(verified, expected);
    }

    private string? ReadPublicKey(ParseResult parsed)
    {
        var key = parsed.GetValue(publicKey);
        if (key is null || (key.Length == PublicKeyDigits && key.All(char.IsAsciiHexDigit)))
            return key;

        throw new InputException(
            $"--key is {UserText.Quote(key)}. "
                + $"Give it the operator's public key, which is {PublicKeyDigits} hexadecimal digits."
        );
    }

    private void Show(Verified verified, Expectations expected)
    {
        var origin = verified.Origin;
        var intervals = Words.Count((int)verified.Intervals, "interval");
        terminal.Say(
            origin.IsProof
                ? $"The proof is sound: the entries of {origin.Member} are in the signed blocks of {intervals}."
                : $"The ledger is sound: {intervals}, each signed, chained and cleared again."
        );

        var caveat = expected.Key is null ? " (as the file says; pin it with --key)" : "";
        terminal.Say($"Operator's key: {origin.Key}{caveat}");

        if (verified.Anchors.Count > 0)
        {
            var anchoredBlocks = verified.Anchors.Max(anchor => anchor.Blocks);
            terminal.Say($"The chain anchors {anchoredBlocks} of its {verified.Head.BlockCount} blocks.");
        }

        if (expected.Receipts.Count > 0)
            terminal.Say("It holds the order of every receipt given.");
    }
}
