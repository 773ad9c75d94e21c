namespace Commonwatt;

/// <summary>A group of members, by index, and how much more it would save on its own than a design gives it.</summary>
internal sealed record Leavers(int[] Members, double Gain);

/// <summary>
/// The cooperative game in which a group of members is worth the most that it could save by trading among itself. It
/// does not depend on any design, and so is the yardstick for how fairly each of them splits the savings.
/// </summary>
internal abstract class TradingGame(Community community, SettlementOptions options)
{
    /// <summary>The most members for whom every group is evaluated. Each one more doubles the work.</summary>
    public const int MaxExactMembers = 12;

    /// <summary>Whether every group was evaluated, and not only a sample.</summary>
    public abstract bool IsExact { get; }

    /// <summary>
    /// Each member's Shapley value: what it adds to those before it, as a mean over all orders of arrival.
    /// </summary>
    public abstract double[] Shapley { get; }

    /// <summary>The standard error of each of those values.</summary>
    public abstract double[] ShapleyErrors { get; }

    /// <summary>
    /// If no leavers are found, then with 95% confidence less than this share of random orders of arrival starts with
    /// a group that would leave.
    /// </summary>
    public abstract double LeaversError { get; }

    protected int MemberCount => community.Members.Count;

    /// <summary>Works out the game for the days that the options choose.</summary>
    public static TradingGame Of(Community community, SettlementOptions options) =>
        community.Members.Count <= MaxExactMembers
            ? new ExactGame(community, options)
            : new SampledGame(community, options);

    /// <summary>For each split of the savings, the group that would gain most by leaving, of those tried.</summary>
    /// <param name="splits">Each is what every member saves under some design.</param>
    public abstract Leavers[] BestLeavers(IReadOnlyList<double[]> splits);

    /// <summary>
    /// Goes through the billed intervals in which anyone could trade. A group's worth is its sum over them.
    /// </summary>
    protected void ForEachInterval(Action<GroupGain> evaluate)
    {
        var gain = new GroupGain(community);
        var run = new SettlementRun(community, new NoTrade(), options with { Progress = null });

        run.Settle(interval =>
        {
            if (gain.TryStart(interval.Positions))
                evaluate(gain);
        });
    }
}
