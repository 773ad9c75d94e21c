namespace Commonwatt;

/// <summary>
/// Takes a community through time under one design. In each interval the readings become positions, and the design's
/// market turns the positions into trades.
/// </summary>
/// <remarks>
/// <para>
/// A run, the live market and a ledger's replay all take the same steps, which is why they agree to the last digit:
/// </para>
/// <code>
/// var loop = IntervalLoop.Resume(community, design, carried);   // or a new loop, to start afresh
/// foreach (var interval in loop.Clear(period))
///     accounts.Post(interval);
/// carried = loop.Carried();                                     // to go on another time
/// </code>
/// <para>A loop only moves forward, and belongs to one thread.</para>
/// </remarks>
internal sealed class IntervalLoop
{
    private readonly Metering metering;
    private readonly Trades trades = new();
    private readonly ClearedInterval latest;
    private CarriedState opening = new();

    /// <summary>Starts afresh, for a community that has passed <see cref="CommunityCheck"/>.</summary>
    public IntervalLoop(Community community, Design design)
    {
        Market = design.Open(community);
        metering = new Metering(community);
        latest = new ClearedInterval(metering, trades);
    }

    /// <summary>The design at work.</summary>
    public Market Market { get; }

    /// <summary>Whether an interval depends on those before it, through a battery or through the market.</summary>
    public bool HasMemory => metering.Batteries.Length > 0 || !Market.IsMemoryless;

    /// <summary>Checks a community, and goes on from where an earlier loop stopped.</summary>
    /// <exception cref="InputException">The community's parts do not fit together.</exception>
    public static IntervalLoop Resume(Community community, Design design, CarriedState carried)
    {
        CommunityCheck.Run(community);

        var loop = new IntervalLoop(community, design) { opening = carried };
        loop.metering.Restore(carried);
        loop.Market.Restore(carried);
        return loop;
    }

    /// <summary>
    /// Clears a period's intervals, each when it is asked for. So that nothing is allocated per interval, every item is
    /// the same object with new contents: use it before taking the next.
    /// </summary>
    public IEnumerable<ClearedInterval> Clear(Period period)
    {
        for (var interval = period.First; interval < period.End; interval++)
        {
            ClearOne(interval);
            yield return latest;
        }
    }

    /// <summary>
    /// Goes through a period whose trades nobody wants, doing only the work that later intervals depend on.
    /// </summary>
    public void PassOver(Period period, CancellationToken cancellation)
    {
        if (!HasMemory)
            return;

        for (var interval = period.First; interval < period.End; interval++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Market.IsMemoryless)
                metering.RunBatteriesThrough(interval);
            else
                ClearOne(interval);
        }
    }

    /// <summary>
    /// What the intervals so far leave to the next. What this loop was given but had no use for stays in it, such as
    /// the pool's floor while another design is in force.
    /// </summary>
    public CarriedState Carried()
    {
        var carried = opening.Copy();
        metering.Save(carried);
        Market.Save(carried);
        return carried;
    }

    private void ClearOne(int interval)
    {
        metering.MoveTo(interval);

        trades.Reset();
        Market.Clear(metering.Positions, trades);
    }
}
