using System.Buffers;
using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>
/// Writes an interval as entries: the market's, then one for each member, with its inputs and its side of each trade.
/// None names another member. Energy is in millionths of a kWh, and prices in billionths.
/// </summary>
internal sealed class IntervalEntries(Community community, IReadOnlyList<string> pseudonyms)
{
    private static readonly string[] Tiers = Keyword.All<Tier>();
    private readonly int[] forecastColumns = community.Forecasts.ColumnsOf(community.MemberIds);
    private readonly Dictionary<string, int> index = community.MemberIndex();
    private readonly List<Trade>[] own = [.. pseudonyms.Select(_ => new List<Trade>())];
    private readonly Money[] transfers = new Money[pseudonyms.Count],
        levies = new Money[pseudonyms.Count];

    public List<byte[]> Of(ClearedInterval cleared)
    {
        var positions = cleared.Positions;
        var trades = cleared.Trades;
        var (interval, buffer) = (positions.Interval, new ArrayBufferWriter<byte>(1024));
        var recorded = community.Orders.GetValueOrDefault(interval);
        var orders = recorded?.Index().ToLookup(order => index[order.Item.Member]);
        Sort(trades);
        List<byte[]> entries =
        [
            JsonBytes.Object(market =>
            {
                market.WriteNumber("buy_price", community.BuyPrice[interval].Nano);
                market.WriteNumber("sell_price", community.SellPrice[interval].Nano);
                market.WriteBoolean("recorded_orders", recorded is not null);
            }),
        ];

        using var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { SkipValidation = true });
        for (var member = 0; member < own.Length; member++)
        {
            json.WriteStartObject();
            json.WriteString("member"u8, pseudonyms[member]);
            WriteInputs(json, member, positions);
            WriteList(json, "orders"u8, orders?[member], order =>
            {
                json.WriteNumberValue(order.Index);
                WriteDeal(json, order.Item.Side, order.Item.Energy, order.Item.Price);
                json.WriteStringValue(order.Item.Nonce ?? "");
            });
            WriteList(json, "trades"u8, own[member].Count > 0 ? own[member] : null, trade =>
            {
                json.WriteStringValue(Tiers[(int)trade.Tier]);
                WriteDeal(json, trade.Seller == Trade.Nobody ? Side.Buy : Side.Sell, trade.Energy, trade.Price);
                json.WriteNumberValue(trade.Seller == Trade.Nobody ? (trade.Fee + positions.LocalFee).Nano : 0);
            });
            if (transfers[member] != Money.Zero)
                json.WriteString("transfer"u8, $"{transfers[member].Femto}");
            if (levies[member] != Money.Zero)
                json.WriteString("levy"u8, $"{levies[member].Femto}");
            json.WriteEndObject();
            json.Flush();
            entries.Add(buffer.WrittenSpan.ToArray());
            buffer.ResetWrittenCount();
            json.Reset();
        }

        return entries;
    }

    private static void WriteDeal(Utf8JsonWriter json, Side side, Energy energy, Price price)
    {
        json.WriteStringValue(side == Side.Buy ? "buy"u8 : "sell"u8);
        json.WriteNumberValue(energy.Micro);
        json.WriteNumberValue(price.Nano);
    }

    private static void WriteList<T>(
        Utf8JsonWriter json,
        ReadOnlySpan<byte> name,
        IEnumerable<T>? items,
        Action<T> write
    )
    {
        if (items?.Any() != true)
            return;
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartArray();
            write(item);
            json.WriteEndArray();
        }

        json.WriteEndArray();
    }

    private void WriteInputs(Utf8JsonWriter json, int member, Positions positions)
    {
        void Unless(long usual, ReadOnlySpan<byte> name, long? value)
        {
            if (value is { } known && known != usual)
                json.WriteNumber(name, known);
        }

        var interval = positions.Interval;
        Unless(0, "consumed"u8, positions.Consumed[member].Micro);
        Unless(0, "generated"u8, positions.Generated[member].Micro);
        Unless(community.BuyPrice[interval].Nano, "buy_price"u8, positions.BuyPrice[member].Nano);
        Unless(community.SellPrice[interval].Nano, "sell_price"u8, positions.SellPrice[member].Nano);
        Unless(positions.Bid(member).Nano, "bid"u8, community.Members[member].BidPrice?[interval].Nano);
        Unless(positions.SellPrice[member].Nano, "ask"u8, community.Members[member].AskPrice?[interval].Nano);
        Unless(
            Readings.Unknown.Micro,
            "forecast"u8,
            forecastColumns[member] < 0 ? null : community.Forecasts[interval][forecastColumns[member]].Micro
        );
        if (positions.CannotTrade[member])
            json.WriteString("status"u8, positions.Away[member] ? "away" : "gap");
    }

    private void Sort(Trades trades)
    {
        Array.ForEach(own, list => list.Clear());
        Array.Clear(transfers);
        Array.Clear(levies);
        foreach (var trade in trades.All)
        {
            if (trade.Buyer != Trade.Nobody)
                own[trade.Buyer].Add(trade with { Seller = Trade.Nobody });
            if (trade.Seller != Trade.Nobody)
                own[trade.Seller].Add(trade);
        }

        foreach (var (member, amount) in trades.Transfers)
            transfers[member] += amount;
        foreach (var (member, amount) in trades.SellerFees)
            levies[member] += amount;
    }
}
