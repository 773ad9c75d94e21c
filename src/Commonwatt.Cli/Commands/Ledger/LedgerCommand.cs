using System.CommandLine;
using Commonwatt.Ledger;

namespace Commonwatt.Cli;

/// <summary><c>commonwatt ledger</c> holds the commands that work on a ledger or its key.</summary>
internal sealed class LedgerCommand(Terminal terminal)
{
    private readonly Option<string> signingKey = Options.SigningKey();

    public Command Define()
    {
        var key = new Command("key", "Print the operator's public key, for members to pin.") { signingKey };
        key.SetAction(PrintPublicKey);

        return new Command("ledger", "Check, prove and anchor a ledger.")
        {
            new VerifyCommand(terminal).Define(),
            new ProveCommand(terminal).Define(),
            new AnchorCommand(terminal).Define(),
            key,
        };
    }

    private void PrintPublicKey(ParseResult parsed)
    {
        var key = KeyFile.ReadOrCreate(parsed.GetValue(signingKey)!);
        terminal.Say(key.Public);
    }
}
