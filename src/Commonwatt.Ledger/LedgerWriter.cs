namespace Commonwatt.Ledger;

/// <summary>Writes a run's ledger as its intervals clear.</summary>
internal sealed class LedgerWriter
{
    private readonly Stream stream;
    private readonly Timeline timeline;
    private readonly Chain chain;
    private readonly IntervalEntries entries;

    public LedgerWriter(
        Stream stream,
        OperatorKey key,
        Community community,
        Design design,
        Settings settings,
        SettlementOptions options
    )
    {
        var first = options.BilledPeriod(community.Timeline).First;
        var opening = new CarriedState();
        if (first > 0)
        {
            var loop = IntervalLoop.Resume(community, design, opening);
            loop.PassOver(new Period(0, first), options.CancellationToken);
            opening = loop.Carried();
        }

        var ledger = key.Derive($"ledger {community.Name} {community.Timeline.SecondOf(first)}", 32);
        var rules = Rules.Of(ledger, key, community, design, settings) with
        {
            Opening = first > 0 ? opening.Renamed(id => key.Pseudonym(ledger, id)) : null,
        };
        (this.stream, timeline, chain, entries) = (
            stream,
            community.Timeline,
            new Chain(key, ledger),
            new IntervalEntries(community, rules.Members.ConvertAll(member => member.Member))
        );
        stream.WriteLine(chain.Append(Header.Rules, timeline.SecondOf(first), [rules.Entry()]));
    }

    public void Write(ClearedInterval interval) =>
        stream.WriteLine(chain.Append(Header.Interval, timeline.SecondOf(interval.Index), entries.Of(interval)));

    public void Close() => stream.WriteLine(chain.Head);
}
