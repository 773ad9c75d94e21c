using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>
/// A line of a ledger or a proof, after the checks that need no other line: its form, its root and its signature.
/// </summary>
/// <param name="Block">What it holds, or null if it cannot be read. In a proof that is one entry at most.</param>
/// <param name="Problem">The end of a sentence about the block, or null if the line is sound.</param>
internal sealed record CheckedLine(Block? Block, string? Problem)
{
    public static CheckedLine Of(byte[] line, Origin origin)
    {
        try
        {
            using var json = JsonDocument.Parse(line);
            using var tree = new MerkleTree();
            var content = origin.Member is null
                ? ReadFromLedger(json.RootElement, tree)
                : ReadFromProof(json.RootElement, origin.Member, tree);
            return new CheckedLine(content.Block, FindProblem(line, content, origin.Key));
        }
        catch (Exception exception) when (Fault.ComesFromBadContent(exception))
        {
            return new CheckedLine(Block: null, "cannot be read: it is damaged or cut off.");
        }
    }

    private static Content ReadFromLedger(JsonElement line, MerkleTree tree)
    {
        var block = Block.Read(line);
        var matchesRoot = block.Header.Type == BlockType.Head || EntriesGiveRoot(block, tree);
        return new Content(block, matchesRoot, block.Line());
    }

    private static bool EntriesGiveRoot(Block block, MerkleTree tree)
    {
        if (block.Entries.Count == 0 || block.Entries.Count != block.Header.Count)
            return false;
        if (Hex.Parse(block.Salt, MerkleTree.SaltBytes) is null)
            return false;

        var root = tree.Root(tree.Leaves(block.Salt, block.Entries));
        return Hex.Of(root) == block.Header.Root;
    }

    private static Content ReadFromProof(JsonElement line, string pseudonym, MerkleTree tree)
    {
        var proven = ProvenEntry.Read(line);
        if (proven is null)
        {
            var header = Header.Read(line);
            return new Content(new Block(header, Salt: "", Entries: []), MatchesRoot: true, header.Line());
        }

        var block = new Block(proven.Header, Salt: "", [proven.Entry]);
        return new Content(block, proven.Proves(pseudonym, tree), proven.Line());
    }

    private static string? FindProblem(byte[] line, Content content, string operatorKey)
    {
        if (Fault.OfUnknownVersion(content.Block.Header.Version) is { } problem)
            return problem;

        // With only one valid form, nothing can hide in a line, such as a second field of the same name.
        if (!line.AsSpan().SequenceEqual(content.ValidForm))
            return "is not in the ledger's format.";
        if (!content.MatchesRoot)
            return "has entries that do not match its root: something in it was changed.";
        if (!content.Block.Header.IsSignedBy(operatorKey))
            return "has no valid signature of the operator.";

        return null;
    }

    /// <summary>What a line holds, whether its entries are under its root, and how it should be written.</summary>
    private sealed record Content(Block Block, bool MatchesRoot, byte[] ValidForm);
}
