using System.Buffers;
using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>
/// Writes a cleared interval as the entries of its block: the market's, then one for each member, with its inputs and
/// its side of each trade. No entry names another member, so each can be shown to its member alone.
/// </summary>
/// <remarks>docs/ledger.md lists the fields.</remarks>
/// <param name="community">Whose intervals they are.</param>
/// <param name="pseudonyms">One for each member, in the members' order.</param>
internal sealed class IntervalEntries(Community community, IReadOnlyList<string> pseudonyms)
{
    private static readonly string[] TierNames = Keyword.All<Tier>();

    private readonly int[] forecastColumns = community.Forecasts.ColumnsOf(community.MemberIds);
    private readonly Dictionary<string, int> memberIndex = community.MemberIndex();
    private readonly MemberActivity[] activities = [.. pseudonyms.Select(_ => new MemberActivity())];
    private readonly List<MeterPart> meterParts = [];

    public List<byte[]> Of(ClearedInterval interval)
    {
        var orders = community.Orders.GetValueOrDefault(interval.Index);
        GroupByMember(orders ?? [], interval);

        var market = MarketEntry.Of(interval);
        List<byte[]> entries = [market.Entry()];

        var buffer = new ArrayBufferWriter<byte>(initialCapacity: 1024);
        using var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { SkipValidation = true });
        for (var member = 0; member < pseudonyms.Count; member++)
        {
            WriteMember(json, member, interval, market);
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

        foreach (var reward in interval.Trades.Rewards)
            activities[reward.Member].Rewards.Add(reward);
    }

    private void AddBothSides(Trade trade, Price localFee)
    {
        var purchase = new TradeSide(trade.Tier, Side.Buy, trade.Energy, trade.Price, trade.Fee + localFee);
        if (trade.Buyer != Trade.Nobody)
            activities[trade.Buyer].Trades.Add(purchase);

        if (trade.Seller == Trade.Nobody)
            return;

        activities[trade.Seller]
            .Trades.Add(new TradeSide(trade.Tier, Side.Sell, trade.Energy, trade.Price, Fee: default));
        activities[trade.Seller].SellerFees += trade.Energy * trade.SellerFee;
    }

    private void WriteMember(Utf8JsonWriter json, int member, ClearedInterval interval, MarketEntry market)
    {
        json.WriteStartObject();
        json.WriteString("member"u8, pseudonyms[member]);
        WriteEnergy(json, member, interval);
        WriteOtherInputs(json, member, interval, market);

        var activity = activities[member];
        WriteOrders(json, activity.Orders);
        WriteTrades(json, activity.Trades);
        WriteRewards(json, activity.Rewards);
        json.WriteMoney("transfer"u8, activity.Transfer);
        json.WriteMoney("levy"u8, activity.SellerFees);
        json.WriteEndObject();
    }

    private void WriteEnergy(Utf8JsonWriter json, int member, ClearedInterval interval)
    {
        var terms = interval.Terms;
        var holder = terms.Members[member];
        var positions = interval.Positions;
        var (bought, sold) = positions.Allocated;

        var whole = new MeterPart(
            Holding: 0,
            positions.Consumed[member],
            positions.Generated[member],
            bought[member],
            sold[member]
        );
        MeteredEnergy.Of(whole, terms.TariffOf(holder), interval).Write(json);

        interval.Meters.ListWithOwnTariff(member, interval.Index, meterParts);
        if (meterParts.Count == 0)
            return;

        json.WriteStartArray("meters"u8);
        foreach (var part in meterParts)
        {
            json.WriteStartObject();
            MeteredEnergy.Of(part, terms.TariffOf(holder, terms.Meters[part.Holding]), interval).Write(json);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void WriteOtherInputs(Utf8JsonWriter json, int member, ClearedInterval interval, MarketEntry market)
    {
        var positions = interval.Positions;
        var own = interval.Terms.Members[member];

        // In the fee tier a default bid is not the same as an own bid at the grid's price. It was in the first edition.
        Price? usualBid = community.Edition == Edition.First ? positions.BreakEvenPrice(member) : null;

        json.WritePrice("buy_price"u8, positions.BuyPrice[member], usual: market.BuyPrice);
        json.WritePrice("sell_price"u8, positions.SellPrice[member], usual: market.SellPrice);
        json.WritePrice("bid"u8, own.BidPrice?[interval.Index], usualBid);
        json.WritePrice("ask"u8, own.AskPrice?[interval.Index], usual: positions.SellPrice[member]);
        json.WriteEnergy("forecast"u8, ForecastOf(member, interval.Index), usual: Readings.Unknown);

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

    private static void WriteRewards(Utf8JsonWriter json, List<Reward> rewards)
    {
        if (rewards.Count == 0)
            return;

        json.WriteStartArray("shared"u8);
        foreach (var reward in rewards)
        {
            json.WriteStartArray();
            json.WriteStringValue(NameOf(reward.Side));
            json.WriteNumberValue(reward.Energy.Micro);
            json.WriteNumberValue(reward.Price.Nano);
            json.WriteEndArray();
        }

        json.WriteEndArray();
    }

    private static ReadOnlySpan<byte> NameOf(Side side) => side == Side.Buy ? "buy"u8 : "sell"u8;
}
