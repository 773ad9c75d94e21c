using System.Numerics;

namespace Commonwatt;

/// <summary>A group that would gain more on its own than a design gives it, and by how much.</summary>
internal sealed record Leavers(int[] Members, double Gain);

/// <summary>
/// The cooperative game in which a group is worth the most that it could save by trading among itself. A small community
/// has every group evaluated. A large one has random orders of arrival, within a budget of work.
/// </summary>
internal sealed class TradingGame
{
    public const int MostExact = 12;
    private const double Budget = 4e7;
    private readonly Community community;
    private readonly SettlementOptions options;
    private readonly int count,
        orders;
    private readonly double[]? worth;

    public TradingGame(Community community, SettlementOptions options)
    {
        (this.community, this.options, count) = (community, options with { Progress = null }, community.Members.Count);
        orders = (int)Math.Clamp(Budget / count / options.BilledPeriod(community.Timeline).Count, 8, 600) / 2 * 2;
        if (count > MostExact)
        {
            (Shapley, ShapleyErrors) = SampleShapley();
            return;
        }

        worth = new double[1 << count];
        EachInterval(gain =>
        {
            gain.Empty();
            for (int step = 1, group = 0; step < worth.Length; step++)
            {
                // A Gray code: each group differs from the one before by one member.
                var member = BitOperations.TrailingZeroCount(step);
                worth[group ^= 1 << member] += gain.Add(member, (group >> member & 1) == 1 ? 1 : -1);
            }
        });
        (Shapley, ShapleyErrors) = ([.. Enumerable.Range(0, count).Select(ExactShapley)], new double[count]);
    }

    public bool IsExact => worth is not null;

    /// <summary>Each member's mean contribution over all orders of arrival.</summary>
    public double[] Shapley { get; }

    /// <summary>Their standard errors.</summary>
    public double[] ShapleyErrors { get; }

    /// <summary>With 95% confidence, less than this share of random orders of arrival has a group that would leave, if none was found.</summary>
    public double LeaversError => IsExact ? 0 : Math.Min(1, 3.0 / orders);

    /// <summary>For each split of the savings, the group that would gain most by leaving, of those tried.</summary>
    public Leavers[] BestLeavers(IReadOnlyList<double[]> splits)
    {
        if (worth is not null)
        {
            return
            [
                .. splits.Select(savings =>
                    Enumerable
                        .Range(1, worth.Length - 1)
                        .Select(group =>
                            (
                                Group: group,
                                Members: Enumerable
                                    .Range(0, count)
                                    .Where(member => (group >> member & 1) == 1)
                                    .ToArray()
                            )
                        )
                        .Select(group => new Leavers(
                            group.Members,
                            worth[group.Group] - group.Members.Sum(member => savings[member])
                        ))
                        .MaxBy(group => group.Gain)!
                ),
            ];
        }

        // Besides random orders, those who get least for what they bring are the likeliest to leave together.
        var random = new Random(2);
        int[][] tried =
        [
            .. Enumerable.Range(0, orders).Select(_ => Shuffled(random, [.. Enumerable.Range(0, count)])),
            .. splits.Select(savings =>
                Enumerable
                    .Range(0, count)
                    .OrderBy(member => (savings[member] - Shapley[member]) / (Shapley[member] + 1e-9))
                    .ToArray()
            ),
        ];
        var worths = Array.ConvertAll(tried, _ => new double[count]);
        EachInterval(gain =>
        {
            for (var i = 0; i < tried.Length; i++)
            {
                gain.Empty();
                for (var size = 0; size < count; size++)
                    worths[i][size] += gain.Add(tried[i][size]);
            }
        });

        return
        [
            .. splits.Select(savings =>
            {
                int[] losers = [.. Enumerable.Range(0, count).Where(member => savings[member] < 0)];
                var best = new Leavers(losers, -losers.Sum(member => savings[member]));
                foreach (var (order, prefixWorths) in tried.Zip(worths))
                {
                    for (var (size, given) = (0, 0d); size < count; size++)
                    {
                        best =
                            prefixWorths[size] - (given += savings[order[size]]) is var gain && gain > best.Gain
                                ? new Leavers(order[..(size + 1)], gain)
                                : best;
                    }
                }

                return best;
            }),
        ];
    }

    private static int[] Shuffled(Random random, int[] order)
    {
        random.Shuffle(order);
        return order;
    }

    private double ExactShapley(int member)
    {
        // A group of a given size precedes the member with chance 1 / (count × the number of such groups).
        var groups = Enumerable
            .Range(0, worth!.Length)
            .Where(group => (group >> member & 1) == 0)
            .GroupBy(group => BitOperations.PopCount((uint)group));
        return groups.Average(size => size.Average(group => worth[group | 1 << member] - worth[group]));
    }

    /// <summary>The value is a sum over intervals, so each interval draws orders of its own, and each also in reverse.</summary>
    private (double[] Values, double[] Errors) SampleShapley()
    {
        var (random, order) = (new Random(1), Enumerable.Range(0, count).ToArray());
        double[][] estimates = [.. Enumerable.Range(0, orders / 2).Select(_ => new double[count])];
        EachInterval(gain =>
        {
            for (var i = 0; i < orders; i++)
            {
                if (i % 2 == 0)
                    random.Shuffle(order);
                else
                    Array.Reverse(order);
                gain.Empty();
                var before = 0d;
                foreach (var member in order)
                {
                    var after = gain.Add(member);
                    (estimates[i / 2][member], before) = (estimates[i / 2][member] + (after - before) / 2, after);
                }
            }
        });

        double[] means =
        [
            .. Enumerable.Range(0, count).Select(member => estimates.Average(estimate => estimate[member])),
        ];
        return (
            means,
            [
                .. means.Select(
                    (mean, member) =>
                        Math.Sqrt(
                            estimates.Average(estimate => Math.Pow(estimate[member] - mean, 2)) / (estimates.Length - 1)
                        )
                ),
            ]
        );
    }

    private void EachInterval(Action<GroupGain> evaluate)
    {
        var gain = new GroupGain(count);
        new SettlementRun(community, new NoTrade(), options).Settle(interval =>
        {
            if (gain.Start(interval.Positions))
                evaluate(gain);
        });
    }
}
