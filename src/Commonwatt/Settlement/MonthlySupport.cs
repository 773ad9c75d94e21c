namespace Commonwatt;

/// <summary>
/// The energy-poverty tariff on metered data, under any design. Support is a matter of whole months, whichever days are
/// billed. So it keeps accounts of its own from the start of the readings, and settles them on each month's last
/// interval. A month's support is on the bills if that interval is.
/// </summary>
internal sealed class MonthlySupport
{
    private readonly Schedule schedule;
    private readonly Period billed;
    private readonly SavingsSoFar[] savings;
    private readonly List<DateOnly> monthsNotWhollyRead = [];

    private CappedAccounts monthsAccounts;
    private Period currentMonth;

    // The support that each member was due in earlier months, and that nobody could pay.
    private decimal[] unpaid;

    private MonthlySupport(Schedule schedule, Period billed)
    {
        this.schedule = schedule;
        this.billed = billed;
        monthsAccounts = new CappedAccounts(schedule);

        var members = schedule.Community.Members.Count;
        savings = new SavingsSoFar[members];
        unpaid = new decimal[members];
        Totals = new decimal[members];
    }

    /// <summary>What each member has received (positive) or given in the billed months.</summary>
    public decimal[] Totals { get; }

    /// <summary>The billed months.</summary>
    public List<SupportMonth> Months { get; } = [];

    private Timeline Timeline => schedule.Community.Timeline;

    /// <summary>The support of some billed intervals, or null if the community has no scheme in any of them.</summary>
    public static MonthlySupport? For(Schedule schedule, Period billed)
    {
        var hasScheme = schedule.During(billed).Exists(stretch => HasScheme(stretch.Terms));
        return hasScheme ? new MonthlySupport(schedule, billed) : null;
    }

    /// <summary>Takes the next interval, from the first of the readings on.</summary>
    public void Post(ClearedInterval interval)
    {
        if (interval.Index >= currentMonth.End)
            currentMonth = Timeline.MonthAround(interval.Index);

        monthsAccounts.Post(interval);

        if (interval.Index == currentMonth.End - 1)
            CloseMonth(interval.Terms);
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

        foreach (var month in monthsNotWhollyRead)
        {
            yield return FormattableString.Invariant($"The readings cover only a part of {month:yyyy-MM}, ")
                + "but a household's essential energy counts for all the days on which it belongs. "
                + "If the community began or ended in that month, give the days in joins and leaves.";
        }

        if (Timeline.CutsAMonth(billed))
            yield return "Support is settled for whole months, on their last day, and the billed days cut a month.";

        var members = schedule.Stretches.SelectMany(stretch => stretch.Terms.Members);
        if (members.All(member => member.LowIncome is null))
            yield return "support.scheme is \"tariff\", but no member has an income, so nobody is supported.";
    }

    private static bool HasScheme(Community terms) => terms.Support.Scheme == SupportScheme.Tariff;

    /// <summary>Whether a household has used more than the essential energy of the days that have readings.</summary>
    private bool DrawsOnDaysNotRead(SupportParty party, DayRange month)
    {
        var belongs = month.Within(party.Bill.Member.Membership);
        var read = belongs.Within(Timeline.AllDays);
        return read.Count < belongs.Count && party.Bill.ConsumedKwh > party.Essential?.Kwh * read.Count / belongs.Count;
    }

    private void CloseMonth(Community terms)
    {
        var bills = Bill.From(terms.Members, monthsAccounts.Close(), support: null);
        monthsAccounts = new CappedAccounts(schedule);

        // Savings and losses count from the start of the readings, also in months without a scheme.
        for (var member = 0; member < bills.Length; member++)
            savings[member] = savings[member].After(bills[member]);

        if (HasScheme(terms))
            Pay(terms.Support, bills);
    }

    private void Pay(SupportRules rules, Bill[] bills)
    {
        var days = DayRange.MonthOf(Timeline.DayOf(currentMonth.First));
        var versions = schedule.Terms.During(days).ToList();

        var parties = new SupportParty[bills.Length];
        for (var member = 0; member < bills.Length; member++)
        {
            parties[member] = new SupportParty(
                bills[member],
                EssentialEnergy.Of(member, versions, rules),
                savings[member],
                unpaid[member]
            );
        }

        var payments = new SupportPayments(rules, parties);
        unpaid = payments.Unpaid;
        for (var member = 0; member < bills.Length; member++)
            savings[member] = savings[member].AfterGiving(payments.GivenBy(member));

        if (!billed.Contains(currentMonth.End - 1))
            return;

        var month = payments.Summary(days.First);
        Months.Add(month);
        if (month.Deficit > 0 && Array.Exists(parties, party => DrawsOnDaysNotRead(party, days)))
            monthsNotWhollyRead.Add(month.Month);

        for (var member = 0; member < Totals.Length; member++)
            Totals[member] += payments.ReceivedBy(member);
    }
}
