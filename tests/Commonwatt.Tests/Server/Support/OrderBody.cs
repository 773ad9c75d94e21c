using System.Text.Json.Serialization;

namespace Commonwatt.Tests;

/// <summary>An order for one interval, as the API takes it. Its start is text, so it can be misspelt.</summary>
internal sealed record OrderBody(string Start, string Side, decimal Kwh, decimal Price)
{
    /// <summary>The member's own name for the order, by which the server knows it if it is sent again.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string Key { get; init; }

    public static OrderBody Buy(string start, decimal kwh, decimal price) => new(start, "buy", kwh, price);

    public static OrderBody Sell(string start, decimal kwh, decimal price) => new(start, "sell", kwh, price);
}
