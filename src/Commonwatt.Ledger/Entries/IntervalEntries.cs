using System.Buffers;
using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>
/// Writes a cleared interval as the entries of its block: the market's, then one for each member, with its inputs and
/// its side of each trade. No entry names another member, so each can be shown to its member alone.
/// </summary>
/// <remarks>
/// Energy is in millionths of a kWh, and prices are in billionths. A field that has its usual value is left out.
/// docs/ledger.md lists the fields.
/// </remarks>
/// <param name="community">Whose intervals they are.</param>
/// <param name="pseudonyms">One for each member, in the members' order.</param>
internal sealed class IntervalEntries(Community community, IReadOnlyList<string> pseudonyms)
{
    private static readonly string[] TierNames = Keyword.All<Tier>();

    private readonly int[] forecastColumns = community.Forecasts.ColumnsOf(community.MemberIds);
    private readonly Dictionary<string, int> memberIndex = community.MemberIndex();
    private readonly MemberActivity[] activities = [.. pseudonyms.Select(_ => new MemberActivity())];

    public List<byte[]> Of(ClearedInterval interval)
    {
        var orders = community.Orders.GetValueOrDefault(interval.Index);
        GroupByMember(orders ?? [], interval);

        var market = new MarketEntry(
            community.BuyPrice[interval.Index],
            community.SellPrice[interval.Index],
            HasRecordedOrders: orders is not null
        );
        List<byte[]> entries = [market.Entry()];

        var buffer = new ArrayBufferWriter<byte>(initialCapacity: 1024);
        using var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { SkipValidation = true });
        for (var member = 0; member < pseudonyms.Count; member++)
        {
            WriteMember(json, member, interval.Positions, market);
            json.Flush();
            entries.Add(buffer.WrittenSpan.ToArray());

            buffer.ResetWrittenCount();
            json.Reset();
        }

        return entries;
    }

    private void GroupByMember(List<PlacedOrder> orders, ClearedInterval interval)
    {
        foreach (var activity in activities)
            activity.Reset();

        foreach (var (arrival, order) in orders.Index())
            activities[memberIndex[order.Member]].Orders.Add(new RecordedOrder(arrival, order));

        foreach (var trade in interval.Trades.All)
            AddBothSides(trade, interval.Positions.LocalFee);

        foreach (var (member, amount) in interval.Trades.Transfers)
            activities[member].Transfer += amount;

        foreach (var (member, amount) in interval.Trades.SellerFees)
            activities[member].SellerFees += amount;
    }

    private void AddBothSides(Trade trade, Price localFee)
    {
        var purchase = new TradeSide(trade.Tier, Side.Buy, trade.Energy, trade.Price, trade.Fee + localFee);
        if (trade.Buyer != Trade.Nobody)
            activities[trade.Buyer].Trades.Add(purchase);

        var sale = new TradeSide(trade.Tier, Side.Sell, trade.Energy, trade.Price, Fee: default);
        if (trade.Seller != Trade.Nobody)
            activities[trade.Seller].Trades.Add(sale);
    }

    private void WriteMember(Utf8JsonWriter json, int member, Positions positions, MarketEntry market)
    {
        json.WriteStartObject();
        json.WriteString("member"u8, pseudonyms[member]);
        WriteInputs(json, member, positions, market);

        var activity = activities[member];
        WriteOrders(json, activity.Orders);
        WriteTrades(json, activity.Trades);
        WriteMoney(json, "transfer"u8, activity.Transfer);
        WriteMoney(json, "levy"u8, activity.SellerFees);
        json.WriteEndObject();
    }

    private void WriteInputs(Utf8JsonWriter json, int member, Positions positions, MarketEntry market)
    {
        var interval = positions.Interval;
        var bid = community.Members[member].BidPrice?[interval];
        var ask = community.Members[member].AskPrice?[interval];

        WriteEnergy(json, "consumed"u8, positions.Consumed[member], usual: Energy.Zero);
        WriteEnergy(json, "generated"u8, positions.Generated[member], usual: Energy.Zero);
        WritePrice(json, "buy_price"u8, positions.BuyPrice[member], usual: market.BuyPrice);
        WritePrice(json, "sell_price"u8, positions.SellPrice[member], usual: market.SellPrice);
        WritePrice(json, "bid"u8, bid, usual: positions.BreakEvenPrice(member));
        WritePrice(json, "ask"u8, ask, usual: positions.SellPrice[member]);
        WriteEnergy(json, "forecast"u8, ForecastOf(member, interval), usual: Readings.Unknown);

        if (positions.CannotTrade[member])
            json.WriteString("status"u8, positions.Away[member] ? "away" : "gap");
    }

    private Energy ForecastOf(int member, int interval)
    {
        var column = forecastColumns[member];
        return column == Readings.NoColumn ? Readings.Unknown : community.Forecasts[interval][column];
    }

    private static void WriteOrders(Utf8JsonWriter json, List<RecordedOrder> orders)
    {
        if (orders.Count == 0)
            return;

        json.WriteStartArray("orders"u8);
        foreach (var (arrival, order) in orders)
        {
            json.WriteStartArray();
            json.WriteNumberValue(arrival);
            json.WriteStringValue(NameOf(order.Side));
            json.WriteNumberValue(order.Energy.Micro);
            json.WriteNumberValue(order.Price.Nano);
            json.WriteStringValue(order.Nonce ?? "");
            json.WriteEndArray();
        }

        json.WriteEndArray();
    }

    private static void WriteTrades(Utf8JsonWriter json, List<TradeSide> trades)
    {
        if (trades.Count == 0)
            return;

        json.WriteStartArray("trades"u8);
        foreach (var trade in trades)
        {
            json.WriteStartArray();
            json.WriteStringValue(TierNames[(int)trade.Tier]);
            json.WriteStringValue(NameOf(trade.Side));
            json.WriteNumberValue(trade.Energy.Micro);
            json.WriteNumberValue(trade.Price.Nano);
            json.WriteNumberValue(trade.Fee.Nano);
            json.WriteEndArray();
        }

        json.WriteEndArray();
    }

    private static ReadOnlySpan<byte> NameOf(Side side) => side == Side.Buy ? "buy"u8 : "sell"u8;

    private static void WriteEnergy(Utf8JsonWriter json, ReadOnlySpan<byte> name, Energy energy, Energy usual)
    {
        if (energy != usual)
            json.WriteNumber(name, energy.Micro);
    }

    private static void WritePrice(Utf8JsonWriter json, ReadOnlySpan<byte> name, Price? price, Price usual)
    {
        if (price.HasValue && price != usual)
            json.WriteNumber(name, price.Value.Nano);
    }

    /// <summary>Money counts in 10⁻¹⁵ of the currency. That outgrows most readers' numbers, so it is a text.</summary>
    private static void WriteMoney(Utf8JsonWriter json, ReadOnlySpan<byte> name, Money amount)
    {
        if (amount != Money.Zero)
            json.WriteString(name, $"{amount.Femto}");
    }
}
