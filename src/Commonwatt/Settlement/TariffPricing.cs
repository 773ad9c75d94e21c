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
    private readonly bool[] isEverRepriced;

    private readonly Trades asDesigned = new();

    // Room to list a member's meters in, which each use fills anew.
    private readonly List<MeterPart> parts = [];

    private TariffPricing(Stretch stretch, Metering metering)
    {
        terms = stretch.Terms;
        positions = metering.Positions;
        meters = metering.Meters;
        spreadsAsAllocated = stretch.Design.SharedBy == Sharer.Operator;

        tariffs = [.. terms.Members.Select(member => terms.TariffOf(member))];
        isEverRepriced = [.. tariffs.Select((tariff, member) => tariff.HasPrices || meters.HasMeterTariffs(member))];
    }

    /// <summary>
    /// The pricing of a stretch, or null if no member or meter has a tariff that could change a trade.
    /// </summary>
    public static TariffPricing? For(Stretch stretch, Metering metering)
    {
        if (stretch.Terms.LocalTariffs.Count == 0 && stretch.Terms.Meters.Count == 0)
            return null;

        var pricing = new TariffPricing(stretch, metering);
        return pricing.isEverRepriced.Contains(true) ? pricing : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reprice(Trades trades)
    {
        trades.MoveDealsTo(asDesigned);

        foreach (ref readonly var trade in asDesigned.All)
        {
            if (!IsRepricedNow(trade.Buyer) && !IsRepricedNow(trade.Seller))
            {
                trades.Add(trade);
                continue;
            }

            if (trade.Buyer != Trade.Nobody)
                AddSide(Side.Buy, trade, trades);
            if (trade.Seller != Trade.Nobody)
                AddSide(Side.Sell, trade, trades);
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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsRepricedNow(int member)
    {
        if (member == Trade.Nobody || !isEverRepriced[member])
            return false;

        if (tariffs[member].HasPrices)
            return true;

        meters.ListWithOwnTariff(member, positions.Interval, parts);
        return parts.Count > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSide(Side side, in Trade trade, Trades trades)
    {
        var member = trade.On(side);
        var rest = meters.HasMeterTariffs(member) ? AddMetersParts(side, trade, trades) : trade.Energy;
        Add(side, trade, new Portion(rest, tariffs[member], Holding: null), trades);
    }

    /// <summary>
    /// Adds the part of each meter that has a tariff of its own, and returns the energy that is left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Energy AddMetersParts(Side side, in Trade trade, Trades trades)
    {
        var member = trade.On(side);
        meters.ListWithOwnTariff(member, positions.Interval, parts);
        if (parts.Count == 0)
            return trade.Energy;

        var split = new EnergySplit(trade.Energy, WeightOf(side, member).Micro);
        var rest = trade.Energy;
        foreach (var part in parts)
        {
            var energy = split.Take(WeightOf(side, part).Micro);
            var tariff = terms.TariffOf(terms.Members[member], terms.Meters[part.Holding]);
            Add(side, trade, new Portion(energy, tariff, part.Holding), trades);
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

    /// <summary>Adds one side of a design's trade, or a portion of it, as a trade with the community.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Side side, in Trade designed, Portion portion, Trades trades)
    {
        var (energy, tariff, holding) = portion;
        var price = tariff.PriceFor(side)?[positions.Interval] ?? designed.Price;

        if (side == Side.Buy)
        {
            trades.Add(
                new Trade(designed.Buyer, Trade.Nobody, energy, price, designed.Tier, designed.Fee)
                {
                    Holding = holding,
                }
            );
            trades.Margin += energy * (price - designed.Price);
            return;
        }

        trades.Add(
            new Trade(Trade.Nobody, designed.Seller, energy, price, designed.Tier)
            {
                SellerFee = designed.SellerFee,
                Holding = holding,
            }
        );
        trades.Margin += energy * (designed.Price - price);
    }

    /// <summary>The energy of a trade that goes by one tariff, and the meter whose tariff that is, if any.</summary>
    private readonly record struct Portion(Energy Energy, LocalTariff Tariff, int? Holding);
}
