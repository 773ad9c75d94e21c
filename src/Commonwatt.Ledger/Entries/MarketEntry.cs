using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>The first entry of an interval's block, with what holds for all members.</summary>
/// <param name="BuyPrice">What a member pays the grid, unless its entry says otherwise.</param>
/// <param name="SellPrice">What the grid pays a member, unless its entry says otherwise.</param>
/// <param name="HasRecordedOrders">
/// Whether the book was the orders that members placed, even if none did, and not orders derived from readings.
/// </param>
internal sealed record MarketEntry(Price BuyPrice, Price SellPrice, bool HasRecordedOrders)
{
    /// <summary>The local fee, unless it is the one in the rules.</summary>
    public Price? LocalFee { get; init; }

    /// <summary>The price of the surplus cap, if there is one.</summary>
    public Price? SurplusCapPrice { get; init; }

    /// <summary>The prices of the design's settings that vary, by key.</summary>
    public SortedDictionary<string, Price> DesignPrices { get; } = new(StringComparer.Ordinal);

    public static MarketEntry Of(ClearedInterval interval)
    {
        var terms = interval.Terms;
        var index = interval.Index;
        var localFee = interval.Positions.LocalFee;
        var entry = new MarketEntry(terms.BuyPrice[index], terms.SellPrice[index], terms.Orders.ContainsKey(index))
        {
            LocalFee = localFee == Price.Of(terms.LocalFee) ? null : localFee,
            SurplusCapPrice = terms.SurplusCap?.Price?[index],
        };

        foreach (var (key, tariff) in DesignSettings.VaryingPricesOf(interval.Design))
            entry.DesignPrices.Add(key, tariff[index]);

        return entry;
    }

    public static MarketEntry Read(byte[] entryBytes)
    {
        var json = JsonElement.Parse(entryBytes);
        var entry = new MarketEntry(
            RecordedNumber.Price(json.GetProperty("buy_price").GetInt64()),
            RecordedNumber.Price(json.GetProperty("sell_price").GetInt64()),
            json.GetProperty("recorded_orders").GetBoolean()
        )
        {
            LocalFee = json.PriceOrNull("local_fee"u8),
            SurplusCapPrice = json.PriceOrNull("surplus_cap_price"u8),
        };

        if (!json.TryGetProperty("prices"u8, out var prices))
            return entry;

        foreach (var price in prices.EnumerateObject())
            entry.DesignPrices.Add(price.Name, RecordedNumber.Price(price.Value.GetInt64()));

        return entry;
    }

    public byte[] Entry() => JsonBytes.Object(WriteFields);

    private void WriteFields(Utf8JsonWriter json)
    {
        json.WriteNumber("buy_price", BuyPrice.Nano);
        json.WriteNumber("sell_price", SellPrice.Nano);
        json.WriteBoolean("recorded_orders", HasRecordedOrders);
        json.WritePrice("local_fee"u8, LocalFee);
        json.WritePrice("surplus_cap_price"u8, SurplusCapPrice);
        if (DesignPrices.Count == 0)
            return;

        json.WriteStartObject("prices");
        foreach (var (key, price) in DesignPrices)
            json.WriteNumber(key, price.Nano);
        json.WriteEndObject();
    }
}
