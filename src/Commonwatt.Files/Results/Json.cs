using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Commonwatt.Files;

/// <summary>JSON as all results have it: indented, readable, and the same on every system.</summary>
internal static class Json
{
    private static JsonWriterOptions WriterOptions =>
        new()
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };

    /// <summary>A number with a fixed count of decimal places.</summary>
    public static JsonNode? Number(decimal? value, int places)
    {
        if (value is not { } known)
            return null;

        // A decimal that is parsed keeps its trailing zeros, and JSON shows them.
        return decimal.Parse(DecimalPlaces.Format(known, places), CultureInfo.InvariantCulture);
    }

    public static JsonArray List(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    public static JsonObject Map(IEnumerable<(string Key, JsonNode? Value)> entries) =>
        new(entries.Select(entry => KeyValuePair.Create(entry.Key, entry.Value)));

    public static string Text(JsonNode node)
    {
        using var stream = new MemoryStream();
        Write(stream, node);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public static void Write(Stream stream, JsonNode node)
    {
        using (var writer = new Utf8JsonWriter(stream, WriterOptions))
            node.WriteTo(writer);

        stream.WriteByte((byte)'\n');
    }
}
