using System.Buffers.Binary;
using System.Numerics;
using System.Security.Cryptography;

namespace Commonwatt.Ledger;

/// <summary>The tree of RFC 6962, section 2.1, with SHA-256.</summary>
internal sealed class MerkleTree : IDisposable
{
    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    /// <summary>Without a salt of its own, a neighbour's small entry could be guessed from its hash in a proof.</summary>
    public byte[] Salt(byte[] blockSalt, int index)
    {
        Span<byte> number = stackalloc byte[4];
        BinaryPrimitives.WriteInt32BigEndian(number, index);
        return Hash(2, blockSalt, number)[..16];
    }

    public byte[] Leaf(ReadOnlySpan<byte> salt, ReadOnlySpan<byte> entry) => Hash(0, salt, entry);

    public byte[] Root(ReadOnlySpan<byte[]> leaves) =>
        leaves.Length == 1
            ? leaves[0]
            : Hash(1, Root(leaves[..Split(leaves.Length)]), Root(leaves[Split(leaves.Length)..]));

    /// <summary>The siblings from a leaf up to the root.</summary>
    public List<byte[]> Path(ReadOnlySpan<byte[]> leaves, int index) =>
        leaves.Length == 1 ? []
        : Split(leaves.Length) is var half && index < half ? [.. Path(leaves[..half], index), Root(leaves[half..])]
        : [.. Path(leaves[half..], index - half), Root(leaves[..half])];

    /// <summary>The root that a path leads to, or null if it has the wrong length.</summary>
    public byte[]? Climb(byte[] leaf, int index, int count, ReadOnlySpan<byte[]> path)
    {
        if (count == 1 || path.IsEmpty)
            return count == 1 && index == 0 && path.IsEmpty ? leaf : null;
        var half = Split(count);
        return (
                index < half
                    ? Climb(leaf, index, half, path[..^1])
                    : Climb(leaf, index - half, count - half, path[..^1])
            )
                is not { } below
                ? null
            : index < half ? Hash(1, below, path[^1])
            : Hash(1, path[^1], below);
    }

    public void Dispose() => hash.Dispose();

    private static int Split(int count) => 1 << BitOperations.Log2((uint)count - 1);

    private byte[] Hash(byte prefix, ReadOnlySpan<byte> first, ReadOnlySpan<byte> second)
    {
        var length = 1 + first.Length + second.Length;
        var bytes = length <= 1024 ? stackalloc byte[length] : new byte[length];
        bytes[0] = prefix;
        first.CopyTo(bytes[1..]);
        second.CopyTo(bytes[(1 + first.Length)..]);
        hash.AppendData(bytes);
        return hash.GetHashAndReset();
    }
}
