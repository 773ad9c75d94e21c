using System.Runtime.InteropServices;
using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>A header and its entries, each a JSON object as its bytes stand in the line.</summary>
internal sealed record Block(Header Header, string Salt, IReadOnlyList<byte[]> Entries)
{
    public static Block Seal(
        string type,
        long number,
        long start,
        string previous,
        IReadOnlyList<byte[]> entries,
        OperatorKey key
    )
    {
        using var tree = new MerkleTree();
        var block = new Block(
            new Header(type, number, start, entries.Count, "", previous),
            key.Derive($"salt {previous} {start}", 16),
            entries
        );
        return block with
        {
            Header = (block.Header with { Root = Convert.ToHexStringLower(tree.Root(block.Leaves(tree))) }).SignedBy(
                key
            ),
        };
    }

    public static Block Read(JsonElement line) =>
        line.Text("type") == Header.Head
            ? new(Header.Read(line), "", [])
            : new(
                Header.Read(line),
                line.Text("salt"),
                [
                    .. line.GetProperty("entries")
                        .EnumerateArray()
                        .Select(entry => JsonMarshal.GetRawUtf8Value(entry).ToArray()),
                ]
            );

    public byte[][] Leaves(MerkleTree tree)
    {
        var salt = Convert.FromHexString(Salt);
        return [.. Entries.Select((entry, i) => tree.Leaf(tree.Salt(salt, i), entry))];
    }

    public byte[] Line() =>
        Header.Type == Header.Head
            ? Header.Line()
            : Header.Line(json =>
            {
                json.WriteString("salt", Salt);
                json.WriteStartArray("entries");
                foreach (var entry in Entries)
                    json.WriteRawValue(entry, skipInputValidation: true);
                json.WriteEndArray();
            });
}
