namespace Commonwatt;

/// <summary>
/// All that a run adds up over its billed intervals. Every sum is exact, so threads can each keep a tally of some
/// intervals, and how they share out the time changes no result.
/// </summary>
internal sealed class Tally(Schedule schedule)
{
    public CappedAccounts Accounts { get; } = new(schedule);

    /// <summary>The part of the incentive that the community kept.</summary>
    public Money IncentiveKept { get; private set; }

    public UnbilledEnergy Unbilled { get; } = new();

    public OperatorCheck Operator { get; } = new();

    /// <summary>The energy that a key traded while the local fee took more than trading saves.</summary>
    public Energy TradedAtALoss { get; private set; }

    /// <inheritdoc cref="MemberAccounts.Post"/>
    public IntervalTotals Post(ClearedInterval interval)
    {
        var totals = Accounts.Post(interval);
        IncentiveKept += interval.Trades.IncentiveKept;
        Unbilled.Post(interval);

        if (interval.Design.SharedBy == Sharer.Market)
            return totals;

        Operator.Post(interval);
        if (GridSpan.Of(interval.Terms, interval.Positions).IsLoss)
            TradedAtALoss += totals.Traded;

        return totals;
    }

    /// <summary>Takes over another tally, and returns this one.</summary>
    public Tally Add(Tally other)
    {
        Accounts.Add(other.Accounts);
        IncentiveKept += other.IncentiveKept;
        Unbilled.Add(other.Unbilled);
        Operator.Add(other.Operator);
        TradedAtALoss += other.TradedAtALoss;
        return this;
    }
}
