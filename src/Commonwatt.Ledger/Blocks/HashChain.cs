namespace Commonwatt.Ledger;

/// <summary>The growing end of a ledger. It needs to know only how many blocks there are, and the last hash.</summary>
/// <param name="key">Signs the blocks.</param>
/// <param name="ledgerId">The ledger's id.</param>
/// <param name="count">The blocks that the ledger has already.</param>
/// <param name="lastHash">The hash of the last of them.</param>
internal sealed class HashChain(OperatorKey key, string ledgerId, long count = 0, string? lastHash = null)
{
    public long Count { get; private set; } = count;

    public string LastHash { get; private set; } = lastHash ?? Header.NoHash;

    /// <summary>The line that closes the ledger as it stands.</summary>
    public byte[] HeadLine() => new Head(ledgerId, Count, LastHash).AsHeader().SignedBy(key).Line();

    /// <summary>Signs the next block, and returns its line.</summary>
    public byte[] Append(string type, long start, IReadOnlyList<byte[]> entries)
    {
        using var tree = new MerkleTree();
        var salt = key.Derive($"salt {LastHash} {start}", MerkleTree.SaltBytes);
        var root = Hex.Of(tree.Root(tree.Leaves(salt, entries)));
        var header = new Header(type, Count, start, entries.Count, root, LastHash).SignedBy(key);

        Count++;
        LastHash = header.Hash;
        return new Block(header, salt, entries).Line();
    }
}
