namespace Commonwatt;

/// <summary>The pool's own figures for one interval.</summary>
/// <param name="Demand">What members wanted to buy.</param>
/// <param name="Offered">The fresh and stored energy on offer.</param>
/// <param name="FromStorage">The part of the traded energy that came from batteries.</param>
/// <param name="Floor">The lowest price that anyone could offer at, or null on a day without the pool.</param>
/// <param name="Cost">The traded energy's cost per kWh, or null if nothing was traded.</param>
/// <param name="AboveGrid">Whether some buyer paid more than the grid would have charged it.</param>
/// <param name="Watched">The member whom <see cref="PoolRules.WatchedMember"/> names.</param>
internal readonly record struct PoolInterval(
    Energy Demand,
    Energy Offered,
    Energy FromStorage,
    Price? Floor,
    Price? Cost,
    bool AboveGrid,
    WatchedOffer Watched
);

/// <summary>One member's battery and offer in an interval of the pool.</summary>
/// <param name="Charge">Its battery's, at the end of the interval.</param>
/// <param name="Lowest">The price of its first block, or null if it offered nothing.</param>
/// <param name="Highest">The price of its last block, likewise.</param>
internal readonly record struct WatchedOffer(Energy Charge, Price? Lowest, Price? Highest);
