using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>An interval's primary book, with the best prices first. The pool's has no bids.</summary>
internal sealed record BookPicture(int Interval, Order[] Bids, Order[] Asks);

/// <summary>What a tier traded: its energy, the value of that, and the access fees paid to the operator.</summary>
internal record struct TierTotal(Energy Energy, Money Value, Money Fees);

/// <summary>A value for each <see cref="Tier"/>, in a struct that needs no allocation.</summary>
[InlineArray((int)Tier.Invited + 1)]
internal struct ByTier<T>
{
    private T first;
}

/// <summary>What an auction keeps of the billed intervals, for its summary and its report.</summary>
internal sealed class AuctionLog
{
    private ByTier<TierTotal> totals;
    private Energy largestPrimaryVolume;

    /// <summary>The energy that each tier traded in each interval.</summary>
    public IntervalRecords<ByTier<Energy>> Volumes { get; private set; } = [];

    /// <summary>The pool's own figures for each interval. It is empty under other designs.</summary>
    public IntervalRecords<PoolInterval> Pool { get; private set; } = [];

    public bool IsPool => Pool.Count > 0;

    /// <summary>The book of the interval in which the primary market traded most, or null if it never traded.</summary>
    public BookPicture? BusiestBook { get; set; }

    /// <summary>Whether the primary market traded more in the interval added last than in any before it.</summary>
    public bool LatestIsBusiest { get; private set; }

    /// <summary>A tier's totals over all intervals.</summary>
    public TierTotal this[Tier tier] => totals[(int)tier];

    /// <summary>Says, before the first interval, where the intervals' records go.</summary>
    public void KeepOn(Spill? spill)
    {
        Volumes = new IntervalRecords<ByTier<Energy>>(spill);
        Pool = new IntervalRecords<PoolInterval>(spill);
    }

    /// <summary>Adds an interval's trades.</summary>
    public void Add(Trades trades)
    {
        ByTier<Energy> volumes = default;
        foreach (ref readonly var trade in trades.All)
        {
            // Without pairs, the same energy is in a purchase and in a sale.
            if (trade.Buyer == Trade.Nobody)
                continue;

            ref var total = ref totals[(int)trade.Tier];
            total.Energy += trade.Energy;
            total.Value += trade.Energy * trade.Price;
            total.Fees += trade.Energy * trade.Fee;
            volumes[(int)trade.Tier] += trade.Energy;
        }

        Volumes.Add(volumes);

        var primaryVolume = volumes[(int)Tier.Primary];
        LatestIsBusiest = primaryVolume > largestPrimaryVolume;
        if (LatestIsBusiest)
            largestPrimaryVolume = primaryVolume;
    }
}
