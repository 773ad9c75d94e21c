using System.Runtime.InteropServices;
using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>One member's entries, each with the path to its block's signed root. Every header is there, so none can be left out.</summary>
internal static class Proof
{
    public const string Type = "proof";

    /// <summary>Writes the proof of the member whose pseudonym a function gives for the ledger's rules. Returns the number of its entries.</summary>
    public static long Write(IEnumerable<byte[]> ledger, Func<Rules, string> choose, Stream proof)
    {
        using var tree = new MerkleTree();
        var (member, index, count) = ((string?)null, 0, 0L);
        foreach (var line in ledger)
        {
            using var json = JsonDocument.Parse(line);
            var block = Block.Read(json.RootElement);
            if (block.Header.Type == Header.Rules)
            {
                var rules = Rules.Read(block.Entries[0]);
                if (member is null)
                    proof.WriteLine(Cover(rules, member = choose(rules)));
                index = 1 + rules.Members.FindIndex(other => other.Member == member);
            }

            var isOwn = block.Header.Type == Header.Interval && index > 0;
            proof.WriteLine(
                isOwn
                    ? Line(
                        block.Header,
                        index,
                        tree.Salt(Convert.FromHexString(block.Salt), index),
                        block.Entries[index],
                        tree.Path(block.Leaves(tree), index)
                    )
                    : block.Header.Line()
            );
            count += isOwn ? 1 : 0;
        }

        return count;
    }

    /// <summary>A line's block with only the member's entry, the root that its path leads to, and the line as it must be written.</summary>
    public static (Block Block, string? Root, byte[] Line) Read(JsonElement line, string member, MerkleTree tree)
    {
        var header = Header.Read(line);
        if (!line.TryGetProperty("entry", out var own))
            return (new Block(header, "", []), null, header.Line());
        var (index, salt, entry) = (
            line.GetProperty("index").GetInt32(),
            Convert.FromHexString(line.Text("salt")),
            JsonMarshal.GetRawUtf8Value(own).ToArray()
        );
        byte[][] path =
        [
            .. line.GetProperty("path").EnumerateArray().Select(sibling => Convert.FromHexString(sibling.GetString()!)),
        ];
        var root =
            own.Text("member") == member && salt.Length == 16 && index > 0 && path.All(sibling => sibling.Length == 32)
                ? tree.Climb(tree.Leaf(salt, entry), index, header.Count, path)
                : null;
        return (
            new Block(header, "", [entry]),
            Convert.ToHexStringLower(root ?? []),
            Line(header, index, salt, entry, path)
        );
    }

    private static byte[] Cover(Rules rules, string member) =>
        JsonBytes.Object(json =>
        {
            json.WriteNumber("version", Header.Version);
            json.WriteString("type", Type);
            json.WriteString("ledger", rules.Ledger);
            json.WriteString("key", rules.Key);
            json.WriteString("member", member);
        });

    private static byte[] Line(Header header, int index, byte[] salt, byte[] entry, IEnumerable<byte[]> path) =>
        header.Line(json =>
        {
            json.WriteNumber("index", index);
            json.WriteString("salt", Convert.ToHexStringLower(salt));
            json.WritePropertyName("entry");
            json.WriteRawValue(entry, skipInputValidation: true);
            json.WriteStartArray("path");
            foreach (var sibling in path)
                json.WriteStringValue(Convert.ToHexStringLower(sibling));
            json.WriteEndArray();
        });
}
