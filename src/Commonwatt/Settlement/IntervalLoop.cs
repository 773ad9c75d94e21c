using System.Diagnostics.CodeAnalysis;

namespace Commonwatt;

/// <summary>Takes a community through time, one interval after another, and finds the trades of each.</summary>
/// <remarks>
/// <para>
/// Each interval takes three steps. First the meter readings become <i>positions</i>: what each member still needs, or
/// can spare, after its own generation and battery. Then the market <i>clears</i>, which means that it turns the
/// positions into trades. The rules by which it does so are its <i>design</i>, such as an auction. Last, the
/// community's own tariffs, if it has any, replace the design's prices.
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
/// <para>
/// Where the terms change, the loop stops and resumes under the new ones in just that way. It only moves forward, and
/// belongs to one thread.
/// </para>
/// </remarks>
internal sealed class IntervalLoop
{
    private readonly Schedule schedule;

    // Makes the positions, and runs the batteries on the way.
    private readonly Metering metering;

    // The trades of the latest interval, and the view of them and its positions that callers get.
    private readonly Trades trades = new();
    private readonly ClearedInterval latest;

    // The stretch that the loop is in, by its place in the schedule, and what is at work in it.
    private int stretchNumber;
    private Market market;
    private TariffPricing? tariffPricing;

    // What that stretch started with. It is empty for a loop that starts afresh.
    private CarriedState resumedFrom;

    /// <summary>A loop at the start of a schedule, of which there may be one for each thread.</summary>
    /// <param name="schedule">The community and its design.</param>
    /// <param name="carried">What an earlier loop has left to this one, if anything.</param>
    public IntervalLoop(Schedule schedule, CarriedState? carried = null)
    {
        this.schedule = schedule;
        metering = new Metering(schedule.Community);
        latest = new ClearedInterval(metering, trades, schedule.Stretches[0]);
        HasMemory = schedule.Stretches.Any(LeavesSomething);

        Enter(schedule.Stretches[0], carried ?? new CarriedState());
    }

    /// <summary>Whether an interval depends on those before it, through a battery or through the market.</summary>
    public bool HasMemory { get; }

    /// <summary>Starts afresh, with each battery at its starting charge.</summary>
    /// <exception cref="InputException">The community's parts do not fit together.</exception>
    public static IntervalLoop Start(Community community, Design design) => new(new Schedule(community, design));

    /// <summary>Goes on from what an earlier loop gave as its <see cref="Carried"/> state.</summary>
    /// <exception cref="InputException">The community's parts do not fit together.</exception>
    public static IntervalLoop Resume(Community community, Design design, CarriedState carried) =>
        new(new Schedule(community, design), carried);

    /// <summary>
    /// Clears a period's intervals, each when it is asked for. So that nothing is allocated per interval, every item is
    /// the same object with new contents: use it before taking the next.
    /// </summary>
    public IEnumerable<ClearedInterval> Clear(Period period)
    {
        for (var interval = period.First; interval < period.End; interval++)
        {
            EnterStretchOf(interval);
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
            EnterStretchOf(interval);

            if (latest.Design.IsMemoryless)
                metering.RunBatteriesIn(interval);
            else
                ClearOne(interval);
        }
    }

    /// <summary>Adds the interval just cleared to an auction's log.</summary>
    public void RecordIn(AuctionLog log) => market.Record(metering.Positions, trades, log);

    /// <summary>
    /// What the intervals so far leave to the next, such as the batteries' charges. State that only another design
    /// uses is passed on as it came, since a community may go back to that design.
    /// </summary>
    public CarriedState Carried()
    {
        var carried = resumedFrom.Copy();
        metering.Save(carried);
        market.Save(carried);
        return carried;
    }

    private static bool LeavesSomething(Stretch stretch) =>
        !stretch.Design.IsMemoryless || stretch.Terms.Members.Any(member => member.Battery is not null);

    private void EnterStretchOf(int interval)
    {
        if (interval < latest.Stretch.Period.End)
            return;

        while (interval >= schedule.Stretches[stretchNumber].Period.End)
            stretchNumber++;

        Enter(schedule.Stretches[stretchNumber], Carried());
    }

    [MemberNotNull(nameof(market), nameof(resumedFrom))]
    private void Enter(Stretch stretch, CarriedState carried)
    {
        latest.Stretch = stretch;
        resumedFrom = carried.HandedTo(stretch.Terms, stretch.Design);

        metering.Adopt(stretch.Terms, resumedFrom);
        market = stretch.Design.Open(stretch.Terms);
        market.Restore(resumedFrom);
        tariffPricing = TariffPricing.For(stretch, metering);
    }

    private void ClearOne(int interval)
    {
        trades.Reset();

        metering.MoveTo(interval);
        market.Clear(metering.Positions, trades);
        tariffPricing?.Reprice(trades);
    }
}
