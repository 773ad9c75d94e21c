using System.CommandLine;
using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using Commonwatt.Ledger;

namespace Commonwatt.Cli;

/// <summary><c>commonwatt ledger anchor</c> publishes a ledger's head on a chain.</summary>
internal sealed class AnchorCommand(Terminal terminal)
{
    private const string AccountVariable = "COMMONWATT_ETHEREUM_KEY";

    private readonly LedgerArgument ledger = new(terminal);
    private readonly ChainOptions chain = new();
    private readonly Option<string> accountFile = new("--account-file")
    {
        Description = $"A file with the paying account's private key. By default, {AccountVariable}.",
        HelpName = "file",
    };

    public Command Define()
    {
        var command = new Command("anchor", "Publish the ledger's head on a chain.")
        {
            ledger.File,
            chain.Node,
            accountFile,
            chain.Contract,
            chain.ChainId,
        };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var accountKey = ReadAccountKey(parsed)?.Trim();
        if (!chain.NamesNode(parsed) || !IsPrivateKey(accountKey))
        {
            throw new InputException(
                "Anchoring needs --rpc, and the account's private key of 64 hexadecimal digits: "
                    + $"in a file named by --account-file, or in {AccountVariable}."
            );
        }

        var verified = ledger.Verify(parsed, new Expectations(), chain);
        var published = terminal.Track("Anchoring", _ => chain.Client(parsed).Publish(verified, accountKey));

        var blocks = verified.Head.BlockCount;
        var place = $"in the contract {published.Contract} on the chain {published.ChainId}";
        terminal.Say(
            published.GasUsed is null
                ? $"{blocks} blocks were already anchored {place}."
                : $"{blocks} blocks are now anchored {place}, for {published.GasUsed} gas."
        );
    }

    private string? ReadAccountKey(ParseResult parsed)
    {
        var path = parsed.GetValue(accountFile);
        if (path is null)
            return Environment.GetEnvironmentVariable(AccountVariable);

        // The user may have typed the key itself in place of a file's name, so no error may repeat the name.
        return File.Exists(path) ? File.ReadAllText(path) : null;
    }

    /// <summary>A key must lie between zero and the order of the curve secp256k1, which starts with 31 F's.</summary>
    private static bool IsPrivateKey([NotNullWhen(true)] string? text) =>
        text is not null && Regex.IsMatch(text, "^(0x)?(?!0{64}|[fF]{31})[0-9a-fA-F]{64}$");
}
