namespace Commonwatt;

/// <summary>What the sharing paper finds, held against the scenarios of equal and of unequal prices.</summary>
internal sealed class SharingClaims(SharingScenario equal, SharingScenario unequal)
{
    private const decimal Cent = 0.01m;
    private const double ShareTolerance = 0.001;

    /// <summary>Without savings, a claim about how they are split cannot be judged.</summary>
    private bool HasSavings => equal.PriceBased.Sides.ConsumersShare is not null;

    public List<CheckedClaim> CheckAll() =>
        [NobodyLoses(), MethodsAgree(), SidesGetHalf(), BillSharingHarmsProducers()];

    private CheckedClaim NobodyLoses()
    {
        SharingRun[] runs = [equal.PriceBased, equal.SurplusBased, unequal.PriceBased, unequal.SurplusBased];
        var worseOff = runs.Sum(run => run.Settlement.MembersWorseOff);

        return new CheckedClaim(
            "Price-based and surplus-based leave no member worse off.",
            Holds: worseOff == 0,
            $"{worseOff} worse off"
        );
    }

    private CheckedClaim MethodsAgree()
    {
        var pairs = equal.PriceBased.Settlement.Bills.Zip(equal.SurplusBased.Settlement.Bills);
        var largestDifference = pairs.Max(pair => Math.Abs(pair.First.Savings - pair.Second.Savings));

        return new CheckedClaim(
            "Under equal prices the two are identical.",
            Holds: largestDifference <= Cent,
            FormattableString.Invariant($"savings differ by at most {largestDifference:0.00}")
        );
    }

    private CheckedClaim SidesGetHalf()
    {
        SharingRun[] runs = [equal.PriceBased, equal.SurplusBased];
        static bool SplitsInHalf(SharingRun run) => Math.Abs(run.Sides.ConsumersShare!.Value - 0.5) < ShareTolerance;

        return new CheckedClaim(
            "Under equal prices they give net consumers and net producers half each.",
            Holds: HasSavings ? runs.All(SplitsInHalf) : null,
            ConsumersShares(runs)
        );
    }

    /// <summary>Where consumers get more than all the savings, producers pay the rest.</summary>
    private CheckedClaim BillSharingHarmsProducers()
    {
        SharingRun[] runs = [equal.BillSharing, unequal.BillSharing];

        return new CheckedClaim(
            "Bill-sharing makes net producers worse off.",
            Holds: HasSavings ? runs.All(run => run.Sides.ConsumersShare > 1) : null,
            ConsumersShares(runs)
        );
    }

    private static string ConsumersShares(SharingRun[] runs)
    {
        var shares = runs.Select(run => FormattableString.Invariant($"{100 * run.Sides.ConsumersShare:0.0}%"));
        return $"consumers get {string.Join(", ", shares)}";
    }
}
