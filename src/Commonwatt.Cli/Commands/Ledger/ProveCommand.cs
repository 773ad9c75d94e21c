using System.CommandLine;
using System.Text;
using Commonwatt.Ledger;

namespace Commonwatt.Cli;

/// <summary><c>commonwatt ledger prove</c> cuts one member's proof from a ledger.</summary>
internal sealed class ProveCommand(Terminal terminal)
{
    private readonly LedgerArgument ledger = new(terminal);
    private readonly Option<string> member = new("--member")
    {
        Description = "The member's id, which takes the signing key, or its pseudonym.",
        HelpName = "id",
        Required = true,
    };
    private readonly Option<string> signingKey = Options.SigningKey();
    private readonly Option<string> proofFile = new("--out")
    {
        Description = "A new file for the proof. By default, standard output.",
        HelpName = "file",
    };

    public Command Define()
    {
        var command = new Command("prove", "Give one member their own entries, with proofs.")
        {
            ledger.File,
            member,
            signingKey,
            proofFile,
        };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var verified = ledger.Verify(parsed, new Expectations());
        if (verified.Origin.IsProof)
            throw new InputException("That is a proof already. Name the whole ledger.");

        // Only at its end is it known whether the ledger has the member, so nothing is handed out before.
        using var proof = CreateTemporaryFile();
        WriteProof(parsed, proof);
        proof.Position = 0;

        if (parsed.GetValue(proofFile) is { } path)
            Save(proof, path);
        else
            Print(proof);
    }

    private static FileStream CreateTemporaryFile() =>
        new(
            Path.GetTempFileName(),
            FileMode.Create,
            FileAccess.ReadWrite,
            FileShare.None,
            bufferSize: 1 << 16,
            FileOptions.DeleteOnClose
        );

    private void WriteProof(ParseResult parsed, Stream proof)
    {
        var name = parsed.GetValue(member)!;
        var keyFile = parsed.GetValue(signingKey)!;

        using var file = ledger.Open(parsed);
        var entryCount = Proof.Write(file.Lines(), rules => PseudonymOf(name, rules, keyFile), proof);
        if (entryCount == 0)
        {
            throw new InputException(
                $"The ledger has no entries for {UserText.Quote(name)}. Give the id as it is in members.csv."
            );
        }
    }

    /// <summary>The name may be a pseudonym already. Else it is an id, which only the ledger's key looks up.</summary>
    private static string PseudonymOf(string name, Rules rules, string keyFile)
    {
        if (rules.Pseudonyms().Contains(name))
            return name;

        var key = KeyFile.Read(keyFile);
        if (key.Public != rules.Key)
        {
            throw new InputException(
                "The ledger was signed by another key, so ids cannot be looked up. "
                    + "Name that key with --signing-key, or give the member's pseudonym."
            );
        }

        return key.Pseudonym(rules.Ledger, name);
    }

    private void Save(Stream proof, string path)
    {
        if (File.Exists(path))
            throw new InputException(new Place(path), "the file exists. Name a new one.");

        using var file = new FileStream(path, FileMode.CreateNew);
        proof.CopyTo(file);
        terminal.Say($"Wrote {path}. \"commonwatt ledger verify\" checks it on its own.");
    }

    private void Print(Stream proof)
    {
        foreach (var line in proof.Lines())
            terminal.Out.Write(Encoding.UTF8.GetString(line) + "\n");
    }
}
