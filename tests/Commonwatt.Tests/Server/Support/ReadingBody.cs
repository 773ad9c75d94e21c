using System.Text.Json.Serialization;

namespace Commonwatt.Tests;

/// <summary>A meter's reading of one interval, as the API takes it. An energy that is null is left out.</summary>
internal sealed record ReadingBody(string Member, string Start)
{
    public ReadingBody(string member, DateTimeOffset start)
        : this(member, $"{start:yyyy-MM-ddTHH:mm:sszzz}") { }

    [JsonPropertyName("consumed_kwh")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public decimal? ConsumedKwh { get; init; }

    [JsonPropertyName("generated_kwh")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public decimal? GeneratedKwh { get; init; }
}
