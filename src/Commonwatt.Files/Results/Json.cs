using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Commonwatt.Files;

/// <summary>JSON as all results have it: indented, readable, and the same on every system.</summary>
internal static class Json
{
    /// <summary>A number with a fixed count of places.</summary>
    public static JsonNode? Number(decimal? value, int places) =>
        value is { } known
            ? decimal.Parse(
                Math.Round(known, places, MidpointRounding.AwayFromZero)
                    .ToString($"F{places}", CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            )
            : null;

    public static JsonArray List(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    public static JsonObject Map(IEnumerable<(string Key, JsonNode? Value)> entries) =>
        new(entries.Select(entry => KeyValuePair.Create(entry.Key, entry.Value)));

    public static void Write(Stream stream, JsonNode node)
    {
        using (
            var writer = new Utf8JsonWriter(
                stream,
                new JsonWriterOptions
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            node.WriteTo(writer);
        }

        stream.WriteByte((byte)'\n');
    }

    public static string Text(JsonNode node)
    {
        using var stream = new MemoryStream();
        Write(stream, node);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
