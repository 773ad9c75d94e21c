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
        var (first, opening) = (options.Billed(community.Timeline).First, new CarriedState());
        if (first > 0)
        {
            community.Settle(
                design,
                new SettlementOptions
                {
                    Window = new Period(0, first),
                    State = opening,
                    CancellationToken = options.CancellationToken,
                }
            );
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

    public void Write(Positions positions, Trades trades) =>
        stream.WriteLine(
            chain.Append(Header.Interval, timeline.SecondOf(positions.Interval), entries.Of(positions, trades))
        );

    public void Close() => stream.WriteLine(chain.Head);
}
