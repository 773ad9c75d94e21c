namespace Commonwatt;

/// <summary>Takes a community through time, one interval after another, and finds the trades of each.</summary>
/// <remarks>
/// <para>
/// Each interval takes two steps. First the meter readings become <i>positions</i>: what each member still needs, or
/// can spare, after its own generation and battery. Then the market <i>clears</i>, which means that it turns the
/// positions into trades. The rules by which it does so are its <i>design</i>, such as an auction.
/// </para>
/// <para>
/// A run over stored readings, the server as readings come in, and the check that replays a signed ledger all take the
/// same steps. That is why they agree to the last digit:
/// </para>
/// <code>
/// var loop = IntervalLoop.Resume(community, design, carried);   // or Start, where nothing is carried over
/// foreach (var interval in loop.Clear(period))
///     accounts.Post(interval);
/// carried = loop.Carried();                                     // to go on another time
/// </code>
/// <para>A loop only moves forward, and belongs to one thread.</para>
/// </remarks>
internal sealed class IntervalLoop
{
    // Makes the positions, and runs the batteries on the way.
    private readonly Metering metering;

    // The trades of the latest interval, and the view of them and its positions that callers get.
    private readonly Trades trades = new();
    private readonly ClearedInterval latest;

    // What an earlier loop left to this one. It is empty for a loop that starts afresh.
    private CarriedState resumedFrom = new();

    /// <summary>
    /// Does as <see cref="Start"/> without its check, for a caller that has run <see cref="CommunityCheck"/> itself,
    /// such as one that needs a loop for each thread.
    /// </summary>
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

    /// <summary>Starts afresh, with each battery at its starting charge.</summary>
    /// <exception cref="InputException">The community's parts do not fit together.</exception>
    public static IntervalLoop Start(Community community, Design design)
    {
        CommunityCheck.Run(community);
        return new IntervalLoop(community, design);
    }

    /// <summary>Goes on from what an earlier loop gave as its <see cref="Carried"/> state.</summary>
    /// <exception cref="InputException">The community's parts do not fit together.</exception>
    public static IntervalLoop Resume(Community community, Design design, CarriedState carried)
    {
        var loop = Start(community, design);
        loop.resumedFrom = carried;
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
                metering.RunBatteriesIn(interval);
            else
                ClearOne(interval);
        }
    }

    /// <summary>
    /// What the intervals so far leave to the next, such as the batteries' charges. State that only another design
    /// uses is passed on as it came, since a community may go back to that design.
    /// </summary>
    public CarriedState Carried()
    {
        var carried = resumedFrom.Copy();
        metering.Save(carried);
        Market.Save(carried);
        return carried;
    }

    private void ClearOne(int interval)
    {
        trades.Reset();

        metering.MoveTo(interval);
        Market.Clear(metering.Positions, trades);
    }
}
