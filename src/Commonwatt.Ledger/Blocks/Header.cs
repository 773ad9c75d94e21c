using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>
/// The signed part of a line. It holds the root of its entries and the hash of the block before, so that one signature
/// vouches for the whole ledger up to there. The last line puts these fields to other uses, which
/// <see cref="Head"/> names.
/// </summary>
/// <param name="Type">A <see cref="BlockType"/>.</param>
/// <param name="Number">Counted from 0.</param>
/// <param name="Start">Unix time: of the interval, or of the first one that rules apply to.</param>
/// <param name="Count">The number of entries.</param>
/// <param name="Root">Their Merkle root.</param>
/// <param name="Previous">The hash of the block before.</param>
internal sealed record Header(string Type, long Number, long Start, int Count, string Root, string Previous)
{
    /// <summary>What the first block has in place of the hash of a block before.</summary>
    public static readonly string NoHash = new('0', 2 * SHA256.HashSizeInBytes);

    /// <summary>A <see cref="FormatVersion"/>.</summary>
    public int Version { get; init; } = FormatVersion.Latest;

    public string Signature { get; init; } = "";

    /// <summary>What the next block names as the one before it.</summary>
    public string Hash => Hex.Of(Digest());

    public static Header Read(JsonElement line) =>
        new(
            line.Text("type"),
            line.GetProperty("number").GetInt64(),
            line.GetProperty("start").GetInt64(),
            line.GetProperty("count").GetInt32(),
            line.Text("root"),
            line.Text("previous")
        )
        {
            Version = line.GetProperty("version").GetInt32(),
            Signature = line.Text("signature"),
        };

    public Header SignedBy(OperatorKey key) => this with { Signature = key.Sign(Digest()) };

    public bool IsSignedBy(string publicKey) => OperatorKey.Verifies(publicKey, Digest(), Signature);

    /// <summary>The line, in the only form that is valid.</summary>
    /// <param name="writeRest">Adds the fields that follow the header's own.</param>
    public byte[] Line(Action<Utf8JsonWriter>? writeRest = null) =>
        JsonBytes.Object(json =>
        {
            json.WriteNumber("version", Version);
            json.WriteString("type", Type);
            json.WriteNumber("number", Number);
            json.WriteNumber("start", Start);
            json.WriteNumber("count", Count);
            json.WriteString("root", Root);
            json.WriteString("previous", Previous);
            json.WriteString("signature", Signature);
            writeRest?.Invoke(json);
        });

    private byte[] Digest()
    {
        var text = $"commonwatt-ledger {Version} {Type} {Number} {Start} {Count} {Root} {Previous}";
        return SHA256.HashData(Encoding.UTF8.GetBytes(text));
    }
}
