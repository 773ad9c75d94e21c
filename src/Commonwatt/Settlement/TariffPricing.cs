using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>
/// Puts the prices of the community's tariffs in place of a design's. A member with a tariff deals with the community,
/// not with another member, so each side of its trades becomes a trade of its own, and the difference is the margin.
/// </summary>
/// <remarks>
/// Where a meter has a tariff of its own, the member's energy is spread over its meters pro rata to their import, or
/// export. Under the grid operator's allocation it is spread by that, which gives each meter just what the files say.
/// </remarks>
internal sealed class TariffPricing
{
    private readonly Community terms;
    private readonly Positions positions;
    private readonly MeterReadings meters;
    private readonly bool spreadsAsAllocated;

    // By member.
    private readonly LocalTariff[] tariffs;
    private readonly bool[] isAffected;

    private readonly Trades asDesigned = new();
    private readonly List<MeterPart> parts = [];

    private TariffPricing(Stretch stretch, Metering metering)
    {
        terms = stretch.Terms;
        positions = metering.Positions;
        meters = metering.Meters;
        spreadsAsAllocated = stretch.Design.SharedBy == Sharer.Operator;

        tariffs = [.. terms.Members.Select(member => terms.TariffOf(member))];
        isAffected = [.. tariffs.Select((tariff, member) => tariff.HasPrices || meters.HasMeterTariffs(member))];
    }

    /// <summary>
    /// The pricing of a stretch, or null if no member or meter has a tariff that could change a trade.
    /// </summary>
    public static TariffPricing? For(Stretch stretch, Metering metering)
    {
        if (stretch.Terms.LocalTariffs.Count == 0 && stretch.Terms.Meters.Count == 0)
            return null;

        var pricing = new TariffPricing(stretch, metering);
        return pricing.isAffected.Contains(true) ? pricing : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reprice(Trades trades)
    {
        trades.MoveDealsTo(asDesigned);

        foreach (ref readonly var trade in asDesigned.All)
        {
            if (!HasTariff(trade.Buyer) && !HasTariff(trade.Seller))
            {
                trades.Add(trade);
                continue;
            }

            if (trade.Buyer != Trade.Nobody)
                AddSide(Side.Buy, trade with { Seller = Trade.Nobody, SellerFee = Price.Zero }, trades);
            if (trade.Seller != Trade.Nobody)
                AddSide(Side.Sell, trade with { Buyer = Trade.Nobody, Fee = Price.Zero }, trades);
        }

        // A design's transfers are part of its price, so a tariff replaces them too.
        foreach (var (member, amount) in asDesigned.Transfers)
        {
            if (tariffs[member].HasPrices)
                trades.Margin -= amount;
            else
                trades.Charge(member, amount);
        }
    }

    /// <summary>Whether a party has a tariff with prices, or holds a meter with a tariff, in this interval.</summary>
    private bool HasTariff(int member)
    {
        if (member == Trade.Nobody || !isAffected[member])
            return false;

        if (tariffs[member].HasPrices)
            return true;

        meters.ListWithOwnTariff(member, positions.Interval, parts);
        return parts.Count > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddSide(Side side, in Trade trade, Trades trades)
    {
        var member = trade.On(side);
        var rest = meters.HasMeterTariffs(member) ? AddMetersParts(side, trade, trades) : trade.Energy;
        Add(side, trade with { Energy = rest }, tariffs[member], trades);
    }

    /// <summary>
    /// Adds the part of each meter that has a tariff of its own, and returns the energy that is left.
    /// </summary>
    private Energy AddMetersParts(Side side, in Trade trade, Trades trades)
    {
        var member = trade.On(side);
        meters.ListWithOwnTariff(member, positions.Interval, parts);

        var split = new EnergySplit(trade.Energy, WeightOf(side, member).Micro);
        var rest = trade.Energy;
        foreach (var part in parts)
        {
            var energy = split.Take(WeightOf(side, part).Micro);
            var tariff = terms.TariffOf(terms.Members[member], terms.Meters[part.Holding]);
            Add(side, trade with { Energy = energy, Holding = part.Holding }, tariff, trades);
            rest -= energy;
        }

        return rest;
    }

    private Energy WeightOf(Side side, int member)
    {
        if (spreadsAsAllocated)
            return side == Side.Buy ? positions.Allocated.Buy[member] : positions.Allocated.Sell[member];

        return side == Side.Buy ? positions.Consumed[member] : positions.Generated[member];
    }

    private Energy WeightOf(Side side, in MeterPart part)
    {
        if (spreadsAsAllocated)
            return side == Side.Buy ? part.Bought : part.Sold;

        return side == Side.Buy ? part.Import : part.Export;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Side side, in Trade trade, LocalTariff tariff, Trades trades)
    {
        var price = tariff.PriceFor(side)?[positions.Interval] ?? trade.Price;
        var gainPerKwh = side == Side.Buy ? price - trade.Price : trade.Price - price;

        trades.Add(trade with { Price = price });
        trades.Margin += trade.Energy * gainPerKwh;
    }
}
