using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>An interval's primary book, with the best prices first. The pool's has no bids.</summary>
internal sealed record BookPicture(int Interval, Order[] Bids, Order[] Asks);

/// <summary>What a tier traded: its energy, the value of that, the access fees, and the local fees.</summary>
internal record struct TierTotal(Energy Energy, Money Value, Money Fees, Money LocalFees);

/// <summary>A value for each <see cref="Tier"/>, in a struct that needs no allocation.</summary>
[InlineArray((int)Tier.Invited + 1)]
internal struct ByTier<T>
{
    private T first;
}

/// <summary>What an auction keeps of the billed intervals, for its summary and its report.</summary>
/// <param name="designs">The designs in force in them.</param>
/// <param name="spill">Where the records of the intervals go, if they are not to stay in memory.</param>
internal sealed class AuctionLog(IReadOnlyList<Design> designs, Spill? spill)
{
    private ByTier<TierTotal> totals;
    private Energy largestPrimaryVolume;

    /// <summary>The energy that each tier traded in each interval.</summary>
    public IntervalRecords<ByTier<Energy>> Volumes { get; } = new(spill);

    /// <summary>The pool's own figures for each interval. It is empty unless <see cref="IsPool"/>.</summary>
    public IntervalRecords<PoolInterval> Pool { get; } = new(spill);

    /// <summary>Whether the pool cleared any of the intervals.</summary>
    public bool IsPool { get; } = designs.Any(design => design is Commonwatt.Pool);

    /// <summary>Whether the two-tier auction cleared any.</summary>
    public bool HasTiers { get; } = designs.Any(design => design is TwoTier);

    /// <summary>The book of the interval in which the primary market traded most, or null if it never traded.</summary>
    public BookPicture? BusiestBook { get; set; }

    /// <summary>Whether the primary market traded more in the interval added last than in any before it.</summary>
    public bool LatestIsBusiest { get; private set; }

    /// <summary>A tier's totals over all intervals.</summary>
    public TierTotal this[Tier tier] => totals[(int)tier];

    /// <summary>A log for the intervals of some designs, or null if none of them is an auction.</summary>
    public static AuctionLog? For(IReadOnlyList<Design> designs, Spill? spill)
    {
        var log = new AuctionLog(designs, spill);
        return log.IsPool || log.HasTiers ? log : null;
    }

    /// <summary>Adds an interval's trades, with the pool's figures if it made them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Positions positions, Trades trades, PoolInterval pool = default)
    {
        if (IsPool)
            Pool.Add(pool);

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
            total.LocalFees += trade.Energy * positions.LocalFee;
            volumes[(int)trade.Tier] += trade.Energy;
        }

        Volumes.Add(volumes);

        var primaryVolume = volumes[(int)Tier.Primary];
        LatestIsBusiest = primaryVolume > largestPrimaryVolume;
        if (LatestIsBusiest)
            largestPrimaryVolume = primaryVolume;
    }
}
