namespace Commonwatt;

/// <summary>
/// The energy-poverty tariff on metered data, under any design. Support is a matter of whole months, whichever days are
/// billed. So it keeps accounts of its own from the start of the readings, and settles them on each month's last
/// interval. A month's support is on the bills if that interval is.
/// </summary>
internal sealed class MonthlySupport(Community community, Period billed)
{
    private MemberAccounts monthsAccounts = new(community);
    private Period currentMonth;

    // The support that each member was due in earlier months, and that nobody could pay.
    private decimal[] unpaid = new decimal[community.Members.Count];

    /// <summary>What each member has received (positive) or given in the billed months.</summary>
    public decimal[] Totals { get; } = new decimal[community.Members.Count];

    /// <summary>The billed months.</summary>
    public List<SupportMonth> Months { get; } = [];

    /// <summary>Takes the next interval, from the first of the readings on.</summary>
    public void Post(ClearedInterval interval)
    {
        if (interval.Index >= currentMonth.End)
            currentMonth = MonthAround(interval.Index);

        monthsAccounts.Post(interval);

        if (interval.Index == currentMonth.End - 1)
            CloseMonth(lastInterval: interval.Index);
    }

    public IEnumerable<string> Warnings()
    {
        foreach (var month in Months.Where(month => month.Unpaid > 0))
        {
            var shortfall = FormattableString.Invariant(
                $"The members' savings in {month.Month:yyyy-MM} leave {month.Unpaid:0.00} of support unpaid."
            );
            yield return $"{shortfall} It is carried to the next month.";
        }

        var cutsFirstMonth = MonthAround(billed.First).First < billed.First;
        var cutsLastMonth = MonthAround(billed.End - 1).End > billed.End;
        if (cutsFirstMonth || cutsLastMonth)
            yield return "Support is settled for whole months, on their last day, and the billed days cut a month.";

        if (community.Members.All(member => member.LowIncome is null))
            yield return "support.scheme is \"tariff\", but no member has an income, so nobody is supported.";
    }

    private void CloseMonth(int lastInterval)
    {
        var bills = Bill.From(community, monthsAccounts.Close(), support: null);
        var payments = new SupportPayments(community.Support, bills, unpaid);

        monthsAccounts = new MemberAccounts(community);
        unpaid = payments.Unpaid;
        if (!billed.Contains(lastInterval))
            return;

        Months.Add(payments.Summary(community.Timeline.DayOf(lastInterval).FirstOfMonth()));
        for (var member = 0; member < Totals.Length; member++)
            Totals[member] += payments.ReceivedBy(member);
    }

    /// <summary>As much of an interval's local month as the readings cover.</summary>
    private Period MonthAround(int interval)
    {
        var day = community.Timeline.DayOf(interval);
        return community.Timeline.Days(day.FirstOfMonth(), day.LastOfMonth());
    }
}
