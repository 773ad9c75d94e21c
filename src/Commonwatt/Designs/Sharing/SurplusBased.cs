namespace Commonwatt;

/// <summary>How <see cref="SurplusBased"/> splits an interval's gain.</summary>
public enum SurplusKey
{
    /// <summary>Over the kWh traded: each kWh bought and each kWh sold gains the same.</summary>
    Traded,

    /// <summary>Over all members, by <see cref="Member.Share"/>.</summary>
    Share,

    /// <summary>Over all members, in equal parts.</summary>
    Equal,
}

/// <summary>Each interval's whole gain from trade is split by a key that the members agree on.</summary>
public sealed class SurplusBased : Design
{
    /// <inheritdoc/>
    public override string Name => "surplus-based";

    /// <summary>The key, by default <see cref="SurplusKey.Traded"/>.</summary>
    public SurplusKey Key { get; init; }

    internal static SurplusBased From(Settings settings) =>
        new() { Key = settings.Choice<SurplusKey>("market.surplus_key") ?? SurplusKey.Traded };

    internal override Market Open(Community community)
    {
        var members = community.Members;
        if (Key == SurplusKey.Traded)
            return new ByTrade(members.Count);

        if (Key == SurplusKey.Share && members.All(member => member.Share == 0))
        {
            throw new InputException(
                "market.surplus_key is \"share\", but every member's share is 0. "
                    + "Give members shares, or choose another key."
            );
        }

        var shares = members.Select(member => Key == SurplusKey.Share ? member.Share : 1);
        return new ByWeight(members.Count, new Weights(shares));
    }

    /// <summary>What the traded energy is worth to its buyers, less what it is worth to its sellers.</summary>
    private static Money Gain(ReadOnlySpan<Order> bought, ReadOnlySpan<Order> sold)
    {
        var gain = Money.Zero;
        foreach (var order in bought)
            gain += order.Energy * order.Price;
        foreach (var order in sold)
            gain -= order.Energy * order.Price;

        return gain;
    }

    /// <summary>Everyone trades at their own limit, bettered by the same amount.</summary>
    private static void TradeAtLimits(
        Price gainPerKwh,
        ReadOnlySpan<Order> bought,
        ReadOnlySpan<Order> sold,
        Trades trades
    )
    {
        foreach (var order in bought)
            trades.Buy(order.Member, order.Energy, order.Price - gainPerKwh);
        foreach (var order in sold)
            trades.Sell(order.Member, order.Energy, order.Price + gainPerKwh);
    }

    /// <summary>Hands out the gain through the prices of those who trade.</summary>
    private sealed class ByTrade(int members) : SharingMarket(members)
    {
        protected override void Pay(
            Positions positions,
            Crossing crossing,
            ReadOnlySpan<Order> bought,
            ReadOnlySpan<Order> sold,
            Trades trades
        )
        {
            if (!crossing.Volume.IsPositive)
                return;

            var gain = Gain(bought, sold);
            var boughtAndSold = crossing.Volume + crossing.Volume;
            var gainPerKwh = new Price((long)(gain.Femto / boughtAndSold.Micro));
            TradeAtLimits(gainPerKwh, bought, sold, trades);

            // A price has nine places. What lies beyond them goes to the first seller, so that the accounts balance.
            trades.Credit(sold[0].Member, gain - boughtAndSold * gainPerKwh);
        }
    }

    /// <summary>
    /// Has everyone trade without gain, and hands the gain out to all who are present, by their weights.
    /// </summary>
    private sealed class ByWeight(int members, Weights weights) : SharingMarket(members)
    {
        protected override void Pay(
            Positions positions,
            Crossing crossing,
            ReadOnlySpan<Order> bought,
            ReadOnlySpan<Order> sold,
            Trades trades
        )
        {
            if (!crossing.Volume.IsPositive)
                return;

            // With no share among those present, the gain stays with those who traded.
            var totalWeight = weights.TotalPresent(positions.Away);
            if (totalWeight == 0)
            {
                TradeAt(crossing.Midpoint, bought, sold, trades);
                return;
            }

            TradeAtLimits(Price.Zero, bought, sold, trades);

            var split = new MoneySplit(Gain(bought, sold), totalWeight);
            for (var member = 0; member < positions.Count; member++)
                trades.Credit(member, split.Take(positions.Away[member] ? 0 : weights[member]));
        }
    }
}
