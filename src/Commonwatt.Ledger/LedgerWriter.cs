namespace Commonwatt.Ledger;

/// <summary>
/// Writes a run's ledger: a block for each interval as it clears, its rules before the first and wherever they change,
/// and at last the head.
/// </summary>
internal sealed class LedgerWriter
{
    private readonly Stream stream;
    private readonly OperatorKey key;
    private readonly Timeline timeline;
    private readonly string ledgerId;
    private readonly HashChain chain;
    private readonly IntervalEntries entries;

    // The state with which the ledger opens, until the first rules have recorded it.
    private CarriedState? opening;

    // The stretch of the latest interval, and the entry of the rules that are in force, without an opening state.
    private Stretch? stretch;
    private byte[] rulesInForce = [];

    public LedgerWriter(Stream stream, OperatorKey key, Community community, Design design, SettlementOptions options)
    {
        this.stream = stream;
        this.key = key;
        timeline = community.Timeline;

        var firstBilled = options.BilledPeriod(timeline).First;
        ledgerId = key.LedgerId($"ledger {community.Name} {timeline.SecondOf(firstBilled)}");
        opening = StateBefore(firstBilled, community, design, options.CancellationToken)?.Renamed(PseudonymOf);

        chain = new HashChain(key, ledgerId);
        entries = new IntervalEntries(community, [.. community.MemberIds.Select(PseudonymOf)]);
    }

    public void Write(ClearedInterval interval)
    {
        var start = timeline.SecondOf(interval.Index);
        if (!ReferenceEquals(interval.Stretch, stretch))
            WriteRulesIfNew(interval.Stretch, start);

        stream.WriteLine(chain.Append(BlockType.Interval, start, entries.Of(interval)));
    }

    /// <summary>Ends the ledger with its signed head. Without that it counts as cut off.</summary>
    public void Close() => stream.WriteLine(chain.HeadLine());

    /// <summary>
    /// Batteries run from the first reading, also where billing starts later. A replay never sees those readings, so it
    /// must be told what they left behind.
    /// </summary>
    private static CarriedState? StateBefore(
        int interval,
        Community community,
        Design design,
        CancellationToken cancellation
    )
    {
        if (interval == 0)
            return null;

        var loop = IntervalLoop.Start(community, design);
        loop.PassOver(new Period(0, interval), cancellation);
        return loop.Carried();
    }

    private string PseudonymOf(string id) => key.Pseudonym(ledgerId, id);

    /// <summary>Most prices are in the intervals' blocks, so many a change leaves the rules as they are.</summary>
    private void WriteRulesIfNew(Stretch next, long start)
    {
        stretch = next;
        var rules = Rules.Of(ledgerId, key, next.Terms, next.Design);
        if (rules.Entry().AsSpan().SequenceEqual(rulesInForce))
            return;

        rulesInForce = rules.Entry();
        stream.WriteLine(chain.Append(BlockType.Rules, start, [(rules with { Opening = opening }).Entry()]));
        opening = null;
    }
}
