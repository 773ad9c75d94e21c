using System.CommandLine;
using System.Text.RegularExpressions;
using Commonwatt.Files;
using Commonwatt.Ledger;
using Commonwatt.Reports;

namespace Commonwatt.Cli;

internal sealed class LedgerCommand(Terminal terminal)
{
    private const string AccountVariable = "COMMONWATT_ETHEREUM_KEY";
    private readonly Argument<string> file = new("file") { Description = "A ledger, or for verify also a proof." };
    private readonly Option<string> rpc = new("--rpc")
    {
        Description = "A node of an Ethereum-compatible chain.",
        HelpName = "url",
    };
    private readonly Option<string> contract = new("--contract")
    {
        Description = "The anchor contract. By default it is found in the chain's logs.",
        HelpName = "address",
    };
    private readonly Option<long?> chain = new("--chain-id")
    {
        Description = "Refuse a node of any other chain.",
        HelpName = "n",
    };

    public static Command Create(Terminal terminal)
    {
        var ledger = new LedgerCommand(terminal);
        return new Command("ledger", "Check, prove and anchor a ledger.")
        {
            ledger.Verify(),
            ledger.Prove(),
            ledger.Anchor(),
            ledger.Key(),
        };
    }

    public static Option<string> SigningKey() =>
        new("--signing-key")
        {
            Description = "The operator's key file. It is made on first use.",
            HelpName = "file",
            DefaultValueFactory = _ =>
                Environment.GetEnvironmentVariable("COMMONWATT_SIGNING_KEY_FILE")
                ?? Path.Combine(
                    Environment.GetFolderPath(
                        Environment.SpecialFolder.ApplicationData,
                        Environment.SpecialFolderOption.DoNotVerify
                    ),
                    "commonwatt",
                    "operator.key"
                ),
        };

    private Command Verify()
    {
        var key = new Option<string>("--key")
        {
            Description = "The operator's public key, which the ledger must be signed by.",
            HelpName = "public_key",
        };
        var receipts = new Option<string[]>("--receipt")
        {
            Description = "An order's receipt, which the ledger must honour. May be repeated.",
            HelpName = "file",
        };
        var command = new Command("verify", "Check hashes and signatures, and clear every interval again.")
        {
            file,
            key,
            receipts,
            rpc,
            contract,
            chain,
        };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(key) is { } pinned && (pinned.Length != 64 || !pinned.All(char.IsAsciiHexDigit)))
            {
                throw new InputException(
                    $"--key is {UserText.Quote(pinned)}. Give it the operator's public key, which is 64 hexadecimal digits."
                );
            }

            var (found, anchors) = Check(
                parsed,
                new Expectations
                {
                    Key = parsed.GetValue(key),
                    Receipts = [.. parsed.GetValue(receipts)!.Select(Receipt.Read)],
                }
            );
            if (parsed.GetValue(rpc) is not null && anchors.Count == 0)
            {
                throw new CheckFailedException(
                    "No head of this ledger is anchored on that chain. Check that --rpc is the right one, or ask the operator to anchor it."
                );
            }

            var count = Words.Count((int)found.Intervals, "interval");
            terminal.Say(
                found.Member is null
                    ? $"The ledger is sound: {count}, each signed, chained and cleared again."
                    : $"The proof is sound: the entries of {found.Member} are in the signed blocks of {count}."
            );
            terminal.Say(
                $"Operator's key: {found.Key}{(parsed.GetValue(key) is null ? " (as the file says; pin it with --key)" : "")}"
            );
            if (anchors.Count > 0)
            {
                terminal.Say(
                    $"The chain anchors {anchors.Max(anchor => anchor.Head.Number)} of its {found.Head.Number} blocks."
                );
            }

