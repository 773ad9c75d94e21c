namespace Commonwatt;

/// <summary>Designs that give every member the same outcome, with their place among all that were compared.</summary>
/// <param name="Results">
/// The grid operator's allocation comes first, and then those that ignore the fewest <see cref="TradingLimit"/>s.
/// </param>
/// <param name="Rank">1 for the most adjusted savings. Groups that save as much share a rank.</param>
internal sealed record DesignGroup(IReadOnlyList<Comparison> Results, int Rank)
{
    // Unrounded savings that are no further apart than this count as the same.
    private const decimal Cent = 0.01m;

    // Reports show the Gini index to so many places, and indices that look equal are a tie.
    private const int GiniPlaces = 2;

    /// <summary>The design that stands for the group.</summary>
    public Comparison First => Results[0];

    public List<string> Names => [.. Results.Select(result => result.Design)];

    public bool NobodyLoses => First.Settlement.MembersWorseOff == 0;

    /// <summary>Whether the members together gain by it, and by more than rounding.</summary>
    public bool Saves => First.AdjustedSavings > 0 && UnroundedSavings(First) > (decimal)Money.HalfCent;

    /// <summary>
    /// Groups the designs, and ranks the groups by <see cref="Comparison.AdjustedSavings"/>. Within a rank, those under
    /// which nobody loses come first, then the grid operator's own allocation, then those that spread the savings more
    /// evenly, then those given first.
    /// </summary>
    public static List<DesignGroup> Ranked(IReadOnlyList<Comparison> results)
    {
        var unranked = BySameOutcome(results);
        var ranked = new List<DesignGroup>();
        for (var rank = 1; unranked.Count > 0; rank++)
        {
            var most = unranked.Max(alike => UnroundedSavings(alike[0]));
            var tied = unranked.FindAll(alike => most - UnroundedSavings(alike[0]) <= Cent);
            unranked.RemoveAll(tied.Contains);

            var groups = tied.ConvertAll(alike => new DesignGroup(
                [.. alike.OrderByDescending(IsTheOperators).ThenBy(LimitsIgnored)],
                rank
            ));
            var safeFirst = groups.OrderByDescending(group => group.NobodyLoses);
            ranked.AddRange(safeFirst.ThenByDescending(group => IsTheOperators(group.First)).ThenBy(Unevenness));
        }

        return ranked;
    }

    private static List<List<Comparison>> BySameOutcome(IReadOnlyList<Comparison> results)
    {
        var groups = new List<List<Comparison>>();
        foreach (var result in results)
        {
            if (groups.Find(alike => HaveSameOutcome(alike[0], result)) is { } found)
                found.Add(result);
            else
                groups.Add([result]);
        }

        return groups;
    }

    private static bool HaveSameOutcome(Comparison one, Comparison other)
    {
        // What the community keeps is a difference of two rounded totals.
        var keptDiffers = Math.Abs(one.Settlement.Kept - other.Settlement.Kept) > 2 * Cent;
        if (keptDiffers || one.Stored.Value != other.Stored.Value)
            return false;

        return one.Settlement.Bills.Zip(other.Settlement.Bills).All(bills => AreAlike(bills.First, bills.Second));
    }

    private static bool AreAlike(Bill one, Bill other) =>
        one.IsWorseOff == other.IsWorseOff && Math.Abs(UnroundedSavings(one) - UnroundedSavings(other)) <= Cent;

    /// <summary>The adjusted savings, free of the cents by which sums of rounded bills differ.</summary>
    private static decimal UnroundedSavings(Comparison result) =>
        result.Settlement.Bills.Sum(UnroundedSavings) + result.Stored.Value;

    private static decimal UnroundedSavings(Bill bill) => bill.Exact.SavingsBeforeSupport.Amount + bill.Support;

    private static bool IsTheOperators(Comparison result) => result.Settlement.Design.SharedBy == Sharer.Operator;

    private static int LimitsIgnored(Comparison result) => DesignGuide.IgnoredIn(result.Settlement).Count;

    private static double Unevenness(DesignGroup group) => Math.Round(group.First.Gini ?? 0, GiniPlaces);
}
