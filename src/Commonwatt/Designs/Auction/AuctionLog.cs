using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>An interval's primary book, with the best prices first.</summary>
internal sealed record BookPicture(int Interval, Order[] Bids, Order[] Asks);

internal record struct TierTotal(Energy Energy, Money Value, Money Fees);

[InlineArray(4)]
internal struct ByTier<T>
{
    private T first;
}

/// <summary>What an auction keeps of the billed intervals, for its summary and report.</summary>
internal sealed class AuctionLog
{
    private readonly TierTotal[] totals = new TierTotal[4];
    private Energy most;

    public IntervalRecords<ByTier<Energy>> Volumes { get; private set; } = [];

    /// <summary>Empty unless the design is the pool.</summary>
    public IntervalRecords<PoolInterval> Pool { get; private set; } = [];

    /// <summary>The book of the interval in which the primary market traded most.</summary>
    public BookPicture? Telling { get; set; }

    /// <summary>A tier's energy, its value, and the access fees paid to the operator.</summary>
    public TierTotal this[Tier tier] => totals[(int)tier];

    /// <summary>Says, before the first interval, where to keep them.</summary>
    public void KeepOn(Spill? spill) => (Volumes, Pool) = (new(spill), new(spill));

    /// <summary>Adds an interval, and says whether its primary market traded more than any before.</summary>
    public bool Add(Trades trades)
    {
        ByTier<Energy> volumes = default;
        foreach (ref readonly var trade in trades.All)
        {
            if (trade.Buyer == Trade.Nobody)
                continue;
            ref var total = ref totals[(int)trade.Tier];
            total = new TierTotal(
                total.Energy + trade.Energy,
                total.Value + trade.Energy * trade.Price,
                total.Fees + trade.Energy * trade.Fee
            );
            volumes[(int)trade.Tier] += trade.Energy;
        }

        Volumes.Add(volumes);
        var isMost = volumes[(int)Tier.Primary] > most;
        most = isMost ? volumes[(int)Tier.Primary] : most;
        return isMost;
    }
}
