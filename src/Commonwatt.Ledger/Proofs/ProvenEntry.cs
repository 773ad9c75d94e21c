using System.Security.Cryptography;
using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>A line of a proof that shows one entry to be in a block, without showing the block's others.</summary>
/// <param name="Header">The block's.</param>
/// <param name="Index">The entry's place in the block.</param>
/// <param name="Salt">The entry's own salt. The block's would give away those of the other entries.</param>
/// <param name="Entry">Its bytes.</param>
/// <param name="Path">The siblings from its leaf up to the root.</param>
internal sealed record ProvenEntry(Header Header, int Index, byte[] Salt, byte[] Entry, byte[][] Path)
{
    public static ProvenEntry Of(Block block, int index, MerkleTree tree)
    {
        var salt = tree.EntrySalt(Convert.FromHexString(block.Salt), index);
        var path = tree.Path(tree.Leaves(block.Salt, block.Entries), index);
        return new ProvenEntry(block.Header, index, salt, block.Entries[index], [.. path]);
    }

    /// <summary>Reads a line of a proof, or gives null if it has only a header.</summary>
    public static ProvenEntry? Read(JsonElement line)
    {
        if (!line.TryGetProperty("entry", out var entry))
            return null;

        var path = line.GetProperty("path").EnumerateArray().Select(sibling => sibling.GetString()!);
        return new ProvenEntry(
            Header.Read(line),
            line.GetProperty("index").GetInt32(),
            Convert.FromHexString(line.Text("salt")),
            entry.RawBytes(),
            [.. path.Select(Convert.FromHexString)]
        );
    }

    /// <summary>Whether the entry is this member's, and its path leads to the header's root.</summary>
    public bool Proves(string pseudonym, MerkleTree tree)
    {
        if (new MemberEntry(JsonElement.Parse(Entry)).Pseudonym != pseudonym)
            return false;

        // Fixed lengths keep bytes from being moved between parts that are hashed together.
        var isWellFormed =
            Index >= EntryIndex.OfMember(0)
            && Salt.Length == MerkleTree.SaltBytes
            && Path.All(sibling => sibling.Length == SHA256.HashSizeInBytes);
        if (!isWellFormed)
            return false;

        var root = tree.RootAlong(Path, tree.Leaf(Salt, Entry), Index, Header.Count);
        return root is not null && Hex.Of(root) == Header.Root;
    }

    /// <summary>The line, in the only form that is valid.</summary>
    public byte[] Line() => Header.Line(WriteFields);

    private void WriteFields(Utf8JsonWriter json)
    {
        json.WriteNumber("index", Index);
        json.WriteString("salt", Hex.Of(Salt));
        json.WritePropertyName("entry");
        json.WriteRawValue(Entry, skipInputValidation: true);

        json.WriteStartArray("path");
        foreach (var sibling in Path)
            json.WriteStringValue(Hex.Of(sibling));
        json.WriteEndArray();
    }
}
