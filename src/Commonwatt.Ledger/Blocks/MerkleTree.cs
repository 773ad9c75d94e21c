using System.Buffers.Binary;
using System.Numerics;
using System.Security.Cryptography;

namespace Commonwatt.Ledger;

/// <summary>The hash tree of RFC 6962, section 2.1, with SHA-256. An instance belongs to one thread.</summary>
/// <remarks>
/// Each node is the hash of its two children, so the root depends on every entry. To show that one entry is under a
/// root, it is enough to give the sibling of each node on the way up. These are only hashes, so a member can check its
/// own entry without seeing anybody else's.
/// </remarks>
internal sealed class MerkleTree : IDisposable
{
    public const int SaltBytes = 16;

    private const int MaxBytesOnStack = 1024;

    private readonly IncrementalHash sha256 = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    /// <summary>The first byte of all that is hashed, which keeps a node from passing for a leaf.</summary>
    private enum Prefix : byte
    {
        Leaf = 0,
        Node = 1,
        Salt = 2,
    }

    /// <summary>The leaves of a block's entries.</summary>
    public byte[][] Leaves(string blockSalt, IReadOnlyList<byte[]> entries)
    {
        var salt = Convert.FromHexString(blockSalt);
        return [.. entries.Select((entry, index) => Leaf(EntrySalt(salt, index), entry))];
    }

    /// <summary>Without a salt of its own, a neighbour's small entry could be guessed from a proof's hashes.</summary>
    public byte[] EntrySalt(byte[] blockSalt, int index)
    {
        Span<byte> number = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(number, index);
        return Hash(Prefix.Salt, blockSalt, number)[..SaltBytes];
    }

    public byte[] Leaf(ReadOnlySpan<byte> salt, ReadOnlySpan<byte> entry) => Hash(Prefix.Leaf, salt, entry);

    public byte[] Root(ReadOnlySpan<byte[]> leaves)
    {
        if (leaves.Length == 1)
            return leaves[0];

        var left = LeavesOnTheLeft(leaves.Length);
        return Hash(Prefix.Node, Root(leaves[..left]), Root(leaves[left..]));
    }

    /// <summary>The siblings from a leaf up to the root.</summary>
    public List<byte[]> Path(ReadOnlySpan<byte[]> leaves, int index)
    {
        if (leaves.Length == 1)
            return [];

        var left = LeavesOnTheLeft(leaves.Length);
        if (index < left)
            return [.. Path(leaves[..left], index), Root(leaves[left..])];

        return [.. Path(leaves[left..], index - left), Root(leaves[..left])];
    }

    /// <summary>The root that a path leads to, or null if it has the wrong length for the leaf's place.</summary>
    public byte[]? RootAlong(ReadOnlySpan<byte[]> path, byte[] leaf, int index, int leafCount)
    {
        if (leafCount == 1)
            return index == 0 && path.IsEmpty ? leaf : null;
        if (path.IsEmpty)
            return null;

        // The path's last hash is the root's other child. The rest leads to the child that holds the leaf.
        var sibling = path[^1];
        var left = LeavesOnTheLeft(leafCount);
        if (index < left)
        {
            var leftChild = RootAlong(path[..^1], leaf, index, left);
            return leftChild is null ? null : Hash(Prefix.Node, leftChild, sibling);
        }

        var rightChild = RootAlong(path[..^1], leaf, index - left, leafCount - left);
        return rightChild is null ? null : Hash(Prefix.Node, sibling, rightChild);
    }

    public void Dispose() => sha256.Dispose();

    /// <summary>The largest power of two below the count.</summary>
    private static int LeavesOnTheLeft(int count) => 1 << BitOperations.Log2((uint)count - 1);

    private byte[] Hash(Prefix prefix, ReadOnlySpan<byte> first, ReadOnlySpan<byte> second)
    {
        var length = 1 + first.Length + second.Length;
        var bytes = length <= MaxBytesOnStack ? stackalloc byte[length] : new byte[length];
        bytes[0] = (byte)prefix;
        first.CopyTo(bytes[1..]);
        second.CopyTo(bytes[(1 + first.Length)..]);

        sha256.AppendData(bytes);
        return sha256.GetHashAndReset();
    }
}
