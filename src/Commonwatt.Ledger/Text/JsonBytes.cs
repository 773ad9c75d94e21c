using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>Writes and reads JSON as bytes, since a ledger's hashes cover the bytes and not their meaning.</summary>
internal static class JsonBytes
{
    /// <summary>An object without spaces, whose fields a function writes.</summary>
    public static byte[] Object(Action<Utf8JsonWriter> writeFields)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }

        return buffer.WrittenSpan.ToArray();
    }

    /// <summary>A value's bytes just as they stand in its line.</summary>
    public static byte[] RawBytes(this JsonElement value) => JsonMarshal.GetRawUtf8Value(value).ToArray();

    /// <exception cref="KeyNotFoundException">There is no such field.</exception>
    public static string Text(this JsonElement parent, string name) => parent.GetProperty(name).GetString() ?? "";

    public static long? NumberOrNull(this JsonElement parent, ReadOnlySpan<byte> name) =>
        parent.TryGetProperty(name, out var value) ? value.GetInt64() : null;
}
