namespace Commonwatt.Ledger;

/// <summary>Writes a run's ledger: its rules, a block for each interval as it clears, and at last the head.</summary>
internal sealed class LedgerWriter
{
    private readonly Stream stream;
    private readonly Timeline timeline;
    private readonly HashChain chain;
    private readonly IntervalEntries entries;

    /// <summary>Starts the ledger with its rules.</summary>
    public LedgerWriter(
        Stream stream,
        OperatorKey key,
        Community community,
        Design design,
        Settings settings,
        SettlementOptions options
    )
    {
        this.stream = stream;
        timeline = community.Timeline;

        var firstBilled = options.BilledPeriod(timeline).First;
        var start = timeline.SecondOf(firstBilled);
        var opening = StateBefore(firstBilled, community, design, options.CancellationToken);

        var ledgerId = key.LedgerId($"ledger {community.Name} {start}");
        var rules = Rules.Of(ledgerId, key, community, design, settings) with
        {
            Opening = opening?.Renamed(id => key.Pseudonym(ledgerId, id)),
        };

        chain = new HashChain(key, ledgerId);
        entries = new IntervalEntries(community, rules.Pseudonyms());
        stream.WriteLine(chain.Append(BlockType.Rules, start, [rules.Entry()]));
    }

    public void Write(ClearedInterval interval)
    {
        var start = timeline.SecondOf(interval.Index);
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
}
