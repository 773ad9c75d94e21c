using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>An order, with its place among all the orders of its interval.</summary>
internal readonly record struct RecordedOrder(int Arrival, PlacedOrder Order);

/// <summary>
/// Reads the inputs in a member's entry, as <see cref="IntervalEntries"/> wrote them. A value that was left out as the
/// usual one is null here. An entry's results are never read, only compared.
/// </summary>
internal readonly struct MemberEntry(JsonElement json)
{
    public string Pseudonym => json.Text("member");

    /// <summary>The whole member's readings, allocation and tariff.</summary>
    public MeteredEnergy Energy => MeteredEnergy.Read(json);

    /// <summary>The same of each of its meters that has a tariff of its own.</summary>
    public IEnumerable<MeteredEnergy> Meters =>
        json.TryGetProperty("meters"u8, out var meters) ? meters.EnumerateArray().Select(MeteredEnergy.Read) : [];

    public Energy? Forecast => json.EnergyOrNull("forecast"u8);

    public Price? BuyPrice => json.PriceOrNull("buy_price"u8);

    public Price? SellPrice => json.PriceOrNull("sell_price"u8);

    public Price? Bid => json.PriceOrNull("bid"u8);

    public Price? Ask => json.PriceOrNull("ask"u8);

    /// <summary>Whether the member was away or had no reading.</summary>
    public bool CannotTrade => json.TryGetProperty("status"u8, out _);

    /// <summary>Whether the member had not yet joined, or had left.</summary>
    public bool IsAway => json.TryGetProperty("status"u8, out var status) && status.ValueEquals("away"u8);

    /// <summary>The orders that the member placed, under the id that the caller knows it by.</summary>
    public IEnumerable<RecordedOrder> Orders(string memberId)
    {
        if (!json.TryGetProperty("orders"u8, out var orders))
            return [];

        return orders.EnumerateArray().Select(order => ReadOrder(order, memberId));
    }

    private static RecordedOrder ReadOrder(JsonElement cells, string memberId)
    {
        var arrival = cells[0].GetInt32();
        var side = cells[1].ValueEquals("buy"u8) ? Side.Buy : Side.Sell;
        var energy = RecordedNumber.Energy(cells[2].GetInt64());
        var price = RecordedNumber.Price(cells[3].GetInt64());
        var nonce = cells[4].GetString();
        return new RecordedOrder(arrival, new PlacedOrder(side, memberId, energy, price, nonce));
    }
}
