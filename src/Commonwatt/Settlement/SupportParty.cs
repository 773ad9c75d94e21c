namespace Commonwatt;

/// <summary>One member, as a month's support sees it.</summary>
/// <param name="Bill">Its bill for the month, before support.</param>
/// <param name="Essential">Its essential energy, if it is a low-income household on any day of the month.</param>
/// <param name="Savings">What the market has saved it up to the month's end, less what it has given before.</param>
/// <param name="Unpaid">What earlier months have left unpaid to it.</param>
internal sealed record SupportParty(Bill Bill, EssentialEnergy? Essential, SavingsSoFar Savings, decimal Unpaid);

/// <summary>A member's savings over some months, both as its bills show them and before rounding.</summary>
internal readonly record struct SavingsSoFar(decimal Billed, decimal Exact)
{
    public static SavingsSoFar Of(Bill bill) => new(bill.Savings, bill.Exact.SavingsBeforeSupport.Amount);

    public SavingsSoFar After(Bill bill) => new(Billed + Of(bill).Billed, Exact + Of(bill).Exact);

    public SavingsSoFar AfterGiving(decimal amount) => new(Billed - amount, Exact - amount);
}

/// <summary>
/// The energy that a low-income household needs in one month, and what it can afford for each kWh of it.
/// </summary>
internal sealed record EssentialEnergy(decimal Kwh, decimal MaxPrice)
{
    /// <summary>
    /// A member's essential energy, pro rata to the days of the month on which it belongs and has a low income. It is
    /// null if it has a low income on none of the days.
    /// </summary>
    /// <param name="member">Its index.</param>
    /// <param name="terms">The community on all the days of one month.</param>
    /// <param name="rules">That month's.</param>
    public static EssentialEnergy? Of(int member, List<Version<Community>> terms, SupportRules rules)
    {
        var daysByHome = new Dictionary<LowIncome, int>();
        foreach (var (days, community) in terms)
        {
            if (community.Members[member] is { LowIncome: { } home } household)
                daysByHome[home] = daysByHome.GetValueOrDefault(home) + days.Within(household.Membership).Count;
        }

        if (daysByHome.Count == 0)
            return null;

        var daysInMonth = DayRange.MonthOf(terms[0].Days.First).Count;
        var kwhDays = daysByHome.Sum(home => rules.MinKwh(home.Key) * home.Value);
        if (kwhDays == 0)
            return new EssentialEnergy(Kwh: 0, MaxPrice: 0);

        // Where its situation changes within the month, each price counts for its share of the energy.
        var maxPrice = daysByHome.Sum(home => rules.MinKwh(home.Key) * home.Value / kwhDays * rules.MaxPrice(home.Key));
        return new EssentialEnergy(kwhDays / daysInMonth, maxPrice);
    }
}
