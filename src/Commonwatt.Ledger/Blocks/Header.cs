using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>The signed part of a line. A head has the number and hash that the next block would have.</summary>
/// <param name="Type"><c>rules</c>, <c>interval</c> or <c>head</c>.</param>
/// <param name="Number">Counted from 0.</param>
/// <param name="Start">Unix time: of the interval, or of the first one that rules apply to. 0 in a head.</param>
/// <param name="Count">The number of entries.</param>
/// <param name="Root">Their Merkle root. In a head, the ledger's id.</param>
/// <param name="Previous">The hash of the block before.</param>
internal sealed record Header(string Type, long Number, long Start, int Count, string Root, string Previous)
{
    public const int Version = 1;
    public const string Rules = "rules",
        Interval = "interval",
        Head = "head";
    public static readonly string Nothing = new('0', 64);

    public string Signature { get; init; } = "";

    public byte[] Digest =>
        SHA256.HashData(
            Encoding.UTF8.GetBytes($"commonwatt-ledger {Version} {Type} {Number} {Start} {Count} {Root} {Previous}")
        );

    public string Hash => Convert.ToHexStringLower(Digest);

    public static Header HeadOf(string ledger, long blocks, string lastHash) =>
        new(Head, blocks, 0, 0, ledger, lastHash);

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
            Signature = line.Text("signature"),
        };

    public Header SignedBy(OperatorKey key) => this with { Signature = key.Sign(Digest) };

    /// <summary>The line, in the only form that is valid, with what a function adds after the header's fields.</summary>
    public byte[] Line(Action<Utf8JsonWriter>? rest = null) =>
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
            rest?.Invoke(json);
        });
}

internal static class JsonBytes
{
    public static byte[] Object(Action<Utf8JsonWriter> fields)
    {
        var buffer = new System.Buffers.ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            fields(json);
            json.WriteEndObject();
        }

        return buffer.WrittenSpan.ToArray();
    }

    public static string Text(this JsonElement parent, string name) => parent.GetProperty(name).GetString() ?? "";

    public static long? Number(this JsonElement parent, ReadOnlySpan<byte> name) =>
        parent.TryGetProperty(name, out var value) ? value.GetInt64() : null;
}
