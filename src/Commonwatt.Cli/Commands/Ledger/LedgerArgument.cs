using System.CommandLine;
using Commonwatt.Files;
using Commonwatt.Ledger;

namespace Commonwatt.Cli;

/// <summary>The file that a ledger command works on. Each command verifies it before it does anything else.</summary>
internal sealed class LedgerArgument(Terminal terminal)
{
    public Argument<string> File { get; } = new("file") { Description = "A ledger, or for verify also a proof." };

    public FileStream Open(ParseResult parsed)
    {
        var path = parsed.GetValue(File)!;
        return new InputFile(path, path, new DataOptions(), new Findings()).Open();
    }

    /// <param name="parsed">Names the file.</param>
    /// <param name="expected">What else to hold it against.</param>
    /// <param name="chain">The options that may name a chain, whose anchors it must then agree with too.</param>
    /// <exception cref="CheckFailedException">The file is not sound.</exception>
    public Verified Verify(ParseResult parsed, Expectations expected, ChainOptions? chain = null)
    {
        using var file = Open(parsed);
        using var progress = terminal.StartProgress("Verifying");

        expected = expected with { Progress = progress, Cancellation = terminal.Cancellation };
        if (chain is not null && chain.NamesNode(parsed))
            expected = expected with { FindAnchors = chain.Client(parsed).FindAnchors };

        return Verifier.Verify(file, expected);
    }
}
