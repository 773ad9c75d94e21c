using System.Numerics;

namespace Commonwatt;

/// <summary>
/// The trading game of a small community, with the worth of every group. A group is a number with a bit set for each of
/// its members.
/// </summary>
internal sealed class ExactGame : TradingGame
{
    private readonly double[] worthOfGroup;

    public ExactGame(Community community, SettlementOptions options)
        : base(community, options)
    {
        worthOfGroup = new double[1 << MemberCount];
        ForEachInterval(AddToEveryGroup);

        Shapley = [.. Enumerable.Range(0, MemberCount).Select(ShapleyValue)];
        ShapleyErrors = new double[MemberCount];
    }

    public override bool IsExact => true;

    public override double[] Shapley { get; }

    public override double[] ShapleyErrors { get; }

    public override double LeaversError => 0;

    public override Leavers[] BestLeavers(IReadOnlyList<double[]> splits) => [.. splits.Select(BestLeaversFrom)];

    private static bool Has(int group, int member) => (group & (1 << member)) != 0;

    /// <summary>
    /// Visits the groups in the order of a Gray code, in which each differs from the one before by a single member:
    /// the one whose bit is the lowest set in the number of the step.
    /// </summary>
    private void AddToEveryGroup(GroupGain gain)
    {
        gain.Empty();

        var group = 0;
        for (var step = 1; step < worthOfGroup.Length; step++)
        {
            var member = BitOperations.TrailingZeroCount(step);
            group ^= 1 << member;
            worthOfGroup[group] += Has(group, member) ? gain.Add(member) : gain.Remove(member);
        }
    }

    /// <summary>
    /// In a random order of arrival, every number of members is as likely to come before this one as any other, and so
    /// is every group of that size. The value is thus a mean over the sizes of a mean over the groups.
    /// </summary>
    private double ShapleyValue(int member)
    {
        var groupsBySize = Enumerable
            .Range(0, worthOfGroup.Length)
            .Where(group => !Has(group, member))
            .GroupBy(group => BitOperations.PopCount((uint)group));

        return groupsBySize.Average(groups => groups.Average(Contribution));

        double Contribution(int group) => worthOfGroup[group | (1 << member)] - worthOfGroup[group];
    }

    private Leavers BestLeaversFrom(double[] savings)
    {
        var best = AsLeavers(group: 1, savings);
        for (var group = 2; group < worthOfGroup.Length; group++)
        {
            var leavers = AsLeavers(group, savings);
            if (leavers.Gain > best.Gain)
                best = leavers;
        }

        return best;
    }

    private Leavers AsLeavers(int group, double[] savings)
    {
        int[] members = [.. Enumerable.Range(0, MemberCount).Where(member => Has(group, member))];
        return new Leavers(members, worthOfGroup[group] - members.Sum(member => savings[member]));
    }
}
