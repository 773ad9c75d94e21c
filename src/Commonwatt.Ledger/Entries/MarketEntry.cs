using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>The first entry of an interval's block, with what holds for all members.</summary>
/// <param name="BuyPrice">What a member pays the grid, unless its entry says otherwise.</param>
/// <param name="SellPrice">What the grid pays a member, unless its entry says otherwise.</param>
/// <param name="HasRecordedOrders">
/// Whether the book was the orders that members placed, even if none did, and not orders derived from readings.
/// </param>
internal readonly record struct MarketEntry(Price BuyPrice, Price SellPrice, bool HasRecordedOrders)
{
    public static MarketEntry Read(byte[] entry)
    {
        var json = JsonElement.Parse(entry);
        return new MarketEntry(
            RecordedNumber.Price(json.GetProperty("buy_price").GetInt64()),
            RecordedNumber.Price(json.GetProperty("sell_price").GetInt64()),
            json.GetProperty("recorded_orders").GetBoolean()
        );
    }

    public byte[] Entry() => JsonBytes.Object(WriteFields);

    private void WriteFields(Utf8JsonWriter json)
    {
        json.WriteNumber("buy_price", BuyPrice.Nano);
        json.WriteNumber("sell_price", SellPrice.Nano);
        json.WriteBoolean("recorded_orders", HasRecordedOrders);
    }
}
