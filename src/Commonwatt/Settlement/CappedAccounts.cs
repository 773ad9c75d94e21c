namespace Commonwatt;

/// <summary>
/// The members' accounts under the <see cref="SurplusCap"/>. That holds for each calendar month on its own, so each
/// month is kept apart until all its intervals are in. Without a cap, all of time counts as one.
/// </summary>
internal sealed class CappedAccounts(Schedule schedule)
{
    private readonly bool isEverCapped = schedule.Stretches.Any(stretch => stretch.Terms.SurplusCap is not null);

    // Each month is given by its first interval.
    private readonly Dictionary<int, Account[]> closedMonths = [];
    private MemberAccounts? current;
    private Period currentMonth;

    private Timeline Timeline => schedule.Community.Timeline;

    /// <inheritdoc cref="MemberAccounts.Post"/>
    public IntervalTotals Post(ClearedInterval interval)
    {
        if (current is null || !currentMonth.Contains(interval.Index))
        {
            CloseCurrent();
            current = new MemberAccounts(schedule.Community);
            currentMonth = isEverCapped ? Timeline.MonthAround(interval.Index) : new Period(0, Timeline.Count);
        }

        return current.Post(interval);
    }

    /// <summary>Takes over what was posted to other accounts, as by another thread.</summary>
    public void Add(CappedAccounts other)
    {
        other.CloseCurrent();
        foreach (var (monthStart, accounts) in other.closedMonths)
            AddTo(monthStart, accounts);
    }

    /// <summary>Each member's totals of all that was posted, of which there must be something.</summary>
    public Account[] Close()
    {
        CloseCurrent();
        return closedMonths.Select(month => Capped(month.Key, month.Value)).Aggregate(Account.Sum);
    }

    private void CloseCurrent()
    {
        if (current is not null)
            AddTo(currentMonth.First, current.Close());

        current = null;
    }

    private void AddTo(int monthStart, Account[] accounts) =>
        closedMonths[monthStart] = closedMonths.TryGetValue(monthStart, out var earlier)
            ? Account.Sum(earlier, accounts)
            : accounts;

    private Account[] Capped(int monthStart, Account[] accounts)
    {
        var hasCap = schedule.Terms.On(Timeline.DayOf(monthStart)).SurplusCap is not null;
        return hasCap ? Array.ConvertAll(accounts, account => account.WithSurplusCapped()) : accounts;
    }
}