            if (parsed.GetValue(receipts) is [_, ..])
                terminal.Say("It holds the order of every receipt given.");
        });
        return command;
    }

    private Command Prove()
    {
        var member = new Option<string>("--member")
        {
            Description = "The member's id, which takes the signing key, or its pseudonym.",
            HelpName = "id",
            Required = true,
        };
        var (signingKey, output) = (
            SigningKey(),
            new Option<string>("--out")
            {
                Description = "A new file for the proof. By default, standard output.",
                HelpName = "file",
            }
        );
        var command = new Command("prove", "Give one member their own entries, with proofs.")
        {
            file,
            member,
            signingKey,
            output,
        };
        command.SetAction(parsed =>
        {
            var (found, name) = (Check(parsed, new Expectations()).Found, parsed.GetValue(member)!);
            if (found.Member is not null)
                throw new InputException("That is a proof already. Name the whole ledger.");
            string Pseudonym(Rules rules) =>
                rules.Members.Exists(other => other.Member == name) ? name
                : OperatorKey.Open(parsed.GetValue(signingKey)!, create: false) is var key && key.Public == rules.Key
                    ? key.Pseudonym(rules.Ledger, name)
                : throw new InputException(
                    "The ledger was signed by another key, so ids cannot be looked up. Name that key with --signing-key, or give the member's pseudonym."
                );

            using var ledger = Open(parsed);
            using var proof = new FileStream(
                Path.GetTempFileName(),
                FileMode.Create,
                FileAccess.ReadWrite,
                FileShare.None,
                1 << 16,
                FileOptions.DeleteOnClose
            );
            if (Proof.Write(ledger.Lines(), Pseudonym, proof) == 0)
            {
                throw new InputException(
                    $"The ledger has no entries for {UserText.Quote(name)}. Give the id as it is in members.csv."
                );
            }

            proof.Position = 0;
            if (parsed.GetValue(output) is not { } path)
            {
                foreach (var line in proof.Lines())
                    terminal.Out.Write(System.Text.Encoding.UTF8.GetString(line) + "\n");
                return;
            }

            using var copy = File.Exists(path)
                ? throw new InputException(new Place(path), "the file exists. Name a new one.")
                : new FileStream(path, FileMode.CreateNew);
            proof.CopyTo(copy);
            terminal.Say($"Wrote {path}. \"commonwatt ledger verify\" checks it on its own.");
        });
        return command;
    }

    private Command Anchor()
    {
        var account = new Option<string>("--account-file")
        {
            Description = $"A file with the paying account's private key. By default, {AccountVariable}.",
            HelpName = "file",
        };
        var command = new Command("anchor", "Publish the ledger's head on a chain.")
        {
            file,
            rpc,
            account,
            contract,
            chain,
        };
        command.SetAction(parsed =>
        {
            // A key typed in place of the file's name must not be echoed.
            var secret = (
                parsed.GetValue(account) is not { } path ? Environment.GetEnvironmentVariable(AccountVariable)
                : File.Exists(path) ? File.ReadAllText(path)
                : null
            )?.Trim();
            if (
                parsed.GetValue(rpc) is null
                || !Regex.IsMatch(secret ?? "", "^(0x)?(?!0{64}|[fF]{31})[0-9a-fA-F]{64}$")
            )
            {
                throw new InputException(
                    $"Anchoring needs --rpc, and the account's private key of 64 hexadecimal digits: in a file named by --account-file, or in {AccountVariable}."
                );
            }

            var (found, anchors) = Check(parsed, new Expectations());
            var (address, chainId, gas) = terminal.Track("Anchoring", _ =>
                Client(parsed)!.Publish(found, anchors, secret!)
            );
            terminal.Say(
                $"{found.Head.Number} blocks {(gas == 0 ? "were already" : "are now")} anchored in the contract {address} on the chain {chainId}{(gas == 0 ? "" : $", for {gas} gas")}."
            );
        });
        return command;
    }

    private Command Key()
    {
        var signingKey = SigningKey();
        var command = new Command("key", "Print the operator's public key, for members to pin.") { signingKey };
        command.SetAction(parsed => terminal.Say(OperatorKey.Open(parsed.GetValue(signingKey)!, create: true).Public));
        return command;
    }

    private FileStream Open(ParseResult parsed) =>
        new InputFile(parsed.GetValue(file)!, parsed.GetValue(file)!, new DataOptions(), new Findings()).Open();

    private AnchorClient? Client(ParseResult parsed) =>
        parsed.GetResult(rpc) is null ? null
        : parsed.GetValue(contract) is { } address && !Regex.IsMatch(address, "^0x[0-9a-fA-F]{40}$")
            ? throw new InputException("--contract is no address, which is 0x and 40 hexadecimal digits.")
        : new AnchorClient(parsed.GetValue(rpc)!, parsed.GetValue(chain), parsed.GetValue(contract));

    private (Verified Found, IReadOnlyList<(string Contract, Header Head)> Anchors) Check(
        ParseResult parsed,
        Expectations expected
    )
    {
        using var stream = Open(parsed);
        IReadOnlyList<(string Contract, Header Head)> anchors = [];
        var found = terminal.Track("Verifying", progress =>
            Verifier.Verify(
                stream,
                expected with
                {
                    Anchors = Client(parsed) is { } client
                        ? (ledger, key) =>
                            [
                                .. (anchors = Hex.Bytes(ledger, 32) is null ? [] : client.Heads(ledger, key)).Select(
                                    anchor => anchor.Head
                                ),
                            ]
                        : null,
                    Progress = progress,
                    Cancellation = terminal.Cancellation,
                }
            )
        );
        return (found, anchors);
    }
}
