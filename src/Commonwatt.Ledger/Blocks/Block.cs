using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>One line of a ledger.</summary>
/// <param name="Header">The part that is signed.</param>
/// <param name="Salt">The secret from which each entry's own salt is made. A head has none.</param>
/// <param name="Entries">JSON objects, each as its bytes stand in the line. A head has none.</param>
internal sealed record Block(Header Header, string Salt, IReadOnlyList<byte[]> Entries)
{
    public static Block Read(JsonElement line)
    {
        var header = Header.Read(line);
        if (header.Type == BlockType.Head)
            return new Block(header, Salt: "", Entries: []);

        var entries = line.GetProperty("entries").EnumerateArray().Select(JsonBytes.RawBytes);
        return new Block(header, line.Text("salt"), [.. entries]);
    }

    /// <summary>The line, in the only form that is valid.</summary>
    public byte[] Line() => Header.Type == BlockType.Head ? Header.Line() : Header.Line(WriteSaltAndEntries);

    private void WriteSaltAndEntries(Utf8JsonWriter json)
    {
        json.WriteString("salt", Salt);

        json.WriteStartArray("entries");
        foreach (var entry in Entries)
            json.WriteRawValue(entry, skipInputValidation: true);
        json.WriteEndArray();
    }
}
